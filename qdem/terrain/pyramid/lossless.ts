// An exact pyramid of 32-bit whole numbers. Level n keeps every 2^n-th row and column, and is cut
// into tiles. A tile is decoded from its own bytes and the one tile above it.
// A file holds the NW cell as a sealed float64 (infinity for a void), a 32-bit offset for each tile
// and for the end, and then the tiles, each sealed, from the coarsest level down and row by row.
import { bytesOf, joinBytes, viewOf } from "../../data/bytes.ts";
import { rootLevel, type Size } from "../../data/tiles.ts";
import type { Rectangle } from "../../data/grid-source.ts";
import { SEAL_BYTES, sealed, type Section } from "../saved/saved-file.ts";
import { coarsened, sizeAt } from "../window.ts";
import { BitReader, BitWriter } from "./bit-coder.ts";
import { CONTEXTS, SIDE, Tile, TILE_LEVELS } from "./tile.ts";

const ROOT_BYTES = Float64Array.BYTES_PER_ELEMENT;
const INDEX_START = ROOT_BYTES + SEAL_BYTES;
const OFFSET_BYTES = Uint32Array.BYTES_PER_ELEMENT;

/** `wholeAt` gives NaN for a void. */
export function encodeLossless(size: Size, wholeAt: (cell: number) => number): Uint8Array {
  const tile = new Tile();
  const tiles: Uint8Array[] = [];
  for (let level = rootLevel(size) - 1; level >= 0; level--) {
    const across = sizeAt(size, level + TILE_LEVELS);
    for (let place = 0; place < across.width * across.height; place++) {
      const area = areaOfTile(size, level, place % across.width, Math.floor(place / across.width));
      tile.clear(area);
      for (let y = 0; y < area.height; y++) {
        for (let x = 0; x < area.width; x++) {
          const cell = ((area.y + y) * size.width + area.x + x) << level;
          tile.cells[Tile.indexOf(x, y)] = wholeAt(cell);
        }
      }
      const writer = new BitWriter(CONTEXTS);
      tile.code(writer);
      tiles.push(sealed(writer.finish()));
    }
  }
  const offsets = new Uint32Array(tiles.length + 1);
  offsets[0] = INDEX_START + offsets.byteLength;
  tiles.forEach(({ length }, i) => (offsets[i + 1] = offsets[i] + length));
  const root = new Uint8Array(ROOT_BYTES);
  // Infinity stands for a void, since NaN has many bit patterns.
  viewOf(root).setFloat64(0, Number.isNaN(wholeAt(0)) ? Infinity : wholeAt(0), true);
  return joinBytes([sealed(root), bytesOf(offsets), ...tiles]);
}

/** A tile's rectangle, in the cells of its own level. */
function areaOfTile(size: Size, level: number, column: number, row: number): Rectangle {
  const { width, height } = sizeAt(size, level);
  const [x, y] = [column * SIDE, row * SIDE];
  return { x, y, width: Math.min(SIDE, width - x), height: Math.min(SIDE, height - y) };
}

export class LosslessReader {
  readonly #data: Section;
  readonly #size: Size;
  /** For each level, the number of its first tile, and the tile that was last decoded there. */
  readonly #levels: { readonly first: number; readonly tile: Tile; held?: number }[] = [];

  constructor(data: Section, size: Size) {
    this.#data = data;
    this.#size = size;
    for (let level = rootLevel(size), first = -1; level >= 0; level--) {
      this.#levels[level] = { first, tile: new Tile() };
      const { width, height } = sizeAt(size, level + TILE_LEVELS);
      first += width * height;
    }
  }

  /** A window of a level's cells. Going depth first decodes each tile that it needs once. */
  read(window: Rectangle, level: number): Float64Array {
    const wholes = new Float64Array(window.width * window.height);
    const descend = (above: number, column: number, row: number): void => {
      const { x, y, width, height } = coarsened(window, above + TILE_LEVELS);
      if (column < x || column >= x + width || row < y || row >= y + height) return;
      if (above === 0) this.#copyTile(level, column, row, window, wholes);
      for (let child = 0; above > 0 && child < 4; child++) {
        descend(above - 1, 2 * column + (child & 1), 2 * row + (child >> 1));
      }
    };
    descend(rootLevel(this.#size) - level, 0, 0);
    return wholes;
  }

  #copyTile(level: number, column: number, row: number, window: Rectangle, to: Float64Array): void {
    const { cells } = this.#tile(level, column, row);
    const left = Math.max(window.x, column * SIDE);
    const right = Math.min(window.x + window.width, (column + 1) * SIDE);
    const bottom = Math.min(window.y + window.height, (row + 1) * SIDE);
    for (let y = Math.max(window.y, row * SIDE); y < bottom; y++) {
      const start = Tile.indexOf(left % SIDE, y % SIDE);
      const place = (y - window.y) * window.width + left - window.x;
      to.set(cells.subarray(start, start + right - left), place);
    }
  }

  #tile(level: number, column: number, row: number): Tile {
    const slot = this.#levels[level];
    const { tile } = slot;
    const number = slot.first + row * sizeAt(this.#size, level + TILE_LEVELS).width + column;
    if (slot.held === number) return tile;
    slot.held = undefined;
    const area = areaOfTile(this.#size, level, column, row);
    tile.clear(area);
    if (level === rootLevel(this.#size)) {
      const root = viewOf(this.#data.readSealed(0, ROOT_BYTES)).getFloat64(0, true);
      tile.cells[Tile.indexOf(0, 0)] = Number.isFinite(root) ? root : NaN;
    } else {
      const parent = this.#tile(level + 1, column >> 1, row >> 1);
      const [left, top] = [(column & 1) * SIDE, (row & 1) * SIDE];
      for (let y = 0; y < area.height; y += 2) {
        for (let x = 0; x < area.width; x += 2) {
          const from = Tile.indexOf((left + x) >> 1, (top + y) >> 1);
          tile.cells[Tile.indexOf(x, y)] = parent.cells[from];
        }
      }
      tile.code(new BitReader(CONTEXTS, this.#bytesOfTile(number)));
    }
    slot.held = number;
    return tile;
  }

  #bytesOfTile(number: number): Uint8Array {
    const index = viewOf(this.#data.read(INDEX_START + number * OFFSET_BYTES, 2 * OFFSET_BYTES));
    const [start, end] = [index.getUint32(0, true), index.getUint32(OFFSET_BYTES, true)];
    if (end - start < SEAL_BYTES) throw this.#data.damage(`tile ${number} ends before it begins`);
    return this.#data.readSealed(start, end - start - SEAL_BYTES);
  }
}
