// The hierarchical basis of Gerstner and Hannappel's section 3.
import type { Grid } from "../../data/grid.ts";
import { cellLattice, heightAt, type Lattice } from "../mesh/lattice.ts";
import { forEachDiamond } from "./diamonds.ts";

export interface Wavelets extends Omit<Grid, "heights"> {
  /**
   * A coefficient for each cell, NaN at a void. The corners of the padded square keep their
   * heights.
   */
  readonly coefficients: Float64Array;
  /** What rounding took from each coefficient, so that 64-bit heights also return exactly. */
  readonly remainders: Float64Array;
}

export function waveletTransform(grid: Grid): Wavelets {
  const { heights, ...place } = grid;
  const lattice = cellLattice(grid);
  const coefficients = Float64Array.from(heights);
  const remainders = new Float64Array(heights.length);
  forEachDiamond(lattice, "finest first", (x, y, ux, uy) => {
    const cell = y * lattice.width + x;
    const predicted = predict(lattice, x, y, ux, uy);
    coefficients[cell] = heights[cell] - predicted;
    remainders[cell] = heights[cell] - (predicted + coefficients[cell]);
  });
  return { ...place, coefficients, remainders };
}

export function inverseWaveletTransform({ coefficients, remainders, ...place }: Wavelets): Grid {
  const grid = { ...place, heights: coefficients.slice() };
  const lattice = cellLattice(grid);
  forEachDiamond(lattice, "coarsest first", (x, y, ux, uy) => {
    const cell = y * lattice.width + x;
    grid.heights[cell] = predict(lattice, x, y, ux, uy) + coefficients[cell] + remainders[cell];
  });
  return grid;
}

/** The mean of those ends of the refinement edge that have heights; 0 if neither has. */
export function predict(lattice: Lattice, x: number, y: number, ux: number, uy: number): number {
  const a = heightAt(lattice, x - ux, y - uy);
  const b = heightAt(lattice, x + ux, y + uy);
  if (Number.isNaN(a)) return Number.isNaN(b) ? 0 : b;
  return Number.isNaN(b) ? a : (a + b) / 2;
}
