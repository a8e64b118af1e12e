// The body of a .pyr file in each coding: its own fields, its data, and how to read a window back.
// Every file has the fields "minimum", "maximum" and "coding".
//
// The published codings add "height step", "height offset" and "mask bytes". The mask, if there is
// one, is a tile pyramid (lossless.ts) of zeros and voids. The nodes follow it (published.ts).
//
// The lossless coding adds "heights", which says how they become 32-bit whole numbers:
//
//   decimal, decimal float32   the height, moved left by its "decimal places", in a tile pyramid
//   float32                    its bits, all but the sign inverted if it is negative, likewise
//   float64                    the same in two halves, upper and lower, with a tile pyramid each;
//                              the first has "first part bytes"
//   list                       its rank among the "listed heights", which come first, as sealed
//                              float64s
import { joinBytes } from "../../data/bytes.ts";
import type { Field, Fields } from "../../data/fields.ts";
import type { Grid } from "../../data/grid.ts";
import { toHeight, toWord, type HeightScale } from "../../data/height-scale.ts";
import type { Rectangle } from "../../data/grid-source.ts";
import type { SavedFile } from "../saved/saved-file.ts";
import { chooseHeightCode, formatHeightCode, readHeightCode } from "./height-code.ts";
import { encodeLossless, LosslessReader } from "./lossless.ts";
import { decodeNodes, encodeNodes, type Root } from "./published.ts";
import { rootVariance, type PublishedCoding } from "./rules.ts";

export interface Body {
  readonly fields: readonly Field[];
  readonly data: Uint8Array;
}

/** The heights in a window of a level's cells. */
export type LevelReader = (window: Rectangle, level: number) => Float64Array;

const byteCount = (fields: Fields, name: string): number => fields.whole(name, 0, 2 ** 32);

/** The codes stand for the words of a Morton file. They cannot say "void", so a mask goes first. */
export function publishedBody(grid: Grid, coding: PublishedCoding, scale: HeightScale): Body {
  const { frame, heights } = grid;
  const mask = heights.some(Number.isNaN)
    ? encodeLossless(frame, (cell) => (Number.isNaN(heights[cell]) ? NaN : 0))
    : new Uint8Array();
  const nodes = encodeNodes(frame, rootOf(coding, scale), (cell) => toWord(heights[cell], scale));
  return {
    fields: [
      ["height step", scale.step],
      ["height offset", scale.offset],
      ["mask bytes", mask.length],
    ],
    data: joinBytes([mask, nodes]),
  };
}

export function publishedReader(
  { fields, data, description: { frame } }: SavedFile,
  coding: PublishedCoding,
): LevelReader {
  const scale: HeightScale = {
    minimum: fields.number("minimum"),
    maximum: fields.number("maximum"),
    step: fields.positive("height step"),
    offset: fields.number("height offset"),
  };
  const maskBytes = byteCount(fields, "mask bytes");
  const mask = maskBytes > 0 ? new LosslessReader(data, frame) : undefined;
  return (window, level) => {
    const words = decodeNodes(data.from(maskBytes), frame, rootOf(coding, scale), window, level);
    const heights = mask?.read(window, level) ?? new Float64Array(words.length);
    for (let cell = 0; cell < words.length; cell++) heights[cell] += toHeight(words[cell], scale);
    return heights;
  };
}

function rootOf(coding: PublishedCoding, scale: HeightScale): Root {
  const minimum = toWord(scale.minimum, scale);
  return { coding, minimum, variance: rootVariance(toWord(scale.maximum, scale) - minimum) };
}

export function losslessBody({ frame, heights }: Grid, { minimum, maximum }: HeightScale): Body {
  const code = chooseHeightCode(heights, Math.max(-minimum, maximum));
  const parts = code.parts.map((wholeOf) =>
    encodeLossless(frame, (cell) => (Number.isNaN(heights[cell]) ? NaN : wholeOf(heights[cell]))),
  );
  const { fields, data } = formatHeightCode(code);
  return {
    fields: [...fields, ["first part bytes", parts.length > 1 ? parts[0].length : undefined]],
    data: joinBytes([data, ...parts]),
  };
}

export function losslessReader({ fields, data, description: { frame } }: SavedFile): LevelReader {
  const { code, rest } = readHeightCode(fields, data);
  const parts = code.parts.map(
    (_, part) =>
      new LosslessReader(rest.from(part && byteCount(fields, "first part bytes")), frame),
  );
  return (window, level) => {
    const [first, second = first] = parts.map((part) => part.read(window, level));
    for (let cell = 0; cell < first.length; cell++) {
      if (!Number.isNaN(first[cell])) first[cell] = code.heightOf(first[cell], second[cell]);
    }
    return first;
  };
}
