// Turns any heights into 32-bit whole numbers and back exactly, so that close heights get close numbers.
import { bytesOf } from "../../data/bytes.ts";
import type { Field, Fields } from "../../data/fields.ts";
import { MAX_SIDE } from "../../data/frame.ts";
import type { Grid } from "../../data/grid.ts";
import { SEAL_BYTES, sealed, type Section } from "../saved/saved-file.ts";

const KINDS = ["decimal", "decimal float32", "float32", "float64", "list"] as const;

export interface HeightCode {
  readonly kind: (typeof KINDS)[number];
  readonly places?: number;
  /** The different heights, in rising order. */
  readonly list?: Float64Array;
  /** One whole number for each height, or two for float64. */
  readonly parts: readonly ((height: number) => number)[];
  readonly heightOf: (first: number, second: number) => number;
}

const MOST_PLACES = 9;
const FLOAT32_STEP = 2 ** -23;
const LIST_ENTRY_BYTES = Float64Array.BYTES_PER_ELEMENT;
const scratch = new DataView(new ArrayBuffer(8));

function decimalCode(places: number, isFloat32: boolean): HeightCode {
  const scale = Number(`1e${places}`);
  return {
    kind: isFloat32 ? "decimal float32" : "decimal",
    places,
    parts: [(height) => Math.round(height * scale) | 0],
    heightOf: (whole) => (isFloat32 ? Math.fround(whole / scale) : whole / scale),
  };
}

/** A float's bits rise with its size, once a negative one's are turned over. This undoes itself. */
const ordered = (bits: number): number => bits ^ ((bits >> 31) >>> 1);

const FLOAT32_CODE: HeightCode = {
  kind: "float32",
  parts: [
    (height) => {
      scratch.setFloat32(0, height);
      return ordered(scratch.getInt32(0));
    },
  ],
  heightOf: (whole) => {
    scratch.setInt32(0, ordered(whole));
    return scratch.getFloat32(0);
  },
};

const FLOAT64_CODE: HeightCode = {
  kind: "float64",
  parts: [0, 4].map((offset) => (height) => {
    scratch.setFloat64(0, height);
    return ordered(scratch.getInt32(offset));
  }),
  heightOf: (high, low) => {
    scratch.setInt32(0, ordered(high));
    scratch.setInt32(4, ordered(low));
    return scratch.getFloat64(0);
  },
};

function listCode(list: Float64Array): HeightCode {
  const rankOf = (height: number): number => {
    let [rank, beyond] = [0, list.length];
    while (beyond - rank > 1) {
      const middle = (rank + beyond) >> 1;
      if (list[middle] <= height) rank = middle;
      else beyond = middle;
    }
    return rank;
  };
  return { kind: "list", list, parts: [rankOf], heightOf: (rank) => list[rank] };
}

/** `largest` is the greatest size of any height. */
export function chooseHeightCode(heights: Grid["heights"], largest: number): HeightCode {
  const places = Array.from({ length: MOST_PLACES + 1 }, (_, count) => count);
  const coarserThanFloat32 = places.filter((count) => 10 ** -count > largest * FLOAT32_STEP);
  const candidates = [
    ...coarserThanFloat32.flatMap((count) => [decimalCode(count, false), decimalCode(count, true)]),
    FLOAT32_CODE,
    ...places.slice(coarserThanFloat32.length).map((count) => decimalCode(count, false)),
  ];
  const isExact = ({ parts: [wholeOf], heightOf }: HeightCode): boolean =>
    heights.every((height) => Number.isNaN(height) || heightOf(wholeOf(height), 0) === height);
  const code = candidates.find(isExact) ?? FLOAT64_CODE;
  return listWhereShorter(heights, code) ?? code;
}

/** Terraces, or whole feet given in metres, use few of the numbers that `code` can spell. */
function listWhereShorter(heights: Grid["heights"], code: HeightCode): HeightCode | undefined {
  const distance = (a: number, b: number): number =>
    Math.abs(code.parts[0](a) - code.parts[0](b)) * 2 ** (32 * (code.parts.length - 1));
  let changes = 0;
  for (let cell = 1; cell < heights.length; cell++) {
    if (!(Math.abs(heights[cell] - heights[cell - 1]) > 0)) continue;
    if (distance(heights[cell], heights[cell - 1]) === 1) return undefined;
    changes++;
  }
  const sorted = heights.toSorted();
  const list = Float64Array.from(
    sorted.filter((height, i) => !Number.isNaN(height) && height !== sorted[i - 1]),
  );
  const gaps = list.subarray(1).map((height, i) => distance(height, list[i]));
  const usualGap = gaps.sort().at(gaps.length >> 1) ?? 1;
  const bitsSaved = changes * Math.log2(usualGap);
  return bitsSaved > 8 * list.byteLength ? listCode(list) : undefined;
}

/** The list, if there is one, opens the data. */
export function formatHeightCode({ kind, places, list }: HeightCode): {
  fields: Field[];
  data: Uint8Array;
} {
  return {
    fields: [
      ["heights", kind],
      ["decimal places", places],
      ["listed heights", list?.length],
    ],
    data: list ? sealed(bytesOf(list)) : new Uint8Array(),
  };
}

export function readHeightCode(fields: Fields, data: Section): { code: HeightCode; rest: Section } {
  const kind = fields.choice("heights", KINDS);
  if (kind === "float32") return { code: FLOAT32_CODE, rest: data };
  if (kind === "float64") return { code: FLOAT64_CODE, rest: data };
  if (kind === "list") {
    const length = LIST_ENTRY_BYTES * fields.whole("listed heights", 1, MAX_SIDE ** 2);
    const list = new Float64Array(new Uint8Array(data.readSealed(0, length)).buffer);
    return { code: listCode(list), rest: data.from(length + SEAL_BYTES) };
  }
  const places = fields.whole("decimal places", 0, MOST_PLACES);
  return { code: decimalCode(places, kind === "decimal float32"), rest: data };
}
