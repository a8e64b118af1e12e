// Walking a grid in Morton order on the host, a disk block's worth of cells at a time.
import { columnOf, morton, rowOf } from "../procedures/morton.ts";
import type { Frame } from "./frame.ts";

export type Size = Pick<Frame, "width" | "height">;

export const TILE_SIDE = 16;
export const TILE_CELLS = TILE_SIDE * TILE_SIDE;
/** The place within a tile of each of its keys. */
export const TILE_COLUMNS = Uint8Array.from({ length: TILE_CELLS }, (_, key) => columnOf(key));
export const TILE_ROWS = Uint8Array.from({ length: TILE_CELLS }, (_, key) => rowOf(key));

/** The level of the smallest quadrant that holds the grid. */
export function rootLevel({ width, height }: Size): number {
  return 32 - Math.clz32(Math.max(width, height) - 1);
}

export function lastKeyOfGrid({ width, height }: Size): number {
  return morton(width - 1, height - 1);
}

/** Visits the tiles that hold a cell of the grid, in key order. */
export function forEachTile(
  size: Size,
  visit: (firstKey: number, left: number, top: number) => void,
): void {
  const descend = (key: number, x: number, y: number, side: number): void => {
    if (x >= size.width || y >= size.height) return;
    if (side <= TILE_SIDE) return visit(key, x, y);
    const half = side >> 1;
    for (let child = 0; child < 4; child++) {
      descend(key + child * half * half, x + (child & 1) * half, y + (child >> 1) * half, half);
    }
  };
  descend(0, 0, 0, 1 << rootLevel(size));
}
