// statistics.out: for each chosen class of a coverage, its cells, its area, and the heights under it.
// All are whole numbers, which the caller scales.
import { close, open, toLong } from "../../emulator/guest/index.ts";
import type { Double, Int, Long } from "../../emulator/guest/index.ts";
import { COVERAGE_FILE, MAX_WEIGHED_ROWS, MORTON_FILE } from "./conventions.ts";
import { SUM_BASE, TOTALS_FILE, WEIGHTS_FILE } from "./conventions.ts";
import { useHeights } from "./heights.ts";
import { CHOSEN_COUNT, countWork, HAS_HEIGHTS, job, LAST_ROW } from "./job.ts";
import { readJob, READS_BLOCKS, reportProgress } from "./job.ts";
import { keysInLevel, leafLevel, rowOf } from "./morton.ts";
import { nextRun, NOT_CHOSEN, runChoice, runFirst, runLast, useRuns } from "./runs.ts";
import { addHeights, cells, clearTotals, heightCount, heightSum } from "./totals.ts";
import { highest, lowest, weight } from "./totals.ts";
import { checked, closeInput, getLong, openInput } from "./words.ts";
import { closeOutput, openOutput, putLong } from "./words.ts";

const rowWeights = new Int32Array(MAX_WEIGHED_ROWS);

export function main(): void {
  readJob();
  clearTotals(job[CHOSEN_COUNT]);
  openInput(WEIGHTS_FILE);
  for (let y: Int = 0; y <= job[LAST_ROW]; y++) rowWeights[y] = getLong();
  closeInput();
  const hasHeights = job[HAS_HEIGHTS] !== 0;
  const heights: Int = hasHeights ? checked(open(MORTON_FILE, 0)) : -1;
  useHeights(heights, job[READS_BLOCKS] !== 0);

  useRuns(checked(open(COVERAGE_FILE, 0)));
  while (nextRun()) {
    if (runChoice !== NOT_CHOSEN) {
      addArea();
      if (hasHeights) addHeights(runChoice, runFirst, runLast);
    }
    countWork();
    reportProgress();
  }
  if (hasHeights) close(heights);
  writeTotals();
}

/** A cell's area can depend on its row, so the run is decoded into leaves. */
function addArea(): void {
  cells[runChoice] += runLast - runFirst + 1;
  for (let key: Long = runFirst; key <= runLast;) {
    const level: Int = leafLevel(key, runLast);
    const side: Int = 1 << level;
    const top: Int = rowOf(key);
    let column: Double = 0;
    for (let y: Int = top; y < top + side; y++) column += rowWeights[y];
    weight[runChoice] += column * side;
    key += keysInLevel(level);
  }
}

function writeTotals(): void {
  openOutput(TOTALS_FILE);
  for (let i: Int = 0; i < job[CHOSEN_COUNT]; i++) {
    putTotal(cells[i]);
    putTotal(weight[i]);
    putTotal(heightCount[i]);
    putTotal(heightSum[i]);
    putTotal(lowest[i]);
    putTotal(highest[i]);
  }
  closeOutput();
}

function putTotal(total: Double): void {
  const high: Double = toLong(total / SUM_BASE);
  putLong(toLong(high));
  putLong(toLong(total - high * SUM_BASE));
}
