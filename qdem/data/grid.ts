import type { Frame, LengthUnit } from "./frame.ts";

/** Heights row by row from the north, in their own unit. NaN is a void. */
export interface Grid {
  readonly title: string;
  readonly frame: Frame;
  readonly heightUnit: LengthUnit;
  readonly heights: Float32Array | Float64Array;
}

/** A grid whose heights may be plain words, which have no voids and take half the memory. */
export interface CompactGrid extends Omit<Grid, "heights"> {
  readonly heights: Grid["heights"] | Int16Array;
}

/** Values row by row from the north. A void is NO_HEIGHT among words, and NaN among floats. */
export type Cells = Int16Array | Grid["heights"];

export interface CellsKind {
  new (length: number): Cells;
  new (buffer: ArrayBufferLike, start: number, length: number): Cells;
}

export const NO_HEIGHT = -32768;

/** Room for cells, all of which must then be set. It lies in `spare` if that will do. */
export function reusing(spare: Cells | undefined, Kind: CellsKind, length: number): Cells {
  if (!(spare instanceof Kind)) return new Kind(length);
  const room = spare.buffer.byteLength / spare.BYTES_PER_ELEMENT;
  return room >= length ? new Kind(spare.buffer, 0, length) : new Kind(length);
}

export function asFloats(cells: Cells): Grid["heights"] {
  if (!(cells instanceof Int16Array)) return cells;
  const floats = new Float32Array(cells);
  for (let at = cells.indexOf(NO_HEIGHT); at >= 0 && at < cells.length; at++) {
    if (cells[at] === NO_HEIGHT) floats[at] = NaN;
  }
  return floats;
}

/** Widens [lowest, highest] to hold these values. NaN fails every comparison, so voids are left out. */
export function widenByFloats(range: number[], values: Cells): void {
  let [lowest, highest] = range;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < lowest) lowest = values[i];
    if (values[i] > highest) highest = values[i];
  }
  range[0] = lowest;
  range[1] = highest;
}

export const NO_CLASS = -32768;

/** Classes row by row from the north. */
export interface ClassGrid {
  readonly title: string;
  readonly frame: Frame;
  readonly classes: Int16Array;
  /** Every class, in rising order, with its name or an empty string. */
  readonly names: ReadonlyMap<number, string>;
}
