// How far a rebuilt surface lies from the DEM, in the DEM's height unit.
import { InputError } from "../../emulator/common/input-error.ts";
import type { Grid } from "../data/grid.ts";

export interface Accuracy {
  /** The cells that are not voids. */
  readonly cells: number;
  readonly wrongCells: number;
  readonly maxError: number;
  readonly rmsError: number;
}

export const DEFAULT_TOLERANCE = 10;

export function checkTolerance(error: number): void {
  if (!Number.isFinite(error) || error < 0) {
    throw new InputError(`the error must be a number, 0 or more, not ${error}`);
  }
}

/**
 * The errors are measured at every cell. A surface that gains or loses a void has no accuracy, and
 * is refused.
 */
export function accuracyOf({ heights, frame }: Grid, rebuilt: Grid): Accuracy {
  if (rebuilt.frame.width !== frame.width || rebuilt.frame.height !== frame.height) {
    throw new InputError("the rebuilt surface and the DEM differ in size");
  }
  let cells = 0;
  let wrongCells = 0;
  let maxError = 0;
  let sumOfSquares = 0;
  for (let cell = 0; cell < heights.length; cell++) {
    const isVoid = Number.isNaN(heights[cell]);
    if (isVoid !== Number.isNaN(rebuilt.heights[cell])) {
      const place = `${cell % frame.width},${Math.floor(cell / frame.width)}`;
      throw new InputError(
        `cell ${place} is a void in only one of the DEM and its rebuilt surface`,
      );
    }
    if (isVoid) continue;
    const miss = Math.abs(rebuilt.heights[cell] - heights[cell]);
    cells++;
    if (miss > 0) wrongCells++;
    if (miss > maxError) maxError = miss;
    sumOfSquares += miss * miss;
  }
  return { cells, wrongCells, maxError, rmsError: Math.sqrt(sumOfSquares / Math.max(cells, 1)) };
}
