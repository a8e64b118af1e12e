// QDEM's own files as tiles, so that they can be cropped and joined like any other.
import { viewOf } from "../../data/bytes.ts";
import { NO_HEIGHT, type Cells, type Grid } from "../../data/grid.ts";
import { cutReader, memoryReader, type CellReader } from "../../data/grid-source.ts";
import type { Header } from "../../data/header.ts";
import { toHeight } from "../../data/height-scale.ts";
import { checkMortonSize } from "../../data/morton-file.ts";
import type { ByteSource } from "../../data/source-file.ts";
import type { DemTile } from "../../formats/import/read-dem.ts";
import { morton } from "../../procedures/morton.ts";

/** A Morton file is read in quadrants of this side, each of which is one stretch of it. */
const SIDE = 128;
const KEYS_ACROSS = Array.from({ length: SIDE }, (_, x) => morton(x, 0));

export function tileOfMortonFile(name: string, header: Header, source: ByteSource): DemTile {
  const { title, frame, heightUnit, step, offset } = header;
  checkMortonSize(source, frame);
  const isWhole = step === 1 && offset === 0;
  const read: CellReader["read"] = ({ x, y, width, height }, progress): Cells => {
    const words = new Int16Array(width * height);
    for (let top = y - (y % SIDE); top < y + height; top += SIDE) {
      const bottom = Math.min(top + SIDE, y + height);
      for (let left = x - (x % SIDE); left < x + width; left += SIDE) {
        const quadrant = viewOf(source.read(2 * morton(left, top), 2 * SIDE ** 2));
        const right = Math.min(left + SIDE, x + width);
        for (let row = Math.max(top, y); row < bottom; row++) {
          const rowKey = 2 * KEYS_ACROSS[row - top];
          for (let column = Math.max(left, x); column < right; column++) {
            const key = rowKey + KEYS_ACROSS[column - left];
            words[(row - y) * width + column - x] = quadrant.getInt16(2 * key, true);
          }
        }
      }
      progress?.((bottom - y) / height);
    }
    if (isWhole) return words;
    return new Float64Array(words).map((word) =>
      word === NO_HEIGHT ? NaN : toHeight(word, header),
    );
  };
  const reader = { block: { width: SIDE, height: SIDE }, read };
  const cut: DemTile["cut"] = (area) => cutReader(reader, area);
  return {
    name,
    title,
    frame,
    heightUnit,
    block: reader.block,
    slack: isWhole ? 0 : step / 2,
    cut,
  };
}

export function tileOfGrid(name: string, { title, frame, heightUnit, heights }: Grid): DemTile {
  const reader = memoryReader(heights, frame.width);
  const cut: DemTile["cut"] = (area) => cutReader(reader, area);
  return { name, title, frame, heightUnit, block: reader.block, cut };
}
