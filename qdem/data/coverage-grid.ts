// Between a coverage's runs and its cells row by row.
import { NOTHING } from "../procedures/conventions.ts";
import { keysInLevel } from "../procedures/morton.ts";
import { bytesOf, joinBytes, viewOf } from "./bytes.ts";
import { classOfRun, lastKeyOfRun, RECORD_BYTES, type Coverage } from "./coverage.ts";
import type { ClassGrid } from "./grid.ts";
import { forEachTile, rootLevel, TILE_CELLS, TILE_COLUMNS, TILE_ROWS } from "./tiles.ts";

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

export function decodeCoverage({ title, frame, names, records }: Coverage): ClassGrid {
  const classes = new Int16Array(frame.width * frame.height).fill(NOTHING);
  const offsets = Int32Array.from(TILE_ROWS, (row, i) => row * frame.width + TILE_COLUMNS[i]);
  const runs = viewOf(records);
  let run = 0;
  forEachTile(frame, (firstKey, left, top) => {
    run = decodeTile(runs, run, firstKey, classes, top * frame.width + left, offsets);
  });
  return { title, frame, names, classes };
}

/** Gives the run that the next tile should start from. */
function decodeTile(
  runs: DataView,
  firstRun: number,
  firstKey: number,
  classes: Int16Array,
  corner: number,
  offsets: Int32Array,
): number {
  const cells = offsets.length;
  const size = runs.byteLength;
  let run = firstRun;
  for (let i = 0; i < cells && run < size;) {
    const last = lastKeyOfRun(runs, run) - firstKey;
    const value = classOfRun(runs, run);
    const end = last < cells ? last + 1 : cells;
    if (value === NOTHING) i = Math.max(i, end);
    for (; i < end; i++) classes[corner + offsets[i]] = value;
    if (last < cells) run += RECORD_BYTES;
  }
  return run;
}
