// The hierarchy of recursive bisection. A diamond is the pair of triangles that share a
// refinement vertex m. Its refinement edge runs from m - u to m + u, and its two right angles lie
// at u turned a quarter either way: the first side's at (x - uy, y + ux), the second's opposite.
import { paddedSide, type Lattice } from "../mesh/lattice.ts";

export const FIRST_SIDE = 1;
export const SECOND_SIDE = 2;

/** The step u points south, or else due east. */
type DiamondVisitor = (x: number, y: number, ux: number, uy: number) => void;

/** Every refinement vertex on the lattice, one whole level after another. */
export function forEachDiamond(
  lattice: Lattice,
  order: "finest first" | "coarsest first",
  visit: DiamondVisitor,
): void {
  const levels = [];
  for (let reach = 1; reach < paddedSide(lattice); reach *= 2) {
    levels.push({ reach, each: forEachEdgeMidpoint }, { reach, each: forEachSquareCentre });
  }
  if (order === "coarsest first") levels.reverse();
  for (const { reach, each } of levels) each(lattice, reach, visit);
}

function forEachEdgeMidpoint(lattice: Lattice, reach: number, visit: DiamondVisitor): void {
  for (let y = 0; y < lattice.height; y += reach) {
    const uy = y & reach;
    const ux = reach - uy;
    for (let x = ux; x < lattice.width; x += 2 * reach) visit(x, y, ux, uy);
  }
}

/** The diagonals alternate like a chessboard, so each points at the centre of its parent square. */
function forEachSquareCentre(lattice: Lattice, reach: number, visit: DiamondVisitor): void {
  for (let y = reach; y < lattice.height; y += 2 * reach) {
    for (let x = reach; x < lattice.width; x += 2 * reach) {
      visit(x, y, (x ^ y) & (2 * reach) ? -reach : reach, reach);
    }
  }
}

/** Tells a diamond's two triangles apart by the step from its vertex to their right angle. */
export function sideOf(dx: number, dy: number): number {
  return dx < 0 || (dx === 0 && dy > 0) ? FIRST_SIDE : SECOND_SIDE;
}
