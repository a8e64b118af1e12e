// Crosses two coverages by merging their runs. Both 2DRE files are in Morton order, so one pass
// through each finds every stretch of keys along which neither class changes. No cell is visited.
import { read, toLong, type Int, type Long } from "../../emulator/guest/index.ts";
import { checked } from "./words.ts";

// The stretch that was last found, and its class in each coverage. Either class may be NOTHING.
export let crossFirst: Long = 0;
export let crossLast: Long = 0;
export let crossClass: Int = 0;
export let crossByClass: Int = 0;

const RECORD_WORDS = 3;
const BUFFER_WORDS = 32 * RECORD_WORDS;

// These hold one entry, or one buffer, for each of the two files.
const files = new Int16Array(2);
const buffers = new Int16Array(2 * BUFFER_WORDS);
const taken = new Int16Array(2);
const available = new Int16Array(2);
const runEnds = new Int32Array(2);
const runClasses = new Int16Array(2);

/** Both files are open at their first record, and are of one grid. The caller closes them. */
export function beginCrossing(file: Int, byFile: Int): void {
  files[0] = file;
  files[1] = byFile;
  taken[0] = taken[1] = available[0] = available[1] = 0;
  crossLast = runEnds[0] = runEnds[1] = -1;
}

/** Moves to the next stretch. It ends where the sooner of the two runs does. False after the last. */
export function nextCrossing(): boolean {
  for (let side: Int = 0; side < 2; side++) {
    if (runEnds[side] === crossLast && !readRun(side)) return false;
  }
  crossFirst = crossLast + 1;
  crossLast = Math.min(runEnds[0], runEnds[1]);
  crossClass = runClasses[0];
  crossByClass = runClasses[1];
  return true;
}

function readRun(side: Int): boolean {
  const start: Int = side * BUFFER_WORDS;
  if (taken[side] === available[side]) {
    available[side] = checked(read(files[side], buffers, start, 2 * BUFFER_WORDS)) >> 1;
    taken[side] = 0;
  }
  if (available[side] - taken[side] < RECORD_WORDS) return false;
  const at: Int = start + taken[side];
  runEnds[side] = (toLong(buffers[at]) << 16) | (toLong(buffers[at + 1]) & 0xffff);
  runClasses[side] = buffers[at + 2];
  taken[side] += RECORD_WORDS;
  return true;
}
