// "Data Preparation": heights that come row by row are put at their keys in a Morton file.
import { close, open, type Int } from "../../emulator/guest/index.ts";
import { MORTON_FILE, ROWS_FILE } from "./conventions.ts";
import { fillWithVoids, putHeight, useHeights } from "./heights.ts";
import { countWork, job, LAST_COLUMN, LAST_ROW, readJob, reportProgress } from "./job.ts";
import { morton } from "./morton.ts";
import { checked, closeInput, getWord, openInput } from "./words.ts";

export function main(): void {
  readJob();
  fillWithVoids(MORTON_FILE, morton(job[LAST_COLUMN], job[LAST_ROW]));
  const file: Int = checked(open(MORTON_FILE, 1));
  useHeights(file, false);
  openInput(ROWS_FILE);
  for (let y: Int = 0; y <= job[LAST_ROW]; y++) {
    for (let x: Int = 0; x <= job[LAST_COLUMN]; x++) {
      putHeight(morton(x, y), getWord());
      countWork();
    }
    reportProgress();
  }
  closeInput();
  close(file);
}
