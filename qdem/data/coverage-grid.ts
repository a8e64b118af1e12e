// Between a coverage's runs and its cells row by row.
import { NOTHING } from "../procedures/conventions.ts";
import { keysInLevel, morton } from "../procedures/morton.ts";
import { bytesOf, viewOf } from "./bytes.ts";
import { classOfRun, lastKeyOfRun, RECORD_BYTES, type Coverage } from "./coverage.ts";
import type { ClassGrid } from "./grid.ts";
import { SQUARE_KEYS, squaresOfRows } from "./morton-file.ts";
import { joinRows, rowsIn, type ClassRows, type Rows } from "./rows.ts";
import { rootLevel, TILE_CELLS, TILE_COLUMNS, TILE_ROWS, TILE_SIDE } from "./tiles.ts";

const RECORD_WORDS = RECORD_BYTES / 2;

/** Gives the records that the procedures' `classFrom` would, without a machine to write them on. */
class RunEncoder {
  readonly #words: Int16Array;
  #filled = 0;
  #class = NOTHING;

  constructor(mostRuns: number) {
    this.#words = new Int16Array(mostRuns * RECORD_WORDS);
  }

  classFrom(key: number, value: number): void {
    if (value === this.#class) return;
    if (key > 0) this.#putRun(key - 1);
    this.#class = value;
  }

  end(lastKey: number): Uint8Array {
    this.#putRun(lastKey);
    return bytesOf(this.#words.subarray(0, this.#filled));
  }

  #putRun(lastKey: number): void {
    const words = this.#words;
    words[this.#filled++] = lastKey >> 16;
    words[this.#filled++] = lastKey;
    words[this.#filled++] = this.#class;
  }
}

/** Rows are never held whole: each square's runs are kept, and put in key order at the end. */
export function encodeCoverage(grid: ClassGrid | ClassRows): Coverage {
  const { title, frame, names } = grid;
  const rows = "rows" in grid ? grid.rows : rowsIn(grid.classes, frame.width);
  const keys = keysInLevel(rootLevel(frame));
  const squares = Array.from(squaresOfRows(frame, rows), ([firstKey, classes]) => ({
    firstKey,
    starts: runStarts(classes.subarray(0, keys)),
  })).sort((a, b) => a.firstKey - b.firstKey);

  const runs = new RunEncoder(squares.reduce((sum, { starts }) => sum + starts.length / 2 + 1, 0));
  let nextKey = 0;
  for (const { firstKey, starts } of squares) {
    if (firstKey > nextKey) runs.classFrom(nextKey, NOTHING);
    for (let i = 0; i < starts.length; i += 2) runs.classFrom(firstKey + starts[i], starts[i + 1]);
    nextKey = firstKey + SQUARE_KEYS;
  }
  if (nextKey < keys) runs.classFrom(nextKey, NOTHING);
  return { title, frame, names, records: runs.end(keys - 1) };
}

const foundStarts = new Int16Array(2 * SQUARE_KEYS);

/** The place and the class of each run, one after the other. */
function runStarts(classes: Int16Array): Int16Array {
  let filled = 0;
  for (let place = 0; place < classes.length; place++) {
    if (place > 0 && classes[place] === classes[place - 1]) continue;
    foundStarts[filled++] = place;
    foundStarts[filled++] = classes[place];
  }
  return foundStarts.slice(0, filled);
}

export function decodeCoverage(coverage: Coverage): ClassGrid {
  const { title, frame, names } = coverage;
  return { title, frame, names, classes: joinRows(frame, coverageRows(coverage)) };
}

/** A coverage's classes, without ever holding them all. */
export function* coverageRows({ frame, records }: Coverage): Rows {
  const { width, height } = frame;
  const band = new Int16Array(width * TILE_SIDE);
  const offsets = Int32Array.from(TILE_ROWS, (row, i) => row * width + TILE_COLUMNS[i]);
  const runs = viewOf(records);
  for (let top = 0; top < height; top += TILE_SIDE) {
    band.fill(NOTHING);
    for (let left = 0; left < width; left += TILE_SIDE) {
      decodeTile(runs, morton(left, top), band, left, offsets);
    }
    yield* rowsIn(band.subarray(0, (height - top) * width), width);
  }
}

/** Keys outside the grid have no class, so nothing is written for them. */
function decodeTile(
  runs: DataView,
  firstKey: number,
  classes: Int16Array,
  corner: number,
  offsets: Int32Array,
): void {
  let run = runHolding(runs, firstKey);
  for (let i = 0; i < TILE_CELLS && run < runs.byteLength; run += RECORD_BYTES) {
    const end = Math.min(lastKeyOfRun(runs, run) - firstKey + 1, TILE_CELLS);
    const value = classOfRun(runs, run);
    if (value === NOTHING) i = end;
    for (; i < end; i++) classes[corner + offsets[i]] = value;
  }
}

/** Where the record of the run that holds a key begins. */
function runHolding(runs: DataView, key: number): number {
  let low = 0;
  let high = runs.byteLength / RECORD_BYTES - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lastKeyOfRun(runs, middle * RECORD_BYTES) < key) low = middle + 1;
    else high = middle;
  }
  return low * RECORD_BYTES;
}
