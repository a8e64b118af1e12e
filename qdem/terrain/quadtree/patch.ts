// Chen and Tobler's five surfaces over one node. A height is a numerator over the node's
// denominator. Both are whole when the DEM's heights are, so a miss of just the error is seen as such.
// Only under an oblong quadric at the grid's edge, hundreds of cells each way, can they be rounded.
import type { Grid } from "../../data/grid.ts";
import type { Size } from "../../data/tiles.ts";
import type { Surface } from "../methods.ts";

/** The numbers that a leaf holds besides its address. */
export function numbersPerLeaf(surface: Surface): number {
  return surface === "ruled" || surface === "quadric" ? 4 : 1;
}

/** One patch is moved from node to node. */
export class Patch {
  /** The heights of the NW, NE, SW and SE cells; or the highest, the lowest, or the sum of all. */
  readonly numbers: Float64Array;
  left = 0;
  top = 0;
  columns = 1;
  rows = 1;
  readonly #surface: Surface;
  readonly #size: Size;
  #denominator = 1;
  #xScale = 1;
  #yScale = 1;

  constructor(surface: Surface, size: Size) {
    this.#surface = surface;
    this.#size = size;
    this.numbers = new Float64Array(numbersPerLeaf(surface));
  }

  /** A node that passes the edge of the grid is cut there, so padding is never judged. */
  moveTo(left: number, top: number, level: number): void {
    this.left = left;
    this.top = top;
    this.columns = Math.min(1 << level, this.#size.width - left);
    this.rows = Math.min(1 << level, this.#size.height - top);
    if (this.numbers.length === 1) {
      this.#denominator = this.#surface === "average" ? this.columns * this.rows : 1;
      return;
    }
    const across = Math.max(this.columns - 1, 1);
    const down = Math.max(this.rows - 1, 1);
    const isQuadric = this.#surface === "quadric";
    // Scaled coordinates run from 0 to a common multiple of the two spans.
    this.#xScale = isQuadric && across === down ? 1 : down;
    this.#yScale = isQuadric && across === down ? 1 : across;
    this.#denominator = isQuadric ? (across * this.#xScale) ** 2 : across * down;
  }

  /** x and y count from the node's NW cell. */
  heightAt(x: number, y: number): number {
    return this.#numerator(x, y) / this.#denominator;
  }

  /** Takes the patch's numbers from the ground, and tells whether every cell is then near enough. */
  fit(heights: Grid["heights"], error: number): boolean {
    const { columns, rows } = this;
    const { width } = this.#size;
    const first = this.top * width + this.left;
    if (this.numbers.length === 1) {
      this.numbers[0] = this.#levelOf(heights, first);
    } else {
      const lastRow = first + (rows - 1) * width;
      this.numbers[0] = heights[first];
      this.numbers[1] = heights[first + columns - 1];
      this.numbers[2] = heights[lastRow];
      this.numbers[3] = heights[lastRow + columns - 1];
    }
    const denominator = this.#denominator;
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < columns; x++) {
        const height = heights[first + y * width + x];
        const numerator = this.#numerator(x, y);
        const exactMiss = Math.abs(numerator - height * denominator) / denominator;
        const rebuiltMiss = Math.abs(numerator / denominator - height);
        // A void makes both NaN, which passes no test.
        if (!(rebuiltMiss === 0 || Math.max(exactMiss, rebuiltMiss) < error)) return false;
      }
    }
    return true;
  }

  #levelOf(heights: Grid["heights"], first: number): number {
    let sum = 0;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let y = 0; y < this.rows; y++) {
      for (let x = 0; x < this.columns; x++) {
        const height = heights[first + y * this.#size.width + x];
        sum += height;
        if (height < lowest) lowest = height;
        if (height > highest) highest = height;
      }
    }
    if (this.#surface === "average") return sum;
    return this.#surface === "max" ? highest : lowest;
  }

  /** Equations 8 and 12 with 11 and 14 put in, which leaves a weight for each corner. */
  #numerator(x: number, y: number): number {
    const z = this.numbers;
    if (z.length === 1) return z[0];
    let east = x * this.#xScale;
    let south = y * this.#yScale;
    let twist = x * y;
    if (this.#surface === "quadric") {
      twist = east * south;
      east *= east;
      south *= south;
    }
    const rest = this.#denominator - east - south + twist;
    return z[0] * rest + z[1] * (east - twist) + z[2] * (south - twist) + z[3] * twist;
  }
}
