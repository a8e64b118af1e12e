// Voids and padding. A triangle that lies partly on ground is always split, and one with no
// ground is left out, so the mesh covers the same area at every error.
import { GAP, GROUND, MIXED, isInside, isSolid, paddedSide } from "../mesh/lattice.ts";
import type { Lattice } from "../mesh/lattice.ts";
import { FIRST_SIDE, SECOND_SIDE, sideOf } from "./diamonds.ts";

/** A third bit, beside the two of the sides: one of the vertex's triangles lies partly on ground. */
export const ON_RIM = 4;

/** The triangle's right angle is at c. */
export type TriangleVisitor<Result> = (
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
) => Result;

export function visitRoots(lattice: Lattice, visit: TriangleVisitor<unknown>): void {
  const side = paddedSide(lattice);
  visit(0, 0, side, side, side, 0);
  visit(side, side, 0, 0, 0, side);
}

/** The midpoint of the finest triangles' long edge is not a lattice point. */
export function isFinest(ax: number, ay: number, bx: number, by: number): boolean {
  return (((ax + bx) | (ay + by)) & 1) === 1;
}

/** Whether a box with this north-west corner shares any area with the lattice. */
export function reachesIn(lattice: Lattice, west: number, north: number): boolean {
  return isInside(lattice, west + 1, north + 1);
}

/**
 * For each refinement vertex, the side bits of its triangles that lie wholly on ground. A triangle
 * whose right angle is off the lattice may keep its bit: see `groundSides`.
 */
export function findFootprint(lattice: Lattice): Uint8Array {
  const footprint = new Uint8Array(lattice.heights.length).fill(FIRST_SIDE | SECOND_SIDE);
  const hasVoids = lattice.heights.includes(NaN);
  const cover: TriangleVisitor<number> = (ax, ay, bx, by, cx, cy) => {
    const finest = isFinest(ax, ay, bx, by);
    if ((finest || !hasVoids) && isSolid(lattice, ax, ay, bx, by, cx, cy)) return GROUND;
    if (finest) return GAP;
    const x = (ax + bx) >> 1;
    const y = (ay + by) >> 1;
    const inside = isInside(lattice, x, y);
    if (!inside && !reachesIn(lattice, Math.min(ax, bx, cx), Math.min(ay, by, cy))) return GAP;
    const found = cover(cx, cy, ax, ay, x, y) | cover(bx, by, cx, cy, x, y);
    if (inside && found !== GROUND) {
      footprint[y * lattice.width + x] &= ~sideOf(cx - x, cy - y);
      if (found === MIXED) footprint[y * lattice.width + x] |= ON_RIM;
    }
    return found;
  };
  visitRoots(lattice, cover);
  return footprint;
}

export function groundSides(
  lattice: Lattice,
  footprint: Uint8Array,
  x: number,
  y: number,
  ux: number,
  uy: number,
): number {
  let sides = footprint[y * lattice.width + x];
  if (!isInside(lattice, x - uy, y + ux)) sides &= ~FIRST_SIDE;
  if (!isInside(lattice, x + uy, y - ux)) sides &= ~SECOND_SIDE;
  return sides;
}
