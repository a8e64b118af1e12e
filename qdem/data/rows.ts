// Grids that pass by a row at a time, so that a large one is never held whole.
import type { ClassGrid } from "./grid.ts";
import type { Size } from "./tiles.ts";

/** Words or classes, from the north. A row is lent: it may be overwritten when the next is taken. */
export type Rows = Generator<Int16Array, undefined, undefined>;

/** A map whose classes can be taken once. */
export interface ClassRows extends Omit<ClassGrid, "classes"> {
  readonly rows: Rows;
}

export function* rowsIn(cells: Int16Array, width: number): Rows {
  for (let first = 0; first < cells.length; first += width) {
    yield cells.subarray(first, first + width);
  }
}

export function joinRows({ width, height }: Size, rows: Rows): Int16Array {
  const cells = new Int16Array(width * height);
  let y = 0;
  for (const row of rows) cells.set(row, width * y++);
  return cells;
}

/** Joins rows into bands of up to `bandRows`, each lent as a row is. */
export function* bandsOfRows(rows: Rows, width: number, bandRows: number): Rows {
  const band = new Int16Array(width * bandRows);
  let filled = 0;
  for (const row of rows) {
    band.set(row, filled);
    filled = (filled + width) % band.length;
    if (filled === 0) yield band;
  }
  if (filled > 0) yield band.subarray(0, filled);
}
