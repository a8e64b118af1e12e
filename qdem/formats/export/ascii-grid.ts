// Writes an ESRI ASCII grid, a row at a time.
import type { ClassGrid, Grid } from "../../data/grid.ts";
import type { Observer } from "../../data/source-file.ts";
import { cellsOf } from "./cells.ts";

const USUAL_VOID = -9999;
const LARGEST_EXACT_POWER = 1e22;

export function* formatAsciiGrid(
  grid: Grid | ClassGrid,
  observer: Observer = {},
): Iterable<string> {
  const { width, height, west, north, dx, dy } = grid.frame;
  const { cells, isVoid } = cellsOf(grid);
  let voidMark = USUAL_VOID;
  while (cells.includes(voidMark)) voidMark = voidMark * 10 - 9;
  const spacing = Math.abs(dx - dy) <= dx * 1e-12 ? { cellsize: dx } : { dx, dy };
  const header = {
    ncols: width,
    nrows: height,
    xllcorner: west,
    yllcorner: north - height * dy,
    ...spacing,
    NODATA_value: voidMark,
  };
  for (const [key, value] of Object.entries(header)) yield `${key.padEnd(13)}${value}\n`;

  const is32Bit = cells instanceof Float32Array;
  const row = new Array<number>(width);
  for (let first = 0; first < cells.length; first += width) {
    for (let x = 0; x < width; x++) {
      const value = cells[first + x];
      row[x] = isVoid(value)
        ? voidMark
        : Number.isInteger(value)
          ? value
          : shortened(value, is32Bit);
    }
    yield `${row.join(" ")}\n`;
    observer.progress?.("Writing", (first + width) / cells.length);
  }
}

/** The fewest decimals that are the same number: 0.1 for a 32-bit 0.1, and 0.3 for 3 x 0.1. */
function shortened(value: number, is32Bit: boolean): number {
  for (let scale = 10; scale <= LARGEST_EXACT_POWER; scale *= 10) {
    const short = Math.round(value * scale) / scale;
    const isSame = is32Bit
      ? Math.fround(short) === value
      : Math.abs(short - value) <= Number.EPSILON * Math.abs(value);
    if (isSame) return short;
  }
  return value;
}
