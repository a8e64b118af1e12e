// Writes an ESRI ASCII grid, a row at a time.
import { NO_CLASS, type ClassGrid, type Grid } from "../../data/grid.ts";
import { rowsIn, type ClassRows } from "../../data/rows.ts";
import type { Observer } from "../../../emulator/common/observer.ts";

type Piece = string | Uint8Array;

const USUAL_VOID = -9999;
const LARGEST_EXACT_POWER = 1e22;
const LONGEST_CLASS = "-99999 ".length;
const [SPACE, NEWLINE, MINUS, ZERO] = new TextEncoder().encode(" \n-0");

/** The rows of `ClassRows` are taken as the pieces are. Bytes are lent as a row is. */
export function* formatAsciiGrid(
  grid: Grid | ClassGrid | ClassRows,
  observer: Observer = {},
): Iterable<Piece> {
  const { width, height, west, north, dx, dy } = grid.frame;
  const isTaken = (value: number): boolean =>
    "heights" in grid ? grid.heights.includes(value) : grid.names.has(value);
  let voidMark = USUAL_VOID;
  while (isTaken(voidMark)) voidMark = voidMark * 10 - 9;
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

  let written = 0;
  for (const line of "heights" in grid ? heightLines(grid, voidMark) : classLines(grid, voidMark)) {
    yield line;
    // Rows that are made as they are taken show their own progress.
    if (!("rows" in grid)) observer.progress?.("Writing", ++written / height);
  }
}

function* classLines(grid: ClassGrid | ClassRows, voidMark: number): Iterable<Piece> {
  const { width } = grid.frame;
  const line = new Uint8Array(width * LONGEST_CLASS);
  for (const row of "rows" in grid ? grid.rows : rowsIn(grid.classes, width)) {
    yield line.subarray(spellClasses(row, voidMark, line));
  }
}

/** Fills `line` from its end, as digits come lowest first, and gives the place where it begins. */
function spellClasses(row: Int16Array, voidMark: number, line: Uint8Array): number {
  let at = line.length;
  for (let x = row.length - 1; x >= 0; x--) {
    const value = row[x] === NO_CLASS ? voidMark : row[x];
    line[--at] = SPACE;
    let rest = Math.abs(value);
    for (; rest >= 10; rest = (rest / 10) | 0) line[--at] = ZERO + (rest % 10);
    line[--at] = ZERO + rest;
    if (value < 0) line[--at] = MINUS;
  }
  line[line.length - 1] = NEWLINE;
  return at;
}

function* heightLines({ frame, heights }: Grid, voidMark: number): Iterable<Piece> {
  const is32Bit = heights instanceof Float32Array;
  const row = new Array<number>(frame.width);
  for (let first = 0; first < heights.length; first += row.length) {
    for (let x = 0; x < row.length; x++) {
      const value = heights[first + x];
      if (Number.isNaN(value)) row[x] = voidMark;
      else row[x] = Number.isInteger(value) ? value : shortened(value, is32Bit);
    }
    yield `${row.join(" ")}\n`;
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
