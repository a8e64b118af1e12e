import type { Lattice } from "./lattice.ts";

/**
 * One triangle of a mesh, read row by row. Error indicators and the rebuilt surface both take
 * their heights from here, so they round alike and a bound on one is a bound on the other.
 */
export class Facet {
  #top = 0;
  #bottom = 0;
  // With edges in eight directions only, the ranges of x, y, x + y and x - y are the triangle.
  #west = 0;
  #east = 0;
  #leastSum = 0;
  #greatestSum = 0;
  #leastDifference = 0;
  #greatestDifference = 0;
  // The midpoint of the long edge, where the height is exactly the mean of its ends.
  #x = NaN;
  #y = NaN;
  #z = NaN;
  #risePerColumn = NaN;
  #risePerRow = NaN;

  /** The triangle's right angle is at c. */
  place(
    ax: number,
    ay: number,
    az: number,
    bx: number,
    by: number,
    bz: number,
    cx: number,
    cy: number,
    cz: number,
  ): void {
    this.#top = Math.ceil(Math.min(ay, by, cy)) | 0;
    this.#bottom = Math.floor(Math.max(ay, by, cy)) | 0;
    this.#west = Math.ceil(Math.min(ax, bx, cx)) | 0;
    this.#east = Math.floor(Math.max(ax, bx, cx)) | 0;
    this.#leastSum = Math.ceil(Math.min(ax + ay, bx + by, cx + cy)) | 0;
    this.#greatestSum = Math.floor(Math.max(ax + ay, bx + by, cx + cy)) | 0;
    this.#leastDifference = Math.ceil(Math.min(ax - ay, bx - by, cx - cy)) | 0;
    this.#greatestDifference = Math.floor(Math.max(ax - ay, bx - by, cx - cy)) | 0;
    const twiceArea = (ax - cx) * (by - cy) - (ay - cy) * (bx - cx);
    this.#risePerColumn = ((az - cz) * (by - cy) - (bz - cz) * (ay - cy)) / twiceArea;
    this.#risePerRow = ((bz - cz) * (ax - cx) - (az - cz) * (bx - cx)) / twiceArea;
    this.#x = (ax + bx) / 2;
    this.#y = (ay + by) / 2;
    this.#z = (az + bz) / 2;
  }

  /** Writes the plane's height into each cell of the triangle. */
  paint(surface: Float64Array, width: number): void {
    const x = this.#x;
    const risePerColumn = this.#risePerColumn;
    for (let row = this.#top; row <= this.#bottom; row++) {
      const base = this.#rowHeight(row);
      const last = this.#lastColumn(row);
      for (let column = this.#firstColumn(row); column <= last; column++) {
        surface[row * width + column] = base + risePerColumn * (column - x);
      }
    }
  }

  /** The plane's worst miss. Kept apart from `forEachMiss` because most of a build is spent here. */
  worstMiss({ width, heights }: Lattice, atLeast: number): number {
    const x = this.#x;
    const risePerColumn = this.#risePerColumn;
    let worst = atLeast;
    for (let row = this.#top; row <= this.#bottom; row++) {
      const base = this.#rowHeight(row);
      const start = row * width;
      const last = this.#lastColumn(row);
      for (let column = this.#firstColumn(row); column <= last; column++) {
        const miss = Math.abs(heights[start + column] - (base + risePerColumn * (column - x)));
        if (miss > worst) worst = miss;
      }
    }
    return worst;
  }

  /** How far the plane misses each cell, and whether that cell lies on the triangle's outline. */
  forEachMiss(
    { width, heights }: Lattice,
    visit: (miss: number, cell: number, onOutline: boolean) => void,
  ): void {
    for (let row = this.#top; row <= this.#bottom; row++) {
      const base = this.#rowHeight(row);
      const first = this.#firstColumn(row);
      const last = this.#lastColumn(row);
      const outerRow = row === this.#top || row === this.#bottom;
      for (let column = first; column <= last; column++) {
        const cell = row * width + column;
        const miss = Math.abs(heights[cell] - (base + this.#risePerColumn * (column - this.#x)));
        visit(miss, cell, outerRow || column === first || column === last);
      }
    }
  }

  #firstColumn(row: number): number {
    return Math.max(this.#west, this.#leastSum - row, this.#leastDifference + row);
  }

  #lastColumn(row: number): number {
    return Math.min(this.#east, this.#greatestSum - row, this.#greatestDifference + row);
  }

  #rowHeight(row: number): number {
    return this.#z + this.#risePerRow * (row - this.#y);
  }
}
