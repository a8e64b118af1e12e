// Long work is a generator, so that a front end can pace it, paint between slices, or drop it.
import type { Usage } from "../../emulator/systems/usage.ts";

export interface Progress {
  readonly task: string;
  /** The fraction rises with the count of cells or runs done, and a slice ends whenever it does. */
  readonly fraction: number;
  /** How many cells or runs there are to do. */
  readonly total: number;
  /** True only before a procedure's first instruction. */
  readonly isStarting: boolean;
  readonly usage: Usage;
}

/** `next` takes the most instructions that the next slice may run. */
export type Work<Result> = Generator<Progress, Result, number>;

/** Under half a second in 1985, so that a map can be watched as it paints. */
export const WATCHED_SLICE = 16_384;
export const UNWATCHED_SLICE = 4_000_000;

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next(UNWATCHED_SLICE);
    if (step.done) return step.value;
  }
}
