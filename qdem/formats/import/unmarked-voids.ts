// Voids that a file holds without saying so.
import type { Raster } from "./raster.ts";

const CUSTOMARY_VOIDS = [-9999, -32767, -32768, -99999, -999999];
/** A customary mark this far below every other height is not ground. */
const LEAST_GAP = 1000;

/** A file that has its own mark for voids is believed, with a warning. */
export function settleUnmarkedVoids(
  { placement: { width }, values, marksVoids }: Raster,
  note: (message: string) => void,
): void {
  if (values instanceof Int16Array) return;
  const lowest = lowestOf(values, width);
  if (!CUSTOMARY_VOIDS.includes(lowest)) return;
  if (values.some((value) => value > lowest && value < lowest + LEAST_GAP)) return;
  if (marksVoids) {
    note(`has values of ${lowest}, which are kept: its mark for voids is another`);
    return;
  }
  for (let cell = 0; cell < values.length; cell++) if (values[cell] === lowest) values[cell] = NaN;
  note(`names no mark for voids: ${lowest} assumed`);
}

/** Whether any of the words is the file's mark, or might be a customary one. */
export function mayHoldVoids(words: Int16Array, width: number, mark: number): boolean {
  const lowest = lowestOf(words, width);
  return lowest <= Math.max(...CUSTOMARY_VOIDS) || (mark >= lowest && words.includes(mark));
}

/** A row at a time, which V8 compiles far better than one long loop. */
function lowestOf(values: Raster["values"], width: number): number {
  let lowest = Infinity;
  for (let first = 0; first < values.length; first += width) {
    lowest = Math.min(lowest, lowestIn(values.subarray(first, first + width)));
  }
  return lowest;
}

function lowestIn(row: Raster["values"]): number {
  let lowest = Number.isNaN(row[0]) ? Infinity : row[0];
  for (let x = 0; x < row.length; x++) if (row[x] < lowest) lowest = row[x];
  return lowest;
}
