// Between a coverage's runs and its cells row by row.
import { Terak } from "../../emulator/terak.ts";
import { MemoryDisk } from "../../emulator/venix/memory-disk.ts";
import type { ClassGrid } from "./grid.ts";
import { forEachTile, rootLevel, TILE_CELLS, TILE_COLUMNS, TILE_ROWS } from "./tiles.ts";
import { NOTHING, RESULT_FILE } from "../procedures/conventions.ts";
import { keysInLevel } from "../procedures/run-reader.ts";
import { beginRuns, classFrom, endRuns } from "../procedures/run-writer.ts";
import { viewOf } from "./bytes.ts";
import { classOfRun, lastKeyOfRun, RECORD_BYTES, type Coverage } from "./coverage.ts";
import { producedFile } from "./produced-file.ts";

export function encodeCoverage({ title, frame, names, classes }: ClassGrid): Coverage {
  const { width, height } = frame;
  const keys = keysInLevel(rootLevel(frame));
  const disk = new MemoryDisk();
  new Terak({ disk }).runOnHost(() => {
    beginRuns();
    let nextKey = 0;
    forEachTile(frame, (firstKey, left, top) => {
      if (firstKey > nextKey) classFrom(nextKey, NOTHING);
      nextKey = Math.min(firstKey + TILE_CELLS, keys);
      for (let i = 0; i < nextKey - firstKey; i++) {
        const x = left + TILE_COLUMNS[i];
        const y = top + TILE_ROWS[i];
        classFrom(firstKey + i, x < width && y < height ? classes[y * width + x] : NOTHING);
      }
    });
    if (nextKey < keys) classFrom(nextKey, NOTHING);
    endRuns(keys - 1);
  });
  return { title, frame, names, records: producedFile(disk, RESULT_FILE).bytes() };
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
