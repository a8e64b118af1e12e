// Two-dimensional run encoding (2DRE): a record for each maximal run, of its last key and its class.
import type { Int, Long } from "../../emulator/guest/index.ts";
import { NOTHING } from "./conventions.ts";
import { CHOSEN, CHOSEN_COUNT, job } from "./job.ts";
import { closeInput, getLong, getWord, hasInput, useInput } from "./words.ts";
import { closeOutput, openOutput, putLong, putWord } from "./words.ts";

export const NOT_CHOSEN = -1;

// The run that was last read.
export let runFirst: Long = 0;
export let runLast: Long = 0;
export let runClass: Int = NOTHING;
/** Where its class stands among the job's chosen classes. */
export let runChoice: Int = NOT_CHOSEN;

/** The class of the run that is being written. */
let resultClass: Int = NOTHING;

/** The file stands at its first record. */
export function useRuns(file: Int): void {
  useInput(file);
  runLast = -1;
}

/** Moves to the next run, or closes the file after the last. */
export function nextRun(): boolean {
  if (!hasInput()) {
    closeInput();
    return false;
  }
  runFirst = runLast + 1;
  runLast = getLong();
  runChoice = choiceOf((runClass = getWord()));
  return true;
}

export function choiceOf(value: Int): Int {
  let low: Int = 0;
  let high: Int = job[CHOSEN_COUNT] - 1;
  while (low <= high) {
    const middle: Int = (low + high) >> 1;
    const chosen: Int = job[job[CHOSEN] + middle];
    if (chosen === value) return middle;
    if (chosen < value) low = middle + 1;
    else high = middle - 1;
  }
  return NOT_CHOSEN;
}

export function beginRuns(name: string): void {
  openOutput(name);
  resultClass = NOTHING;
}

/** Gives a class to `key` and to the keys after it, up to the next call's. Keys must rise. */
export function classFrom(key: Long, value: Int): void {
  if (value === resultClass) return;
  if (key > 0) putRun(key - 1);
  resultClass = value;
}

export function endRuns(lastKey: Long): void {
  putRun(lastKey);
  closeOutput();
}

function putRun(lastKey: Long): void {
  putLong(lastKey);
  putWord(resultClass);
}
