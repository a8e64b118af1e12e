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

export function asFloats(heights: CompactGrid["heights"]): Grid["heights"] {
  return heights instanceof Int16Array ? new Float32Array(heights) : heights;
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
