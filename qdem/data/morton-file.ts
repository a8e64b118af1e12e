// Morton files in bulk, on the host. Packing gives the bytes that `putHeight` would.
import { InputError } from "../../emulator/input-error.ts";
import { MemoryFile } from "../../emulator/venix/memory-disk.ts";
import type { Frame } from "./frame.ts";
import type { CompactGrid } from "./grid.ts";
import { LARGEST_WORD, toWord, type HeightScale } from "./height-scale.ts";
import type { ByteSource } from "./source-file.ts";
import { lastKeyOfGrid } from "./tiles.ts";
import { NOTHING } from "../procedures/conventions.ts";
import { morton } from "../procedures/morton.ts";

/** Padding is written as voids, unless a long thin grid would drown in it; then it is holes. */
const PADDING_ALWAYS_WRITTEN = 1 << 24;
const MOST_KEYS_PER_CELL = 4;

/** The grid is read in bands of whole rows, and each band is a row of square quadrants. */
const SIDE = 32;
const SQUARE_KEYS = SIDE * SIDE;
const LOADED_SIDE = 128;

/** Stores height x of a row at `band[rowKey + places[x]]`. False gives the whole file up. */
type PutRow = (
  row: CompactGrid["heights"],
  band: Int16Array,
  rowKey: number,
  places: Int32Array,
) => boolean;

function mortonBytes(frame: Frame): number {
  return 2 * (lastKeyOfGrid(frame) + 1);
}

export function checkMortonSize(source: ByteSource, frame: Frame): void {
  const { width, height } = frame;
  if (source.size !== mortonBytes(frame)) {
    throw new InputError(
      `${source.name} holds ${source.size} bytes, but the ${width} x ${height} cells in its header take ${mortonBytes(frame)}`,
    );
  }
}

/** Reads only the quadrants that hold a cell, which in a long thin grid are few. */
export function loadMortonFile(source: ByteSource, frame: Frame): MemoryFile {
  const { width, height } = frame;
  checkMortonSize(source, frame);
  const file = new MemoryFile();
  for (let top = 0; top < height; top += LOADED_SIDE) {
    for (let left = 0; left < width; left += LOADED_SIDE) {
      const position = 2 * morton(left, top);
      file.write(position, source.read(position, 2 * LOADED_SIDE ** 2));
    }
  }
  return file;
}

export function packHeights(grid: CompactGrid, scale: HeightScale): MemoryFile {
  const file = new MemoryFile();
  pack(grid, file, (row, band, rowKey, places) => {
    for (let x = 0; x < row.length; x++) {
      if (!Number.isNaN(row[x])) band[rowKey + places[x]] = toWord(row[x], scale);
    }
    return true;
  });
  return file;
}

/** The usual case in one pass. Undefined if a height is not a whole word, or if all are voids. */
export function packWholeHeights(
  grid: CompactGrid,
): { morton: MemoryFile; scale: HeightScale } | undefined {
  const file = new MemoryFile();
  const scale = { minimum: LARGEST_WORD, maximum: -LARGEST_WORD, step: 1, offset: 0 };
  const isWhole = pack(grid, file, (row, band, rowKey, places) => {
    let { minimum, maximum } = scale;
    for (let x = 0; x < row.length; x++) {
      const height = row[x];
      const word = height | 0;
      if (word === height) {
        band[rowKey + places[x]] = word;
        if (word < minimum) minimum = word;
        if (word > maximum) maximum = word;
      } else if (!Number.isNaN(height)) return false;
    }
    Object.assign(scale, { minimum, maximum });
    return minimum >= -LARGEST_WORD && maximum <= LARGEST_WORD;
  });
  return isWhole && scale.minimum <= scale.maximum ? { morton: file, scale } : undefined;
}

function pack({ frame, heights }: CompactGrid, file: MemoryFile, putRow: PutRow): boolean {
  const { width, height } = frame;
  const size = mortonBytes(frame);
  const places = Int32Array.from(
    { length: width },
    (_, x) => Math.floor(x / SIDE) * SQUARE_KEYS + morton(x % SIDE, 0),
  );
  const band = new Int16Array(Math.ceil(width / SIDE) * SQUARE_KEYS);
  const written = new Set<number>();
  const writeSquare = (firstKey: number, square: number): void => {
    const length = Math.min(2 * SQUARE_KEYS, size - 2 * firstKey);
    file.write(2 * firstKey, new Uint8Array(band.buffer, 2 * square * SQUARE_KEYS, length));
    written.add(firstKey);
  };

  for (let top = 0; top < height; top += SIDE) {
    band.fill(NOTHING);
    for (let y = top; y < Math.min(top + SIDE, height); y++) {
      if (!putRow(heights.subarray(y * width, (y + 1) * width), band, morton(0, y - top), places))
        return false;
    }
    for (let left = 0; left < width; left += SIDE) writeSquare(morton(left, top), left / SIDE);
  }
  if (size <= Math.max(PADDING_ALWAYS_WRITTEN, 2 * MOST_KEYS_PER_CELL * heights.length)) {
    band.fill(NOTHING);
    for (let key = 0; 2 * key < size; key += SQUARE_KEYS)
      if (!written.has(key)) writeSquare(key, 0);
  }
  return true;
}
