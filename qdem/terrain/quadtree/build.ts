// Chen and Tobler's steps 1 to 6. Going depth first gives the leaves in Morton order with no sort.
import type { Grid } from "../../data/grid.ts";
import { rootLevel } from "../../data/tiles.ts";
import { keysInLevel } from "../../procedures/morton.ts";
import { checkTolerance, DEFAULT_TOLERANCE } from "../accuracy.ts";
import { GrowingList } from "../growing-list.ts";
import { checkMethod, DEFAULT_SURFACE, SURFACES, type Surface } from "../methods.ts";
import { addressOf } from "./leaves.ts";
import { Patch } from "./patch.ts";
import { Quadtree } from "./quadtree.ts";

export interface QuadtreeOptions {
  readonly surface?: Surface;
  /** Every cell misses by less than this, in the DEM's height unit. 0 asks for no miss at all. */
  readonly error?: number;
}

export function buildQuadtree(grid: Grid, options: QuadtreeOptions = {}): Quadtree {
  const { surface = DEFAULT_SURFACE, error = DEFAULT_TOLERANCE } = options;
  checkMethod("surface", surface, SURFACES);
  checkTolerance(error);
  const { heights, ...description } = grid;
  const { frame } = grid;
  const addresses = new GrowingList(Uint32Array);
  const numbers = new GrowingList(Float64Array);
  const patch = new Patch(surface, frame);

  const visit = (key: number, x: number, y: number, level: number): void => {
    if (x >= frame.width || y >= frame.height) return;
    patch.moveTo(x, y, level);
    if (isAllVoid(grid, patch)) return;
    if (patch.fit(heights, error) || level === 0) {
      addresses.push(addressOf(key, level));
      for (const value of patch.numbers) numbers.push(value);
      return;
    }
    const half = 1 << (level - 1);
    for (let child = 0; child < 4; child++) {
      const childKey = key + child * keysInLevel(level - 1);
      visit(childKey, x + (child & 1) * half, y + (child >> 1) * half, level - 1);
    }
  };
  visit(0, 0, 0, rootLevel(frame));
  return new Quadtree({
    ...description,
    surface,
    error,
    addresses: addresses.items,
    numbers: numbers.items,
  });
}

function isAllVoid({ heights, frame }: Grid, { left, top, columns, rows }: Patch): boolean {
  for (let y = top; y < top + rows; y++) {
    for (let x = left; x < left + columns; x++) {
      if (!Number.isNaN(heights[y * frame.width + x])) return false;
    }
  }
  return true;
}
