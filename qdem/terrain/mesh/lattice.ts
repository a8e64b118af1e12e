// The points that a mesh may use. Its finest triangles are the halves of each unit square, cut
// along the diagonal that joins the two corners whose x + y is even.
import type { Grid } from "../../data/grid.ts";

export interface Lattice {
  readonly width: number;
  readonly height: number;
  /** The points' heights, row by row from the north. NaN is a void. */
  readonly heights: Float32Array | Float64Array;
  /** Point x lies at column `origin + x * step` of the DEM, and likewise for rows. */
  readonly origin: number;
  readonly step: number;
}

/** These two bits tell what lies under a triangle or a node. */
export const GROUND = 1;
export const GAP = 2;
export const MIXED = GROUND | GAP;

/** The eight steps from a point, clockwise from the north-west and back to it. */
export const OUTLINE_X = [-1, 0, 1, 1, 1, 0, -1, -1, -1];
export const OUTLINE_Y = [-1, -1, -1, 0, 1, 1, 1, 0, -1];

export function cellLattice({ frame, heights }: Grid): Lattice {
  return { width: frame.width, height: frame.height, heights, origin: 0, step: 1 };
}

/** The side of the square that holds the lattice: a power of two, and at least 2. */
export function paddedSide({ width, height }: Lattice): number {
  let side = 2;
  while (side < Math.max(width, height) - 1) side *= 2;
  return side;
}

export function isInside({ width, height }: Lattice, x: number, y: number): boolean {
  return x >= 0 && y >= 0 && x < width && y < height;
}

/** Gives NaN for a void, and for the padding. */
export function heightAt(lattice: Lattice, x: number, y: number): number {
  return isInside(lattice, x, y) ? lattice.heights[y * lattice.width + x] : NaN;
}

export function isGround(lattice: Lattice, x: number, y: number): boolean {
  return !Number.isNaN(heightAt(lattice, x, y));
}

/** Whether all three corners of a triangle have heights. */
export function isSolid(
  lattice: Lattice,
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
): boolean {
  return isGround(lattice, ax, ay) && isGround(lattice, bx, by) && isGround(lattice, cx, cy);
}

/** Whether all eight neighbours of a point have heights. */
export function isSurrounded(lattice: Lattice, x: number, y: number): boolean {
  for (let at = 0; at < 8; at++) {
    if (!isGround(lattice, x + OUTLINE_X[at], y + OUTLINE_Y[at])) return false;
  }
  return true;
}

/** Whether a point has a height although each finest triangle around it touches a void. */
export function standsAlone(lattice: Lattice, x: number, y: number): boolean {
  if (!isGround(lattice, x, y)) return false;
  const turn = (x + y) % 2 === 0 ? 1 : 2;
  for (let from = turn - 1; from < 8; from += turn) {
    const to = (from + turn) % 8;
    if (
      isGround(lattice, x + OUTLINE_X[from], y + OUTLINE_Y[from]) &&
      isGround(lattice, x + OUTLINE_X[to], y + OUTLINE_Y[to])
    ) {
      return false;
    }
  }
  return true;
}
