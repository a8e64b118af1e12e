// Between a coverage's runs and its cells row by row.
import { NOTHING } from "../procedures/conventions.ts";
import { keysInLevel, morton } from "../procedures/morton.ts";
import { bytesOf, joinBytes, viewOf } from "./bytes.ts";
import { classOfRun, lastKeyOfRun, RECORD_BYTES, type Coverage } from "./coverage.ts";
import type { ClassGrid } from "./grid.ts";
import { joinRows, rowsIn, type Rows } from "./rows.ts";
import { forEachTile, rootLevel, TILE_CELLS, TILE_COLUMNS, TILE_ROWS, TILE_SIDE } from "./tiles.ts";

const RECORD_WORDS = RECORD_BYTES / 2;
const RECORDS_IN_PIECE = 4096;

/** Gives the records that the procedures' `classFrom` would, without a machine to write them on. */
class RunEncoder {
  readonly #pieces: Uint8Array[] = [];
  readonly #words = new Int16Array(RECORDS_IN_PIECE * RECORD_WORDS);
  #filled = 0;
  #class = NOTHING;

  classFrom(key: number, value: number): void {
    if (value === this.#class) return;
    if (key > 0) this.#putRun(key - 1);
    this.#class = value;
  }

  end(lastKey: number): Uint8Array {
    this.#putRun(lastKey);
    return joinBytes([...this.#pieces, bytesOf(this.#words.subarray(0, this.#filled))]);
  }

  #putRun(lastKey: number): void {
    const words = this.#words;
    words[this.#filled++] = lastKey >> 16;
    words[this.#filled++] = lastKey;
    words[this.#filled++] = this.#class;
    if (this.#filled < words.length) return;
    this.#pieces.push(bytesOf(words.slice()));
    this.#filled = 0;
  }
}

export function encodeCoverage({ title, frame, names, classes }: ClassGrid): Coverage {
  const { width, height } = frame;
  const keys = keysInLevel(rootLevel(frame));
  const runs = new RunEncoder();
  let nextKey = 0;
  forEachTile(frame, (firstKey, left, top) => {
    if (firstKey > nextKey) runs.classFrom(nextKey, NOTHING);
    const cells = Math.min(TILE_CELLS, keys - firstKey);
    for (let i = 0; i < cells; i++) {
      const x = left + TILE_COLUMNS[i];
      const y = top + TILE_ROWS[i];
      runs.classFrom(firstKey + i, x < width && y < height ? classes[y * width + x] : NOTHING);
    }
    nextKey = firstKey + cells;
  });
  if (nextKey < keys) runs.classFrom(nextKey, NOTHING);
  return { title, frame, names, records: runs.end(keys - 1) };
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
