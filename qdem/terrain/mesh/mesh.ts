import { GrowingList } from "../growing-list.ts";
import { standsAlone, type Lattice } from "./lattice.ts";

/** Right triangles whose edges run along the rows, the columns and the diagonals of a DEM. */
export interface Mesh {
  /** Column and row of each vertex. Whole numbers are cell centres. */
  readonly points: Float32Array;
  /** The height of each vertex, in the DEM's unit. */
  readonly heights: Float64Array;
  /** Each triangle's three vertices, anticlockwise seen from above, with the right angle last. */
  readonly triangles: Uint32Array<ArrayBuffer>;
  /** Cells that voids cut off from every triangle. */
  readonly loneCells: readonly { column: number; row: number; height: number }[];
}

/** Gathers triangles on a lattice, then numbers the points that they use. */
export class MeshBuilder {
  readonly #lattice: Lattice;
  readonly #corners = new GrowingList<Mesh["triangles"]>(Uint32Array);

  constructor(lattice: Lattice) {
    this.#lattice = lattice;
  }

  /** The triangle's right angle is at c. */
  add(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): void {
    const { width } = this.#lattice;
    const a = ay * width + ax;
    const b = by * width + bx;
    const anticlockwise = (ax - cx) * (by - cy) < (ay - cy) * (bx - cx);
    this.#corners.push(anticlockwise ? a : b);
    this.#corners.push(anticlockwise ? b : a);
    this.#corners.push(cy * width + cx);
  }

  finish(): Mesh {
    const lattice = this.#lattice;
    const { width, height, origin, step } = lattice;
    const triangles = this.#corners.items;
    const numbers = new Uint32Array(width * height);
    const count = markUsed(triangles, numbers);
    const points = new Float32Array(2 * count);
    const heights = new Float64Array(count);
    const loneCells = [];
    for (let y = 0, point = 0, vertex = 0; y < height; y++) {
      for (let x = 0; x < width; x++, point++) {
        const column = origin + x * step;
        const row = origin + y * step;
        if (numbers[point]) {
          points[2 * vertex] = column;
          points[2 * vertex + 1] = row;
          heights[vertex] = lattice.heights[point];
          numbers[point] = vertex++;
        } else if (standsAlone(lattice, x, y) && [column, row].every(Number.isInteger)) {
          loneCells.push({ column, row, height: lattice.heights[point] });
        }
      }
    }
    for (let at = 0; at < triangles.length; at++) triangles[at] = numbers[triangles[at]];
    return { points, heights, triangles, loneCells };
  }
}

function markUsed(corners: Uint32Array, marks: Uint32Array): number {
  let count = 0;
  for (let at = 0; at < corners.length; at++) {
    count += 1 - marks[corners[at]];
    marks[corners[at]] = 1;
  }
  return count;
}
