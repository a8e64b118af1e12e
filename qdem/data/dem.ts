// A DEM as QDEM keeps it: a header and a Morton file.
import type { MemoryFile } from "../../emulator/systems/venix/memory-disk.ts";
import { NOTHING } from "../procedures/conventions.ts";
import type { CompactGrid, Grid } from "./grid.ts";
import { headerOf, type Header } from "./header.ts";
import { toHeight, wordRows } from "./height-scale.ts";
import { loadMortonFile, packRows, unpackRows } from "./morton-file.ts";
import type { Rows } from "./rows.ts";
import type { ByteSource } from "./source-file.ts";

export interface Dem {
  readonly header: Header;
  readonly morton: MemoryFile;
}

/** A large DEM, opened for one map. Its Morton file holds only the rows that were asked for. */
export interface SparseDem extends Dem {
  /** All the rows, from the file that it was opened from. */
  readonly rows: () => Rows;
}

export function demFromGrid(grid: CompactGrid): Dem {
  const { frame, heights } = grid;
  const header = headerOf(grid);
  return { header, morton: packRows(frame, wordRows(heights, frame.width, header)) };
}

export function demFromFiles(header: Header, source: ByteSource): Dem {
  return { header, morton: loadMortonFile(source, header.frame) };
}

export function rowsOf(dem: Dem | SparseDem): Rows {
  return "rows" in dem ? dem.rows() : unpackRows(dem.header.frame, dem.morton);
}

export function gridFromDem(dem: Dem): Grid {
  const { header } = dem;
  const { title, frame, heightUnit } = header;
  const isWhole = header.step === 1 && header.offset === 0;
  const heights = new (isWhole ? Float32Array : Float64Array)(frame.width * frame.height);
  let cell = 0;
  for (const row of rowsOf(dem)) {
    for (const word of row) heights[cell++] = word === NOTHING ? NaN : toHeight(word, header);
  }
  return { title, frame, heightUnit, heights };
}

/** The height at a key inside the grid; undefined for a void. */
export function heightAt({ header, morton }: Dem, key: number): number | undefined {
  morton.read(2 * key, oneWordBytes);
  return oneWord[0] === NOTHING ? undefined : toHeight(oneWord[0], header);
}

const oneWord = new Int16Array(1);
const oneWordBytes = new Uint8Array(oneWord.buffer);
