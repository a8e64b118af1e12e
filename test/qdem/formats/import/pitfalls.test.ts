// Faults that other terrain tools have shipped, from the file through to the map.
import { expect, test } from "vitest";
import { demFromGrid } from "../../../../qdem/data/dem.ts";
import { NO_CLASS } from "../../../../qdem/data/grid.ts";
import type { GridOptions } from "../../../../qdem/formats/import/read-dem.ts";
import type { Query } from "../../../../qdem/maps/query.ts";
import { classesOf } from "../../../support/ground.ts";
import { asciiGrid, read, tiff } from "./made-files.ts";

const ASPECT = { display: "aspect", classes: 8 } as const;

async function mapOf(
  file: string | Uint8Array,
  analysis: Query["analysis"],
  options?: GridOptions,
) {
  return [...classesOf({ dem: demFromGrid((await read(file, options)).grid), analysis })];
}

/** Two by two cells, of which the north-west one has a class. */
const plane = (east: number, south: number, keys = {}) =>
  asciiGrid(
    [
      [500, 500 + east],
      [500 + south, 500 + east + south],
    ],
    keys,
  );

async function expectSlope(file: string, degrees: number, options?: GridOptions) {
  const breaks = [degrees - 0.2, degrees + 0.2];
  expect((await mapOf(file, { display: "slope", breaks }, options))[0]).toBe(2);
}

test("spacing in degrees becomes metres, narrower east to west by the latitude's cosine", async () => {
  const atSixtyNorth = { xllcorner: 10, yllcorner: 59.999, cellsize: 0.001 };
  await expectSlope(plane(0, 111.2, atSixtyNorth), 45);
  await expectSlope(plane(55.6, 0, atSixtyNorth), 45);
});

test("coarse cells are divided by their true spacing", async () => {
  await expectSlope(plane(100, 0, { cellsize: 1000 }), 5.71);
});

test("a height unit that the file does not give is shown as assumed, and can be changed", async () => {
  expect((await read(plane(10, 0))).notes).toMatch(
    /no height unit: metres assumed \(--height-unit/,
  );
  await expectSlope(plane(10, 0), 45);
  await expectSlope(plane(10, 0), 16.95, { heightUnit: "foot" });
});

test("a raster stored from the south gives the same grid and aspect", async () => {
  const northUp = tiff(Int16Array.of(9, 9, 1, 1));
  const matrix = [30, 0, 0, 1000, 0, 30, 0, 1940, 0, 0, 0, 0, 0, 0, 0, 1];
  const southUp = tiff(Int16Array.of(1, 1, 9, 9), [33550, 12, []], [34264, 12, matrix]);
  expect((await read(southUp)).grid).toEqual((await read(northUp)).grid);
  expect((await mapOf(southUp, ASPECT))[0]).toBe(5);
});

test("level ground faces no way, and is not missing", async () => {
  expect(await mapOf(plane(0, 0), ASPECT)).toEqual([0, NO_CLASS, NO_CLASS, NO_CLASS]);
});

test("aspect is the downhill bearing, clockwise from north", async () => {
  const rises = [
    [0, 1],
    [-1, 1],
    [-1, 0],
    [-1, -1],
    [0, -1],
    [1, -1],
    [1, 0],
    [1, 1],
  ];
  const maps = await Promise.all(rises.map(([east, south]) => mapOf(plane(east, south), ASPECT)));
  expect(maps.map(([first]) => first)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
});

test("a void is never a height, in a gradient or in the range", async () => {
  const file = asciiGrid(
    [
      [7, 7, -32768],
      [7, 7, 9],
    ],
    { nodata_value: -32768 },
  );
  expect((await mapOf(file, ASPECT)).slice(0, 2)).toEqual([0, NO_CLASS]);
  expect(demFromGrid((await read(file)).grid).header).toMatchObject({ minimum: 7, maximum: 9 });
});

test("land below the sea keeps its sign through storage and bands", async () => {
  const bands = await mapOf(asciiGrid([[-400, -1, 0]]), { display: "band", breaks: [-100, 0] });
  expect(bands).toEqual([1, 2, 3]);
});

test("NaN and infinities are voids though the file declares none", async () => {
  const { heights } = await read(tiff(Float32Array.of(NaN, Infinity, -Infinity, 2.5)));
  expect(heights).toEqual([NaN, NaN, NaN, 2.5]);
});

test.each(["-3.40282e+38", "-9999.9"])("a void mark of %s matches 32-bit cells", async (mark) => {
  const cells = Float32Array.of(Number(mark), -3.4028234e38, 1, 2);
  expect((await read(tiff(cells, [42113, 2, mark]))).heights).toEqual([NaN, NaN, 1, 2]);
});
