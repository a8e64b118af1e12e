// map.out: one map, as its job file describes it.
import { close, open, type Int } from "../../emulator/guest/index.ts";
import { beginClassifying } from "./classify.ts";
import { COVERAGE_FILE, MORTON_FILE, RESULT_FILE, TALLY_FILE } from "./conventions.ts";
import { useHeights } from "./heights.ts";
import { IS_DRAWN, IS_WINDOWED, job, LAST_CLASS, readJob, READS_BLOCKS } from "./job.ts";
import { beginRuns, useRuns } from "./runs.ts";
import { scanMap, tally } from "./scan.ts";
import { checked, closeOutput, openOutput, putLong } from "./words.ts";

export function main(): void {
  readJob();
  const heights: Int = checked(open(MORTON_FILE, 0));
  useHeights(heights, job[READS_BLOCKS] !== 0);
  beginClassifying();
  if (job[IS_DRAWN] === 0) beginRuns(RESULT_FILE);
  if (job[IS_WINDOWED] !== 0) useRuns(checked(open(COVERAGE_FILE, 0)));
  scanMap();
  openOutput(TALLY_FILE);
  for (let value: Int = 0; value <= job[LAST_CLASS]; value++) putLong(tally[value]);
  closeOutput();
  close(heights);
}
