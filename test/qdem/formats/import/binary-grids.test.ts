import { gzipSync, zlibSync } from "fflate";
import { describe, expect, test } from "vitest";
import { dted, fileOf, read, tiff } from "./made-files.ts";

describe("GeoTIFF", () => {
  const CELLS = Int16Array.of(1, -2, 3, 4);
  const keys = (...pairs: number[][]) =>
    [
      34735,
      3,
      [1, 1, 0, pairs.length, ...pairs.flatMap(([key, value]) => [key, 0, 1, value])],
    ] as const;

  test("is told by content, and its keys give the system and the height unit", async () => {
    const file = fileOf("hill.dem", tiff(CELLS, keys([1024, 1], [3072, 32610], [4099, 9002])));
    expect(await read(file)).toMatchObject({
      heights: [1, -2, 3, 4],
      heightUnit: "foot",
      frame: { west: 1000, north: 2000, dx: 30, crs: "EPSG:32610", groundUnit: "metre" },
    });
  });

  test("a tie point at a cell's centre is moved to its corner", async () => {
    expect((await read(tiff(CELLS, keys([1025, 2])))).frame).toMatchObject({
      west: 985,
      north: 2015,
    });
  });

  test("columns stored from the east are turned", async () => {
    const turned = await read(tiff(CELLS, [33550, 12, [-30, 30, 0]]));
    expect(turned).toMatchObject({ heights: [-2, 1, 4, 3], frame: { west: 940, north: 2000 } });
  });

  test("band 1 is read unless another is asked for", async () => {
    const file = tiff(Int16Array.of(1, 10, 2, 20, 3, 30, 4, 40), [277, 3, [2]]);
    expect((await read(file)).heights).toEqual([1, 2, 3, 4]);
    expect((await read(file, { band: 2 })).heights).toEqual([10, 20, 30, 40]);
    await expect(read(file, { band: 3 })).rejects.toThrow(/no band 3/);
  });

  test("cells that an alpha band hides are voids", async () => {
    const file = tiff(Int16Array.of(1, 255, 0, 0, 0, 255, 4, 255), [277, 3, [2]], [338, 3, [2]]);
    expect((await read(file)).heights).toEqual([1, NaN, 0, 4]);
  });

  test("Deflate with differences is undone", async () => {
    const packed = zlibSync(new Uint8Array(Int16Array.of(1, -3, 3, 1).buffer));
    expect((await read(tiff(packed, [259, 3, [8]], [317, 3, [2]]))).heights).toEqual([1, -2, 3, 4]);
  });

  test("LZW is undone, also where a code names the string being made", async () => {
    const bits = [256, 7, 258, 8, 257].map((code) => code.toString(2).padStart(9, "0")).join("");
    const packed = Uint8Array.from(bits.match(/.{1,8}/g)!, (byte) =>
      parseInt(byte.padEnd(8, "0"), 2),
    );
    expect((await read(tiff(packed, [258, 3, [8]], [259, 3, [5]]))).heights).toEqual([7, 7, 7, 8]);
  });

  test("a rotated grid is refused with the reason", async () => {
    const matrix = [26, 15, 0, 1000, 15, -26, 0, 2000, 0, 0, 0, 0, 0, 0, 0, 1];
    await expect(read(tiff(CELLS, [33550, 12, []], [34264, 12, matrix]))).rejects.toThrow(
      /rotated/,
    );
  });

  test.each([
    [16_384, /too short for the 16384 x 16384 cells/],
    [100_000, /limit is 16384/],
  ])("a header that promises %i cells a side is refused", async (side, message) => {
    await expect(read(tiff(CELLS, [256, 4, [side]], [257, 4, [side]]))).rejects.toThrow(message);
  });
});

describe("SRTM", () => {
  // The first two heights spell the start of JSON in UTF-16.
  const tile = Buffer.alloc(2 * 1201 * 1201);
  [123, 34, -86, -32768].forEach((height, i) => tile.writeInt16BE(height, 2 * i));

  test("words are signed and big-endian, voids are masked, and the name gives the place", async () => {
    const { heights, frame } = await read(
      fileOf("s09w117.SRTMGL3.hgt.gz", gzipSync(tile, { level: 1 })),
    );
    expect(heights.slice(0, 5)).toEqual([123, 34, -86, NaN, 0]);
    expect(frame).toMatchObject({ west: -117 - 1 / 2400, north: -8 + 1 / 2400, crs: "EPSG:4326" });
  });

  test("a renamed or cut tile is refused", async () => {
    await expect(read(fileOf("home.hgt", tile))).rejects.toThrow(/name must give its corner/);
    await expect(read(fileOf("N00E000.hgt", tile.subarray(2)))).rejects.toThrow(/cut off/);
  });
});

describe("DTED", () => {
  test("negative heights are sign and size, or two's complement", async () => {
    const { heights, frame } = await read(dted({ 0: [5, 0x8007], 1: [0xffff, 0xfff0] }, 2));
    expect(heights).toEqual([-7, -16, 5, NaN]);
    expect(frame).toMatchObject({
      west: -10 - 1 / 240,
      north: -20 + 1.5 / 60,
      dx: 1 / 120,
      dy: 1 / 60,
    });
  });

  test("missing columns are voids, and the user is told", async () => {
    const { heights, notes } = await read(dted({ 0: [1], 2: [3] }, 3));
    expect(heights).toEqual([1, NaN, 3]);
    expect(notes).toMatch(/holds 2 of its 3 columns/);
  });

  test("a wrong checksum is reported", async () => {
    const file = dted({ 0: [1] }, 1);
    file[file.length - 5]++;
    expect((await read(file)).notes).toMatch(/checksum is wrong in 1/);
  });
});
