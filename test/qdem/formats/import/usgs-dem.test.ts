import { expect, test } from "vitest";
import { d24, e12, i6, padded, read, usgsBlocks, type UsgsProfile } from "./made-files.ts";

const SMALL: UsgsProfile[] = [
  { x: 600_000, y: 4_200_000, values: [1, 2] },
  { x: 600_030, y: 4_200_000, values: [3, -1] },
];
const NORTH_FIRST = [2, -1, 1, 3];
const LONG = [0, 1].map((column) => ({
  ...SMALL[column],
  values: Array.from({ length: 400 }, (_, i) => 1000 * column + i),
}));
const dem = (...args: Parameters<typeof usgsBlocks>) => read(padded(usgsBlocks(...args)));
const corners = (west: number, south: number, east: number, north: number) =>
  [west, south, west, north, east, north, east, south].map(d24).join("");

test("profiles are columns from the south, values are points, and an old header means NAD27", async () => {
  expect(await dem(SMALL)).toMatchObject({
    title: "TEST QUAD",
    heights: NORTH_FIRST,
    heightUnit: "metre",
    notes: "",
    frame: {
      width: 2,
      height: 2,
      west: 599_985,
      north: 4_200_045,
      dx: 30,
      dy: 30,
      crs: "EPSG:26710",
    },
  });
});

test.each<[string, (blocks: string[]) => string]>([
  ["no line ends", (blocks) => padded(blocks)],
  ["LF after full blocks", (blocks) => padded(blocks, "\n")],
  ["CR LF after full blocks", (blocks) => padded(blocks, "\r\n")],
  ["LF after trimmed blocks", (blocks) => blocks.join("\n")],
  ["CR LF after trimmed blocks", (blocks) => blocks.join("\r\n")],
  ["a short last block", (blocks) => padded(blocks).trimEnd()],
  ["a record C", (blocks) => padded([...blocks, [1, 0, 0, 3, 0, 1, 0, 0, 1, 23].map(i6).join("")])],
])("profiles of several blocks read alike with %s", async (_, join) => {
  const expected = Array.from({ length: 400 }, (_, row) => [399 - row, 1399 - row]).flat();
  expect((await read(join(usgsBlocks(LONG)))).heights).toEqual(expected);
});

test("a tilted sheet's profiles lie at their own y, with voids round them", async () => {
  const tilted = [SMALL[0], { ...SMALL[1], y: 4_200_030 }];
  const { heights, frame } = await dem(tilted, {
    546: corners(600_004, 4_200_007, 600_041, 4_200_052),
  });
  expect(heights).toEqual([NaN, -1, 2, 3, 1, NaN]);
  expect(frame).toMatchObject({ west: 599_985, north: 4_200_075 });
});

test.each<[string, (value: number) => string]>([
  ["three-digit exponents", (value) => d24(value).replace("D+", "D+0").slice(1)],
  ["lower-case exponents", (value) => value.toExponential(6).padStart(24)],
  ["no exponents", (value) => value.toFixed(9).padStart(24)],
  ["left-aligned reals", (value) => `  ${value.toFixed(1)}`.padEnd(24)],
  [
    "unnormalised reals and 0.",
    (value) => (value ? `${(value / 1e9).toFixed(15)}D+09` : "0.").padStart(24),
  ],
])("reals may have %s", async (_, real) => {
  expect(await dem(SMALL, {}, real)).toMatchObject({
    heights: NORTH_FIRST,
    frame: { north: 4_200_045 },
  });
});

test.each<[string, Record<number, string>]>([
  ["pattern 4 and no sides", { 150: i6(4), 540: i6(0) }],
  ["a profile count that is not right-aligned", { 858: "   2  " }],
  ["a record C that is promised but absent", { 810: i6(1) }],
  ["a real after the datum", { 915: "-0.100000" }],
  ["corners of a far wider sheet", { 546: corners(600_000, 4_200_000, 610_000, 4_200_030) }],
])("the header may have %s", async (_, fields) => {
  expect((await dem(SMALL, fields)).heights).toEqual(NORTH_FIRST);
});

test("the header gives feet, the datum and unequal spacings", async () => {
  expect(await dem(SMALL, { 534: i6(1), 816: e12(10), 890: " 4" })).toMatchObject({
    heightUnit: "foot",
    frame: { dx: 10, dy: 30, crs: "EPSG:26910" },
  });
});

test("heights are scaled after voids are found, and full fields may touch", async () => {
  const profile = { ...SMALL[0], base: 1500.5, values: [123456, 234567, -32767, -32767, 4] };
  const { heights } = await dem([profile], { 840: e12(0.01) });
  const expected = [1500.54, NaN, NaN, 3846.17, 2735.06];
  expect(heights.map((height) => Number(height.toFixed(9)))).toEqual(expected);
});

test("a sheet in arc-seconds lies by its corners, and filler far below its minimum is void", async () => {
  const profiles = [
    [98, -32000],
    [99, 97],
  ].map((values) => ({ x: 72_003, y: 165_600, values }));
  const blocks = usgsBlocks(profiles, {
    156: i6(0) + " ".repeat(6),
    528: i6(3),
    546: corners(68_400, 165_600, 72_000, 165_603),
    816: e12(3) + e12(3),
  });
  const swapped = blocks.map((block) => block.replace(/^ {5}1 {5}2/, i6(2) + i6(1)));
  const { heights, frame } = await read(padded(swapped));
  expect(heights).toEqual([NaN, 97, 98, 99]);
  expect(frame).toMatchObject({ dx: 1 / 1200, groundUnit: "degree", crs: "EPSG:4267" });
  expect(frame.west).toBeCloseTo(19 - 1 / 2400, 12);
});

test("a CDED whose header lost three bytes keeps its datum, and may be wholly void", async () => {
  const fields = { 156: i6(0), 528: i6(3), 738: d24(-32767), 887: " 4" };
  const [header, ...rest] = usgsBlocks(
    [{ x: -241_200, y: 176_400, values: [-32767, -32767] }],
    fields,
  );
  const { heights, frame } = await read(header.padEnd(1021) + padded(rest));
  expect([heights, frame.crs, Math.round(frame.west)]).toEqual([[NaN, NaN], "EPSG:4269", -67]);
});

test("values and profiles beyond the declared counts are passed over", async () => {
  const profiles = [{ ...SMALL[0], values: [1, 2, 7, 1, 7, 1], count: 2 }, SMALL[1], SMALL[0]];
  expect((await dem(profiles, { 858: i6(2) })).heights).toEqual(NORTH_FIRST);
});

test.each([
  [1024 + 60, /cut off: it holds 0 of the 2 profiles/],
  [4 * 1024, /cut off: it holds 1 of the 2 profiles/],
  [6 * 1024 + 84 * 6 - 1, /cut off: it holds 1 of the 2 profiles/],
])("a file cut at byte %i says how much is left", async (length, message) => {
  await expect(read(padded(usgsBlocks(LONG)).slice(0, length))).rejects.toThrow(message);
});

test.each([
  [{ 786: d24(0.3) }, /rotated/],
  [{ 858: i6(99_999) }, /limit is 16384/],
  [{ 828: e12(0) }, /spacing/],
])("a header with %o is refused", async (fields, message) => {
  await expect(dem(SMALL, fields)).rejects.toThrow(message);
});
