// One tile of the lossless pyramid. Its cells in even rows and columns are the level above. The
// centres between them are interpolated first, then the rest, and only the misses are coded.
// Saved files depend on every step and constant here.
import type { Size } from "../../data/tiles.ts";
import type { BitCoder } from "./bit-coder.ts";

export const TILE_LEVELS = 6;
export const SIDE = 1 << TILE_LEVELS;
/** Voids surround the tile, as far out as interpolation looks. */
const MARGIN = 3;
const ROW = SIDE + 2 * MARGIN;

interface Pass {
  /** The steps from a new cell to two of the four nearest known ones, a right angle apart. */
  readonly u: number;
  readonly v: number;
  /** The steps to nearby cells that may have been coded before it. */
  readonly done: readonly number[];
}
const DIAGONAL: Pass = { u: ROW + 1, v: ROW - 1, done: [-2, -2 * ROW - 2, -2 * ROW, -2 * ROW + 2] };
const UPRIGHT: Pass = { u: 1, v: ROW, done: [-2, -ROW - 1, -ROW + 1, -2 * ROW, -1, 1, -ROW, ROW] };

// Contexts: five for voids, by the neighbours that are ground; then a row for each size of miss.
const VOID_CONTEXTS = 5;
const LONGEST_RUN = 14;
const LEVEL_GROUND = 0;
const LARGE_MISSES = 8;
export const CONTEXTS = VOID_CONTEXTS + (LARGE_MISSES + 2) * LONGEST_RUN;

export class Tile {
  /** The cells are 32-bit whole numbers; NaN is a void. */
  readonly cells = new Float64Array(ROW * ROW);
  readonly #misses = new Float64Array(ROW * ROW);
  #size: Size = { width: 0, height: 0 };

  static indexOf(x: number, y: number): number {
    return (y + MARGIN) * ROW + x + MARGIN;
  }

  clear(size: Size): void {
    this.#size = size;
    this.cells.fill(NaN);
    this.#misses.fill(NaN);
  }

  /** A writer needs every cell to be set. A reader needs the level above, and sets the rest. */
  code(coder: BitCoder): void {
    const { width, height } = this.#size;
    for (let y = 1; y < height; y += 2) {
      for (let x = 1; x < width; x += 2) this.#codeCell(coder, Tile.indexOf(x, y), DIAGONAL);
    }
    for (let y = 0; y < height; y++) {
      for (let x = 1 - (y & 1); x < width; x += 2) {
        this.#codeCell(coder, Tile.indexOf(x, y), UPRIGHT);
      }
    }
  }

  #codeCell(coder: BitCoder, at: number, pass: Pass): void {
    const { cells } = this;
    let known = 0;
    let sum = 0;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let i = 0; i < 4; i++) {
      const near = cells[at + (i & 1 ? 1 : -1) * (i & 2 ? pass.u : pass.v)];
      if (Number.isNaN(near)) continue;
      known++;
      sum += near;
      if (near < lowest) lowest = near;
      if (near > highest) highest = near;
    }
    const expectsVoid = known === 0;
    if (coder.code(known, Number.isNaN(cells[at]) !== expectsVoid) !== expectsVoid) return;

    const spread = expectsVoid ? 0 : highest - lowest;
    let guess = expectsVoid ? 0 : lowest;
    if (spread > 0) guess = this.#interpolate(at, pass, nearest(sum / known));
    const likely = this.#likelyMiss(at, pass, spread);
    const miss = codeMiss(coder, (cells[at] - guess) | 0, likely, spread === 0);
    cells[at] = (guess + miss) | 0;
    this.#misses[at] = Math.abs(miss);
  }

  /** A cubic through the nearest twelve cells or, by an edge or a void, what there is. */
  #interpolate(at: number, { u, v }: Pass, mean: number): number {
    const z = this.cells;
    const alongU = z[at - u] + z[at + u];
    const alongV = z[at - v] + z[at + v];
    const outer =
      z[at + 2 * u + v] +
      z[at + 2 * u - v] +
      z[at - 2 * u + v] +
      z[at - 2 * u - v] +
      z[at + 2 * v + u] +
      z[at + 2 * v - u] +
      z[at - 2 * v + u] +
      z[at - 2 * v - u];
    const cubic = (10 * (alongU + alongV) - outer) / 32;
    if (!Number.isNaN(cubic)) return nearest(cubic);
    if (Number.isNaN(alongU) === Number.isNaN(alongV)) return mean;
    return nearest((Number.isNaN(alongU) ? alongV : alongU) / 2);
  }

  /** The mean miss of the nearby cells that are done, with a little of the slope, in quarters. */
  #likelyMiss(at: number, { done }: Pass, spread: number): number {
    let count = 1;
    let sum = spread / 8;
    for (let i = 0; i < done.length; i++) {
      const miss = this.#misses[at + done[i]];
      if (Number.isNaN(miss)) continue;
      count++;
      sum += miss;
    }
    return Math.min((4 * sum) / count, 2 ** 30) | 0;
  }
}

const nearest = (value: number): number => Math.floor(value + 0.5) | 0;

/** A Rice code of 0, -1, 1, -2, ..., whose unary part is learned for each likely size. */
function codeMiss(coder: BitCoder, miss: number, likely: number, isLevel: boolean): number {
  const folded = ((miss << 1) ^ (miss >> 31)) >>> 0;
  const quarters = likely + 1;
  const octave = 31 - Math.clz32(quarters);
  const halfOctaves = 2 * octave + (octave > 0 ? (quarters >>> (octave - 1)) & 1 : 1);
  const lowBits = Math.max(octave - 2, 0);
  const size = halfOctaves < LARGE_MISSES ? halfOctaves : LARGE_MISSES + (halfOctaves & 1);
  const row = VOID_CONTEXTS + LONGEST_RUN * (isLevel && lowBits === 0 ? LEVEL_GROUND : size);

  let run = 0;
  while (run < LONGEST_RUN && coder.code(row + run, folded >>> lowBits > run)) run++;
  let coded: number;
  if (run < LONGEST_RUN) {
    coded = (run << lowBits) | codePlainly(coder, folded, lowBits);
  } else {
    const length = codePlainly(coder, 31 - Math.clz32(folded), 5);
    coded = (1 << length) | codePlainly(coder, folded, length);
  }
  return (coded >>> 1) ^ -(coded & 1);
}

/** The low bits of a number, each at even odds. */
function codePlainly(coder: BitCoder, value: number, bits: number): number {
  let coded = 0;
  for (let bit = 0; bit < bits; bit++) {
    if (coder.codeAtOdds(1, 1, ((value >>> bit) & 1) === 1)) coded |= 1 << bit;
  }
  return coded;
}
