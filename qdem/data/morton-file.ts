// Morton files in bulk, on the host. Packing gives the bytes that `putHeight` would.
import { InputError } from "../../emulator/common/input-error.ts";
import { MemoryFile } from "../../emulator/systems/venix/memory-disk.ts";
import { NOTHING } from "../procedures/conventions.ts";
import { columnOf, morton, rowOf } from "../procedures/morton.ts";
import { bytesOf } from "./bytes.ts";
import type { Rows } from "./rows.ts";
import type { ByteSource } from "./source-file.ts";
import { lastKeyOfGrid, TILE_CELLS, TILE_SIDE, type Size } from "./tiles.ts";

/** Padding is written as voids. In a long thin grid, where it would be most of the file, it is holes. */
const PADDING_ALWAYS_WRITTEN = 1 << 24;
const MOST_KEYS_PER_CELL = 4;

/** Rows are turned a band at a time. A band is a row of square quadrants, one after another. */
const SIDE = 32;
export const SQUARE_KEYS = SIDE * SIDE;
const LOADED_SIDE = 128;
const KEYS_ACROSS = Array.from({ length: TILE_SIDE }, (_, x) => morton(x, 0));

function mortonBytes(size: Size): number {
  return 2 * (lastKeyOfGrid(size) + 1);
}

function hasHoles(size: Size): boolean {
  const cells = size.width * size.height;
  return mortonBytes(size) > Math.max(PADDING_ALWAYS_WRITTEN, 2 * MOST_KEYS_PER_CELL * cells);
}

/** The file's memory is taken at once. If memory ran out page by page, V8 would abort. */
function emptyMortonFile(size: Size): MemoryFile {
  return new MemoryFile(hasHoles(size) ? 0 : mortonBytes(size));
}

export function checkMortonSize(source: ByteSource, size: Size): void {
  const { width, height } = size;
  if (source.size !== mortonBytes(size)) {
    throw new InputError(
      `holds ${source.size} bytes, but the ${width} x ${height} cells in its header take ${mortonBytes(size)}`,
      { kind: "damaged-file", file: source.name },
    );
  }
}

/** Reads only the quadrants that hold a cell, which in a long thin grid are few. */
export function loadMortonFile(source: ByteSource, size: Size): MemoryFile {
  checkMortonSize(source, size);
  const file = emptyMortonFile(size);
  for (let top = 0; top < size.height; top += LOADED_SIDE) {
    for (let left = 0; left < size.width; left += LOADED_SIDE) {
      const position = 2 * morton(left, top);
      file.write(position, source.read(position, 2 * LOADED_SIDE ** 2));
    }
  }
  return file;
}

export function packRows(size: Size, rows: Rows): MemoryFile {
  const fileBytes = mortonBytes(size);
  const file = emptyMortonFile(size);
  const written = new Set<number>();
  const writeSquare = (firstKey: number, square: Int16Array): void => {
    file.write(2 * firstKey, bytesOf(square).subarray(0, fileBytes - 2 * firstKey));
    written.add(firstKey);
  };
  for (const [firstKey, square] of squaresOfRows(size, rows)) writeSquare(firstKey, square);

  if (!hasHoles(size)) {
    const voids = new Int16Array(SQUARE_KEYS).fill(NOTHING);
    for (let key = 0; 2 * key < fileBytes; key += SQUARE_KEYS) {
      if (!written.has(key)) writeSquare(key, voids);
    }
  }
  return file;
}

/** Lends each quadrant of SQUARE_KEYS that holds a cell. They come row by row, not in key order. */
export function* squaresOfRows(
  { width, height }: Size,
  rows: Rows,
): Generator<[firstKey: number, square: Int16Array]> {
  const { band, places } = bandFor(width);
  let y = 0;
  for (const row of rows) {
    const top = y - (y % SIDE);
    if (y === top) band.fill(NOTHING);
    scatter(row, band.subarray(morton(0, y - top)), places);
    if (++y < Math.min(top + SIDE, height)) continue;
    for (let left = 0; left < width; left += SIDE) yield [morton(left, top), squareOf(band, left)];
  }
}

export function* unpackRows({ width, height }: Size, file: MemoryFile): Rows {
  const { band, places } = bandFor(width);
  const row = new Int16Array(width);
  for (let top = 0; top < height; top += SIDE) {
    for (let left = 0; left < width; left += SIDE) {
      file.read(2 * morton(left, top), bytesOf(squareOf(band, left)));
    }
    for (let y = top; y < Math.min(top + SIDE, height); y++) {
      gather(row, band.subarray(morton(0, y - top)), places);
      yield row;
    }
  }
}

/** A Morton file, for reading only, that holds some of its rows. To ask for any other is our fault. */
export class SparseMortonFile extends MemoryFile {
  readonly #grid: Size;
  readonly #rows: ReadonlyMap<number, Int16Array>;

  constructor(grid: Size, rows: ReadonlyMap<number, Int16Array>) {
    super();
    this.#grid = grid;
    this.#rows = rows;
  }

  override get size(): number {
    return mortonBytes(this.#grid);
  }

  /** Venix calls this with the bytes that a process asks for. */
  checkRead(position: number, length: number): void {
    for (let key = position >> 1; 2 * key < position + length; key++) {
      const y = rowOf(key);
      if (y < this.#grid.height && !this.#rows.has(y)) {
        throw new Error(`row ${y} of a large DEM was read, but was not foreseen and kept`);
      }
    }
  }

  override read(position: number, into: Uint8Array): void {
    // Venix's cache takes whole blocks, and so rows that no process will ask for. They get voids.
    if (into.length !== 2 * TILE_CELLS) this.checkRead(position, into.length);
    const words = new Int16Array(into.length >> 1).fill(NOTHING);
    const first = position >> 1;
    for (let tile = first - (first % TILE_CELLS); tile < first + words.length; tile += TILE_CELLS) {
      const [left, top] = [columnOf(tile), rowOf(tile)];
      for (let y = 0; y < TILE_SIDE; y++) {
        const row = this.#rows.get(top + y);
        for (let x = 0; row && x < Math.min(TILE_SIDE, row.length - left); x++) {
          const place = tile + KEYS_ACROSS[x] + 2 * KEYS_ACROSS[y] - first;
          if (place >= 0 && place < words.length) words[place] = row[left + x];
        }
      }
    }
    into.set(bytesOf(words));
  }
}

/** Height x of a band's first row lies at `places[x]`. */
function bandFor(width: number): { band: Int16Array; places: Int32Array } {
  const place = (x: number): number => Math.floor(x / SIDE) * SQUARE_KEYS + morton(x % SIDE, 0);
  return {
    band: new Int16Array(Math.ceil(width / SIDE) * SQUARE_KEYS),
    places: Int32Array.from({ length: width }, (_, x) => place(x)),
  };
}

function squareOf(band: Int16Array, left: number): Int16Array {
  return band.subarray(left * SIDE, left * SIDE + SQUARE_KEYS);
}

function scatter(row: Int16Array, band: Int16Array, places: Int32Array): void {
  for (let x = 0; x < row.length; x++) band[places[x]] = row[x];
}

function gather(row: Int16Array, band: Int16Array, places: Int32Array): void {
  for (let x = 0; x < row.length; x++) row[x] = band[places[x]];
}
