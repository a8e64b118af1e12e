// Rectangles of cells, at full scale or at a coarser level whose cells are 2^level on a side.
import { InputError } from "../../emulator/common/input-error.ts";
import { frameOfWindow, type Rectangle } from "../data/grid-source.ts";
import type { Grid } from "../data/grid.ts";
import type { Size } from "../data/tiles.ts";
import type { EdgeVisitor } from "./structure.ts";

/** The first and last row and column, counted from 0 and both included. A missing span means all. */
export interface Spans {
  readonly rows?: readonly number[];
  readonly columns?: readonly number[];
}

export function windowOf(size: Size, { rows, columns }: Spans = {}): Rectangle {
  const [x, width] = checkedSpan("columns", size.width, columns);
  const [y, height] = checkedSpan("rows", size.height, rows);
  return { x, y, width, height };
}

function checkedSpan(
  name: string,
  count: number,
  span: readonly number[] = [0, count - 1],
): [first: number, length: number] {
  const [first, last] = span;
  const isSound = span.length === 2 && span.every(Number.isInteger) && first <= last;
  if (!isSound || first < 0 || last >= count) {
    throw new InputError(
      `the ${name} must be a first and a last from 0 to ${count - 1}, not ${span.join()}`,
    );
  }
  return [first, last - first + 1];
}

export function checkCell({ width, height }: Size, x: number, y: number): void {
  if (![x, y].every(Number.isInteger) || x < 0 || y < 0 || x >= width || y >= height) {
    throw new InputError(
      `there is no cell ${x},${y}: the cells run from 0,0 to ${width - 1},${height - 1}`,
    );
  }
}

/** The cells of a coarser level that cover the window. */
export function coarsened({ x, y, width, height }: Rectangle, level: number): Rectangle {
  return {
    x: x >> level,
    y: y >> level,
    width: ((x + width - 1) >> level) - (x >> level) + 1,
    height: ((y + height - 1) >> level) - (y >> level) + 1,
  };
}

export function sizeAt(size: Size, level: number): Size {
  return coarsened(windowOf(size), level);
}

export function cutGrid(grid: Grid, spans: Spans): Grid {
  const window = windowOf(grid.frame, spans);
  const { x, y, width, height } = window;
  if (width * height === grid.heights.length) return grid;
  const heights = new (grid.heights instanceof Float32Array ? Float32Array : Float64Array)(
    width * height,
  );
  for (let row = 0; row < height; row++) {
    const start = (y + row) * grid.frame.width + x;
    heights.set(grid.heights.subarray(start, start + width), row * width);
  }
  return { ...grid, frame: frameOfWindow(grid.frame, window), heights };
}

export function visitOutline({ x, y, width, height }: Rectangle, visit: EdgeVisitor): void {
  const [right, bottom] = [x + width, y + height];
  visit(x, y, right, y);
  visit(x, bottom, right, bottom);
  visit(x, y, x, bottom);
  visit(right, y, right, bottom);
}
