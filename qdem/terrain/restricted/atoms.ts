// The three kinds of atomic node, each as a lattice on which that node has 3 x 3 points.
import type { Grid } from "../../data/grid.ts";
import { cellLattice, heightAt, type Lattice } from "../mesh/lattice.ts";
import type { Atom } from "./options.ts";

export function atomLattice(grid: Grid, atom: Atom): Lattice {
  const cells = cellLattice(grid);
  if (atom === "3x3") return cells;
  const margin = atom === "1x1" ? 1 : 0;
  const width = 2 * (cells.width + margin) - 1;
  const height = 2 * (cells.height + margin) - 1;
  const heights = new Float64Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      heights[y * width + x] = meanAround(cells, x - margin, y - margin, atom === "1x1");
    }
  }
  return { width, height, heights, origin: 0 - margin / 2, step: 0.5 };
}

/**
 * The mean of the one, two or four cells nearest to a point given in half cells. A node round
 * one cell needs only that cell, so it skips voids; a node between four cells needs them all.
 */
function meanAround(cells: Lattice, x: number, y: number, skipVoids: boolean): number {
  let sum = 0;
  let count = 0;
  for (let row = y >> 1; row <= (y + 1) >> 1; row++) {
    for (let column = x >> 1; column <= (x + 1) >> 1; column++) {
      const height = heightAt(cells, column, row);
      if (skipVoids && Number.isNaN(height)) continue;
      sum += height;
      count++;
    }
  }
  return sum / count;
}
