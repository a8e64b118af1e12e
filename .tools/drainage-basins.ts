// The drainage basins of a grid, by flooding it inwards from its edge, lowest cell first. Each cell
// drains to the one that flooded it, so a pit spills over its lowest rim. Heights must be
// whole numbers from 0 up, without voids.
import type { Grid } from "../qdem/data/grid.ts";

export interface Basin {
  /** The cell on the grid's edge through which it drains, counted row by row. */
  readonly outlet: number;
  readonly cells: number[];
}

/** The largest comes first. */
export function drainageBasins({ frame: { width, height }, heights }: Grid): Basin[] {
  const basinOf = new Array<Basin | undefined>(width * height);
  /** The cells that wait to flood their neighbours, by the level of the water there. */
  const waiting: (number[] | undefined)[] = [];
  const isEdge = (cell: number): boolean =>
    cell < width || cell >= width * (height - 1) || (cell + 1) % width < 2;
  heights.forEach((level, cell) => {
    if (isEdge(cell)) (waiting[level] ??= []).push(cell);
  });

  const basins: Basin[] = [];
  for (let level = 0; level < waiting.length; level++) {
    for (const cell of waiting[level] ?? []) {
      // A cell on the edge is an outlet, unless water from a lower one has reached it.
      let basin = basinOf[cell];
      if (!basin) basins.push((basin = basinOf[cell] = { outlet: cell, cells: [cell] }));
      for (const next of neighbours(cell, width, height)) {
        if (basinOf[next]) continue;
        basinOf[next] = basin;
        basin.cells.push(next);
        if (!isEdge(next)) (waiting[Math.max(heights[next], level)] ??= []).push(next);
      }
    }
  }
  return basins.sort((a, b) => b.cells.length - a.cells.length);
}

function neighbours(cell: number, width: number, height: number): number[] {
  const [x, y] = [cell % width, Math.floor(cell / width)];
  const around = (at: number, size: number): number[] =>
    [at - 1, at, at + 1].filter((place) => place >= 0 && place < size);
  return around(y, height).flatMap((row) => around(x, width).map((column) => row * width + column));
}
