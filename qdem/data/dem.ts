// A DEM as QDEM keeps it: a header and a Morton file.
import type { MemoryFile } from "../../emulator/venix/memory-disk.ts";
import type { CompactGrid, Grid } from "./grid.ts";
import { toHeight } from "./height-scale.ts";
import type { ByteSource } from "./source-file.ts";
import { forEachTile, TILE_CELLS, TILE_COLUMNS, TILE_ROWS } from "./tiles.ts";
import { NOTHING } from "../procedures/conventions.ts";
import { headerOf, type Header } from "./header.ts";
import { loadMortonFile, packHeights, packWholeHeights } from "./morton-file.ts";

export interface Dem {
  readonly header: Header;
  readonly morton: MemoryFile;
}

export function demFromGrid(grid: CompactGrid): Dem {
  const whole = packWholeHeights(grid);
  if (whole) return { header: headerOf(grid, whole.scale), morton: whole.morton };
  const header = headerOf(grid);
  return { header, morton: packHeights(grid, header) };
}

export function demFromFiles(header: Header, source: ByteSource): Dem {
  return { header, morton: loadMortonFile(source, header.frame) };
}

export function gridFromDem({ header, morton }: Dem): Grid {
  const { title, frame, heightUnit } = header;
  const isWhole = header.step === 1 && header.offset === 0;
  const heights = new (isWhole ? Float32Array : Float64Array)(frame.width * frame.height);
  const tile = new Int16Array(TILE_CELLS);
  const block = new Uint8Array(tile.buffer);
  forEachTile(frame, (firstKey, left, top) => {
    morton.read(2 * firstKey, block);
    for (let i = 0; i < TILE_CELLS; i++) {
      const x = left + TILE_COLUMNS[i];
      const y = top + TILE_ROWS[i];
      if (x >= frame.width || y >= frame.height) continue;
      heights[y * frame.width + x] = tile[i] === NOTHING ? NaN : toHeight(tile[i], header);
    }
  });
  return { title, frame, heightUnit, heights };
}

/** The height at a key inside the grid; undefined for a void. */
export function heightAt({ header, morton }: Dem, key: number): number | undefined {
  morton.read(2 * key, oneWordBytes);
  return oneWord[0] === NOTHING ? undefined : toHeight(oneWord[0], header);
}

const oneWord = new Int16Array(1);
const oneWordBytes = new Uint8Array(oneWord.buffer);
