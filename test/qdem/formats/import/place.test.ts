// Tiles, crops and named voids, and reading no more of a file than they need.
import fc from "fast-check";
import { zlibSync } from "fflate";
import { describe, expect, test } from "vitest";
import { formatCoverage } from "../../../../qdem/data/coverage.ts";
import { wordNote } from "../../../../emulator/common/observer.ts";
import { decodeCoverage } from "../../../../qdem/data/coverage-grid.ts";
import { demFromGrid, gridFromDem } from "../../../../qdem/data/dem.ts";
import { asFloats, type Grid } from "../../../../qdem/data/grid.ts";
import { frameOfWindow, type Rectangle } from "../../../../qdem/data/grid-source.ts";
import { formatHeader } from "../../../../qdem/data/header.ts";
import { fileFromParts, type SourceFile } from "../../../../qdem/data/source-file.ts";
import { formatAsciiGrid } from "../../../../qdem/formats/export/ascii-grid.ts";
import { encodeGeoTiff } from "../../../../qdem/formats/export/geotiff.ts";
import type { GridOptions } from "../../../../qdem/formats/import/read-dem.ts";
import { DISPLAYS } from "../../../../qdem/maps/query.ts";
import { openGridSource, readCoverage } from "../../../../qdem/session/disk/open-data.ts";
import { readDem, readHeights } from "../../../../qdem/session/disk/open-data.ts";
import { classesOf, coverageOf, frameOf, gridOf, hills } from "../../../support/ground.ts";
import { asciiGrid, blockTiff, fileOf, geoKeys, metered } from "./made-files.ts";

const FRAME = frameOf(20, 18, { west: 500_000, north: 5_200_000, crs: "EPSG:32632" });
const ground = (x: number, y: number) => ((x * y) % 23 === 7 ? NaN : hills(x, y));
const WHOLE = gridOf(FRAME, ground);

const part = (window: Rectangle, at = ground) =>
  gridOf(frameOfWindow(FRAME, window), (x, y) => at(x + window.x, y + window.y));

const asTiff = async (name: string, grid: Grid) =>
  fileOf(name, Buffer.concat([...(await encodeGeoTiff(grid))]));
const asText = (name: string, grid: Grid) =>
  fileOf(name, [...formatAsciiGrid(grid)].join(""), { [`${name}.prj`]: grid.frame.crs ?? "" });
const asPrepared = (name: string, grid: Grid) => {
  const { header, morton } = demFromGrid(grid);
  return fileOf(`${name}.hdr`, formatHeader(header), { [`${name}.mor`]: morton.bytes() });
};
const KINDS = [asTiff, asText, asPrepared];

async function open(files: SourceFile | SourceFile[], options: GridOptions = {}) {
  const notes: string[] = [];
  const { frame, heights } = await readHeights(files, options, {
    note: (n) => notes.push(wordNote(n, "command")),
  });
  return { frame, heights: [...heights], notes: notes.join("\n") };
}

const contentsOf = ({ frame, heights }: Grid) => ({ frame, heights: [...heights] });
const text = (name: string, rows: number[][], keys = {}, prj = "") =>
  fileOf(name, asciiGrid(rows, keys), { [`${name}.prj`]: prj });

describe("tiles", () => {
  test("in any order and format, with or without shared edges, give every map of the whole", async () => {
    const wholeDem = demFromGrid(WHOLE);
    const maps = DISPLAYS.map((display) => classesOf({ dem: wholeDem, analysis: { display } }));
    const cuts = fc.record({
      x: fc.integer({ min: 3, max: 16 }),
      y: fc.integer({ min: 3, max: 14 }),
      overlap: fc.nat(2),
      order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
      kind: fc.nat(2),
    });
    const property = fc.asyncProperty(cuts, async ({ x, y, overlap, order, kind }) => {
      const files = order.map((i) => {
        const across = i & 1 ? { x, width: 20 - x } : { x: 0, width: x + overlap };
        const down = i & 2 ? { y, height: 18 - y } : { y: 0, height: y + overlap };
        return KINDS[(kind + i) % 3](`t${i}`, part({ ...across, ...down }));
      });
      const dem = await readDem(await Promise.all(files));
      expect(contentsOf(gridFromDem(dem))).toEqual(contentsOf(WHOLE));
      expect(DISPLAYS.map((display) => classesOf({ dem, analysis: { display } }))).toEqual(maps);
    });
    await fc.assert(property, { seed: 1985, numRuns: 10 });
  });

  test("leave voids where there is none, and fill each other's voids", async () => {
    const tiles = [text("a", [[1, -9999]]), text("b", [[2]], { xllcorner: 1010 })];
    const { heights, notes } = await open([...tiles, text("c", [[4]], { xllcorner: 1030 })]);
    expect(heights).toEqual([1, 2, NaN, 4]);
    expect(notes.match(/no height unit/g)).toHaveLength(1);
    expect((await open([tiles[1], text("c", [[4]], { xllcorner: 1030 })])).notes).toMatch(/gaps/);
  });

  test("meet at 180 degrees", async () => {
    const at = (west: number) => ({ xllcorner: west, yllcorner: -17, cellsize: 0.0625 });
    const tiles = [text("w", [[3, 4]], at(-180)), text("e", [[1, 2]], at(179.875))];
    expect(await open(tiles)).toMatchObject({ heights: [1, 2, 3, 4], frame: { west: 179.875 } });
    expect((await open(tiles, { crop: [179.95, -17, -179.95, -16.95] })).heights).toEqual([2, 3]);
  });

  test("that differ along a shared edge give one answer in either order, with a note", async () => {
    const tiles = [text("a", [[1, 2]]), text("b", [[9, 3]], { xllcorner: 1010 })];
    for (const files of [tiles, tiles.toReversed()]) {
      const { heights, notes } = await open(files);
      expect(heights).toEqual([1, 2, 3]);
      expect(notes).toContain(
        "a and b differ along their shared edge, as in 2 and 9 at 1015, 2005",
      );
    }
  });

  test.each([
    [text("b", [[1]], { cellsize: 20 }), /cell sizes are 10 x 10 and 20 x 20|20 x 20 and 10 x 10/],
    [text("b", [[1]], { xllcorner: 1025 }), /out of line by 0.50 of a cell/],
    [text("b", [[1]], { xllcorner: 1020 }, "EPSG:32633"), /systems are EPSG:32632 and EPSG:32633/],
    [text("b", [[1, 5]]), /overlap and differ, as in 2 and 5/],
    [asPrepared("b", gridOf(frameOf(1, 1), hills, "foot")), /height units are metre and foot/],
  ])("that do not fit are refused with the reason (%#)", async (other, reason) => {
    await expect(open([text("a", [[1, 2]], {}, "EPSG:32632"), other])).rejects.toThrow(reason);
  });

  test("may spell one system in two ways", async () => {
    const other = text(
      "b",
      [[2]],
      { xllcorner: 1010 },
      "+proj=utm +zone=32 +datum=WGS84 +units=m +no_defs",
    );
    expect((await open([text("a", [[1]], {}, "EPSG:32632"), other])).heights).toEqual([1, 2]);
  });

  test("of classes are joined and cropped too", async () => {
    const stored = coverageOf(
      frameOf(2, 1, { west: 1020, north: 2010, dx: 10, dy: 10 }),
      (x) => 7 + x,
    );
    const files = [fileOf("b.2dre", formatCoverage(stored)), text("a", [[5, 6]])];
    const joined = await readCoverage(files, undefined, { crop: [1010, 2000, 1030, 2010] });
    expect([...decodeCoverage(joined).classes]).toEqual([6, 7]);
  });
});

describe("a crop", () => {
  const WINDOW = { x: 3, y: 2, width: 9, height: 11 };
  const crop = [500_090, 5_199_610, 500_360, 5_199_940];

  test.each(KINDS)("is the cells within it, in their place (%#)", async (kind) => {
    expect(await open(await kind("a", WHOLE), { crop })).toMatchObject(contentsOf(part(WINDOW)));
  });

  test("takes every cell that it touches, and is cut to fit with a note", async () => {
    const file = asText("a", WHOLE);
    const ragged = await open(file, { crop: [500_119, 5_199_639, 500_331, 5_199_911] });
    expect(ragged.frame).toEqual(part(WINDOW).frame);
    const { frame, notes } = await open(file, { crop: [0, 0, 500_060, 5_199_520] });
    expect(frame).toEqual(part({ x: 0, y: 16, width: 2, height: 2 }).frame);
    expect(notes).toContain("spans only 500000,5199460,500600,5200000");
  });

  test("of a prepared DEM keeps its heights to the last digit, and has its own range", async () => {
    const file = asPrepared(
      "a",
      gridOf(FRAME, (x, y) => 77.7 * x + y / 3),
    );
    const whole = gridFromDem(await readDem(file)).heights;
    const cropped = await readDem(file, { crop });
    const expected = part(WINDOW, (x, y) => whole[20 * y + x]);
    expect(contentsOf(gridFromDem(cropped))).toEqual(contentsOf(expected));
    expect(cropped.header.minimum).toBe(expected.heights[0]);
  });

  test("cures a step that is too coarse for a gentle valley floor", async () => {
    const valley = (x: number, y: number) => (x < 15 ? 100 - 0.004 * y : 1600);
    const file = await asTiff("a", gridOf(FRAME, valley));
    const aspects = async (options: GridOptions) =>
      classesOf({ dem: await readDem(file, options), analysis: { display: "aspect", classes: 8 } });
    expect(await aspects({})).toContain(0);
    const floor = await aspects({ crop: [500_000, 5_199_460, 500_450, 5_200_000] });
    expect(new Set(floor)).toEqual(new Set([5, -32768]));
  });

  test.each<[GridOptions, RegExp]>([
    [{ crop: [1, 2, 3] }, /four numbers/],
    [{ crop: [500_300, 5_199_610, 500_000, 5_199_940] }, /west is not below east/],
    [{ crop: [9, 46, 10, 47] }, /misses it.*own coordinates, --around LAT,LON takes degrees/],
    [{ crop, around: [47, 9] }, /cannot both/],
    [{ around: [-122, 46] }, /a latitude and then a longitude/],
    [{ around: [9, 47] }, /latitude 9, longitude 47.* is not on it/],
    [{ void: NaN }, /named by a number/],
  ])("%j is refused", async (options, message) => {
    await expect(open(asText("a", WHOLE), options)).rejects.toThrow(message);
  });
});

describe("a named void", () => {
  const spiked = (x: number, y: number) => (x === 4 && y === 4 ? 32767 : hills(x, y));

  test.each(KINDS)("leaves the range of heights (%#)", async (kind) => {
    const dem = await readDem(await kind("a", gridOf(FRAME, spiked)), { void: 32767 });
    expect(dem.header.maximum).toBe(640);
    expect(gridFromDem(dem).heights.filter(Number.isNaN)).toHaveLength(1);
  });

  test("matches a 32-bit height, and a prepared one that was rounded", async () => {
    const grid = gridOf(frameOf(3, 1), (x) => Math.fround([-999.9, 0.1, 700.3][x]));
    for (const kind of [asTiff, asPrepared]) {
      const { heights } = await open(await kind("a", grid), { void: [-999.9, 700.3] });
      expect(heights.map(Number.isNaN)).toEqual([true, false, true]);
    }
  });

  test("that is in no cell gets a note", async () => {
    expect((await open(text("a", [[1]]), { void: 2 })).notes).toMatch(/no value of 2/);
  });
});

describe("a file of 36000 x 36000 cells", () => {
  // From 6 E, 48 N, 12,000 cells to the degree: class 10 to the west of column 24,100, and then 30.
  const block = (split: number) =>
    zlibSync(
      new Uint8Array(1024 * 1024).map((_, i) => (i % 1024 < split ? 10 : 30)),
      { level: 1 },
    );
  const [edge, broken] = [block(24_100 % 1024), Uint8Array.of(...Array(2000).fill(7))];
  // Only the two blocks under the places that are asked for can be decoded.
  const blocks = Array.from({ length: 36 * 36 }, (_, i) =>
    i % 36 === 23 && [11, 12].includes(Math.floor(i / 36)) ? edge : broken,
  );
  const bytes = blockTiff(
    blocks,
    ...[256, 257].map((tag) => [tag, 4, [36_000]] as const),
    ...[322, 323].map((tag) => [tag, 3, [1024]] as const),
    [258, 3, [8]],
    [259, 3, [8]],
    [339, 3, [1]],
    [33550, 12, [1 / 12_000, 1 / 12_000, 0]],
    [33922, 12, [0, 0, 0, 6, 48, 0]],
    geoKeys([1024, 2], [2048, 4326]),
  );
  const file = fileOf("cover.tif", bytes);

  test("is refused whole, with the way to cut it", async () => {
    await expect(open(file)).rejects.toThrow(/limit is 16384 a side: --crop .* 6,45,9,48/);
  });

  test("is a coverage, read only under the DEM", async () => {
    const second = { dx: 1 / 3600, dy: 1 / 3600, groundUnit: "degree", crs: "EPSG:4326" } as const;
    const onto = frameOf(64, 64, { west: 8, north: 47, ...second });
    const { classes } = decodeCoverage(await readCoverage(file, onto));
    const count = (value: number) => classes.filter((each) => each === value).length;
    expect([count(10), count(30)]).toEqual([30 * 64, 34 * 64]);
  });

  test("gives a screenful around a place", async () => {
    const { frame, read } = await openGridSource(file, { around: [46.99995, 8.00505] });
    expect(frame).toMatchObject({ width: 640, height: 480 });
    expect([frame.west, frame.north].map((edge) => Math.round(edge * 12_000))).toEqual([
      8 * 12_000 + 60 - 320,
      47 * 12_000 + 240,
    ]);
    expect([...read({ x: 359, y: 240, width: 2, height: 1 })]).toEqual([10, 30]);
  });

  test("moves the screenful inward at a corner", async () => {
    const { frame } = await openGridSource(file, { around: [47.999, 6.001] });
    expect(frame).toMatchObject({ width: 640, height: 480, west: 6, north: 48 });
  });
});

describe("only the blocks that are needed are read", () => {
  /** A square of bytes from 0, 0 in cells of 1 m. Each block holds its own number, and is told by it. */
  function numbered(side: number, blockWidth: number, blockHeight: number) {
    const count = (side / blockWidth) * (side / blockHeight);
    const blocks = Array.from({ length: count }, (_, i) =>
      zlibSync(new Uint8Array(blockWidth * blockHeight).fill(i)),
    );
    const shape = blockWidth < side ? { 322: blockWidth, 323: blockHeight } : { 278: blockHeight };
    const fields = Object.entries({ 256: side, 257: side, 258: 8, 259: 8, 339: 1, ...shape });
    const bytes = blockTiff(
      blocks,
      ...fields.map(([tag, value]) => [Number(tag), 3, [value]] as const),
      [33550, 12, [1, 1, 0]],
      [33922, 12, [0, 0, 0, 0, side, 0]],
    );
    const blocksRead: number[] = [];
    const read = (at: number, length: number) => {
      const part = bytes.subarray(at, at + length);
      const index = blocks.findIndex((block) => part.equals(block));
      if (index >= 0) blocksRead.push(index);
      return part;
    };
    return { file: fileFromParts({ name: "a.tif", size: bytes.length, read }), blocksRead };
  }
  const cellsOf = (size: number, side: number, west: number, north: number) =>
    frameOf(side, side, { west, north, dx: size, dy: size });

  test("by a crop, once each", async () => {
    const { file, blocksRead } = numbered(256, 32, 32);
    await readDem(file, { crop: [60, 190, 70, 200] });
    expect(blocksRead).toEqual([9, 10, 17, 18]);
  });

  test.each([
    ["finer", 32, 32, cellsOf(0.5, 20, 60, 200), [9, 10, 17, 18]],
    ["coarser", 32, 32, cellsOf(16, 4, 32, 224), [9, 10, 17, 18]],
    ["coarser than the strips", 256, 1, cellsOf(64, 4, 0, 256), [32, 96, 160, 224]],
  ])("under a DEM whose cells are %s, once each", async (_, width, height, onto, expected) => {
    const { file, blocksRead } = numbered(256, width, height);
    const { names } = await readCoverage(file, onto);
    expect(blocksRead.toSorted((a, b) => a - b)).toEqual(expected);
    expect([...names.keys()]).toEqual(expected);
  });
});

test("a place is found on a projected grid", async () => {
  // 9 E is the middle of UTM zone 32, and 45 N is 0.9996 of 4,984,944 m up the meridian.
  const frame = frameOf(700, 500, { west: 496_395, north: 4_985_405, dx: 10, dy: 10 });
  const file = await asTiff(
    "a",
    gridOf({ ...frame, crs: "EPSG:32632" }, () => 1),
  );
  expect((await openGridSource(file, { around: [45, 9] })).frame).toMatchObject({
    west: 496_795,
    north: 4_985_355,
  });
  const unplaced = openGridSource(text("a", [[1]]), { around: [45, 9] });
  await expect(unplaced).rejects.toThrow(/names no coordinate system.*--crs/);
});

test("a crop reads little of a large file", async () => {
  const bytes = Buffer.alloc(2 * 1201 * 1201);
  bytes.writeInt16BE(1917, 2 * (600 * 1201 + 900));
  const { file, meter } = metered("N44W072.hgt", bytes);
  const { heights } = await open(file, { crop: [-71.251, 44.499, -71.249, 44.501] });
  expect(heights).toEqual([0, 0, 0, 0, 1917, 0, 0, 0, 0]);
  expect(meter.bytes).toBeLessThan(bytes.length / 10);
});

test("any window of a file has the values of the whole, whatever was read before", async () => {
  // -9999 is an unmarked void where it stands alone, and ground where -9500 is in another row.
  const sparse = (deepest: number) =>
    gridOf(FRAME, (x, y) => (y === 17 ? deepest : x === y ? -9999 : hills(x, y)));
  const tiled = (grid: Grid, ySpacing: number) => {
    const stored = (x: number, y: number) => grid.heights[20 * (ySpacing > 0 ? y : 17 - y) + x];
    const blocks = [0, 1, 2, 3].map((n) => {
      const at = (i: number) => stored(16 * (n & 1) + (i % 16), 8 * (n & 2) + (i >> 4));
      return zlibSync(new Uint8Array(Int16Array.from({ length: 256 }, (_, i) => at(i)).buffer));
    });
    const sizes = Object.entries({ 256: 20, 257: 18, 259: 8, 322: 16, 323: 16 });
    const fields = sizes.map(([tag, value]) => [Number(tag), 3, [value]] as const);
    return fileOf("a.tif", blockTiff(blocks, ...fields, [33550, 12, [30, ySpacing, 0]]));
  };
  const span = (length: number) =>
    fc
      .tuple(fc.nat(length - 1), fc.nat(length - 1))
      .map(([a, b]) => [Math.min(a, b), Math.abs(a - b) + 1]);
  const windows = fc
    .tuple(span(20), span(18))
    .map(([[x, width], [y, height]]) => ({ x, y, width, height }));
  const cases = fc.tuple(
    fc.constantFrom(0, -9500),
    fc.nat(2),
    fc.array(windows, { minLength: 3, maxLength: 3 }),
  );
  const property = fc.asyncProperty(cases, async ([deepest, kind, asked]) => {
    const grid = sparse(deepest);
    const rows = Array.from({ length: 18 }, (_, y) => [
      ...grid.heights.subarray(20 * y, 20 * y + 20),
    ]);
    const source = await openGridSource(
      kind ? tiled(grid, kind === 1 ? 30 : -30) : text("a", rows),
    );
    const expected = (x: number, y: number) =>
      rows[y][x] === -9999 && deepest === 0 ? NaN : rows[y][x];
    for (const window of asked) {
      expect([...asFloats(source.read(window))]).toEqual([...part(window, expected).heights]);
    }
  });
  await fc.assert(property, { seed: 1985, numRuns: 40 });
});
