// The first half of a cross-table: writes the runs of two coverages merged, each with its last key
// and both its classes. The statistics program then counts each pair as if it were a class.
import { close, open, type Int } from "../../emulator/guest/index.ts";
import { COVERAGE_FILE, RESULT_FILE } from "./conventions.ts";
import { beginCrossing, crossByClass, crossClass, crossLast, nextCrossing } from "./cross.ts";
import { countWork, readJob, reportProgress } from "./job.ts";
import { checked, closeOutput, openOutput, putLong, putWord } from "./words.ts";

/** The records of the second coverage. */
export const BY_FILE = "by";

export function main(): void {
  readJob();
  const file: Int = checked(open(COVERAGE_FILE, 0));
  const byFile: Int = checked(open(BY_FILE, 0));
  openOutput(RESULT_FILE);
  beginCrossing(file, byFile);
  while (nextCrossing()) {
    putLong(crossLast);
    putWord(crossClass);
    putWord(crossByClass);
    countWork();
    reportProgress();
  }
  closeOutput();
  close(byFile);
  close(file);
}
