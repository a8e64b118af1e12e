// The linear quadtree itself: the leaves that hold ground, in Morton order. Voids are the gaps.
import type { Grid } from "../../data/grid.ts";
import type { Surface } from "../methods.ts";

export interface Leaves extends Omit<Grid, "heights"> {
  readonly surface: Surface;
  readonly error: number;
  /** An address is the Morton key of a leaf's NW cell, over four bits for its level. */
  readonly addresses: Uint32Array;
  /** Each leaf has one number, or four. */
  readonly numbers: Float64Array;
}

const LEVEL_BITS = 4;

export const addressOf = (key: number, level: number): number => (key << LEVEL_BITS) | level;
export const keyOf = (address: number): number => address >>> LEVEL_BITS;
export const levelOf = (address: number): number => address & ((1 << LEVEL_BITS) - 1);
