// Shaffer's elevation pyramid: a byte for each inner node, holding its four children's codes.
// The NW child's code is in the lowest two bits. The levels run from the root down to level 1, each
// row by row and sealed. Nodes wholly outside the grid are left out.
import { joinBytes } from "../../data/bytes.ts";
import { LARGEST_WORD } from "../../data/height-scale.ts";
import { rootLevel, type Size } from "../../data/tiles.ts";
import type { Rectangle } from "../../data/grid-source.ts";
import { SEAL_BYTES, sealed, type Section } from "../saved/saved-file.ts";
import { coarsened, sizeAt } from "../window.ts";
import { childCode, childVariance, rise, type PublishedCoding } from "./rules.ts";

/** The paper's ALLMIN and ALLVAR, and how the codes are read. */
export interface Root {
  readonly coding: PublishedCoding;
  readonly minimum: number;
  readonly variance: number;
}

/** The least and greatest word under each node of a level; the least is the greater if none is. */
interface Extremes extends Size {
  readonly lowest: Int16Array;
  readonly highest: Int16Array;
}

/** `wordAt` gives NaN for a void. */
export function encodeNodes(
  size: Size,
  { coding, minimum, variance }: Root,
  wordAt: (cell: number) => number,
): Uint8Array {
  const extremes = firstPass(size, wordAt);
  const nodes = extremes.map(({ lowest }, level) => new Uint8Array(level > 0 ? lowest.length : 0));

  const secondPass = (level: number, x: number, y: number, m: number, v: number): void => {
    const below = level - 1;
    const { width, height, lowest, highest } = extremes[below];
    for (let child = 0; child < 4; child++) {
      const column = 2 * x + (child & 1);
      const row = 2 * y + (child >> 1);
      const at = row * width + column;
      if (column >= width || row >= height || lowest[at] > highest[at]) continue;
      const code = childCode(coding, below, v, lowest[at] - m, highest[at] - lowest[at]);
      nodes[level][y * extremes[level].width + x] |= code << (2 * child);
      if (below === 0) continue;
      const childM = m + rise(coding, below, code, v);
      secondPass(below, column, row, childM, childVariance(coding, below, code, v));
    }
  };
  if (extremes.length > 1) secondPass(rootLevel(size), 0, 0, minimum, variance);
  return joinBytes(nodes.slice(1).reverse().map(sealed));
}

function firstPass(size: Size, wordAt: (cell: number) => number): Extremes[] {
  const levels = Array.from({ length: rootLevel(size) + 1 }, (_, level) => {
    const { width, height } = sizeAt(size, level);
    const lowest = new Int16Array(width * height).fill(LARGEST_WORD);
    return { width, height, lowest, highest: new Int16Array(width * height).fill(-LARGEST_WORD) };
  });
  const [base] = levels;
  for (let cell = 0; cell < base.lowest.length; cell++) {
    const word = wordAt(cell);
    if (!Number.isNaN(word)) base.lowest[cell] = base.highest[cell] = word;
  }
  levels.slice(1).forEach((above, below) => {
    const { width, height, lowest, highest } = levels[below];
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const parent = (y >> 1) * above.width + (x >> 1);
        above.lowest[parent] = Math.min(above.lowest[parent], lowest[y * width + x]);
        above.highest[parent] = Math.max(above.highest[parent], highest[y * width + x]);
      }
    }
  });
  return levels;
}

/**
 * Algorithm 1 for a window of a level's cells, reading only the nodes above it. It gives each
 * cell's M.
 */
export function decodeNodes(
  data: Section,
  size: Size,
  { coding, minimum, variance }: Root,
  window: Rectangle,
  level: number,
): Int32Array {
  let m = Int32Array.of(minimum);
  let v = Int32Array.of(variance);
  let offset = 0;
  for (let below = rootLevel(size) - 1; below >= level; below--) {
    const parents = coarsened(window, below + 1 - level);
    const children = coarsened(window, below - level);
    const levelSize = sizeAt(size, below + 1);
    const nodes = readNodes(data.from(offset), levelSize, parents);
    offset += levelSize.width * levelSize.height + SEAL_BYTES;

    const childM = new Int32Array(children.width * children.height);
    const childV = new Int32Array(below > level ? childM.length : 0);
    for (let y = children.y, at = 0; y < children.y + children.height; y++) {
      for (let x = children.x; x < children.x + children.width; x++, at++) {
        const parent = ((y >> 1) - parents.y) * parents.width + (x >> 1) - parents.x;
        const code = (nodes[parent] >> (2 * ((x & 1) + 2 * (y & 1)))) & 0b11;
        childM[at] = m[parent] + rise(coding, below, code, v[parent]);
        if (below > level) childV[at] = childVariance(coding, below, code, v[parent]);
      }
    }
    [m, v] = [childM, childV];
  }
  return m;
}

/** A level's seal can be checked only when the whole level is wanted. */
function readNodes(data: Section, level: Size, { x, y, width, height }: Rectangle): Uint8Array {
  if (width === level.width && height === level.height) return data.readSealed(0, width * height);
  return joinBytes(
    Array.from({ length: height }, (_, row) => data.read((y + row) * level.width + x, width)),
  );
}
