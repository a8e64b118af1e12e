import fc from "fast-check";
import { fromArrayBuffer } from "geotiff";
import { expect, test } from "vitest";
import { formatAsciiGrid } from "../../../../qdem/formats/export/ascii-grid.ts";
import { encodeGeoTiff } from "../../../../qdem/formats/export/geotiff.ts";
import { spacingInMetres } from "../../../../qdem/data/frame.ts";
import { sameSystem } from "../../../../qdem/formats/coordinates/same-system.ts";
import { formatPrj } from "../../../../qdem/formats/export/prj.ts";
import { NO_CLASS, type ClassGrid, type Grid } from "../../../../qdem/data/grid.ts";
import { readClasses } from "../../../../qdem/formats/import/read-classes.ts";
import { frameOf, gridOf, roughGrids } from "../../../support/ground.ts";
import { fileOf, read, tiff } from "../import/made-files.ts";

const FRAME = frameOf(3, 1, { west: 500_000, north: 4_000_030, crs: "EPSG:26910" });
const rowOf = (values: number[], frame = FRAME) => gridOf(frame, (x) => values[x]);
const asText = (grid: Grid | ClassGrid) =>
  Array.from(formatAsciiGrid(grid), (piece) => Buffer.from(piece).toString()).join("");
const asTiff = async (grid: Grid | ClassGrid) => Buffer.concat([...(await encodeGeoTiff(grid))]);

test("an ASCII grid gives its lower left corner, its voids and no spurious digits", () => {
  expect(
    asText({ ...rowOf([]), heights: Float32Array.of(0.1, NaN, -7) })
      .split(/\s+/)
      .join(" "),
  ).toBe(
    "ncols 3 nrows 1 xllcorner 500000 yllcorner 4000000 cellsize 30 NODATA_value -9999 0.1 -9999 -7 ",
  );
});

test.each([
  [[-5, NaN, 32767], Int16Array, -32768],
  [[0.5, NaN, 40_000], Float32Array, -32768],
  [[-32768, NaN, 1], Float32Array, -65536],
  [[0.1, NaN, 1], Float64Array, -32768],
])("the geotiff package reads %o back exactly", async (values, type, mark) => {
  const bytes = new Uint8Array(await asTiff(rowOf(values)));
  const image = await (await fromArrayBuffer(bytes.buffer)).getImage();
  expect((await image.readRasters())[0]).toEqual(new type([values[0], mark, values[2]]));
  expect(image.getGDALNoData()).toBe(mark);
  expect(image.getBoundingBox()).toEqual([500_000, 4_000_000, 500_090, 4_000_030]);
  expect(image.getGeoKeys()?.ProjectedCSTypeGeoKey).toBe(26910);
});

test("any grid comes back from both formats", async () => {
  const property = fc.asyncProperty(roughGrids, async (grid) => {
    for (const content of [asText(grid), await asTiff(grid)]) {
      const { heights, frame } = await read(content);
      expect(heights).toEqual([...grid.heights]);
      expect(frame).toEqual({ ...grid.frame, north: expect.closeTo(0, 9) });
    }
  });
  await fc.assert(property, { seed: 1985, numRuns: 30 });
});

test("a height that is the usual void mark stays a height", async () => {
  expect((await read(asText(rowOf([-9999, NaN, 1])))).heights).toEqual([-9999, NaN, 1]);
});

test("a GeoTIFF keeps feet, with or without a coordinate system", async () => {
  const grid = gridOf(frameOf(1, 1, { groundUnit: "us-foot" }), () => 1, "foot");
  expect(await read(await asTiff(grid))).toMatchObject({
    frame: grid.frame,
    heightUnit: "foot",
    notes: "",
  });
});

test("a GeoTIFF keeps class names as text", async () => {
  const names = new Map([
    [-3, '</Item> & "é"'],
    [2, ""],
  ]);
  const grid = { title: "c", frame: FRAME, classes: Int16Array.of(-3, NO_CLASS, 2), names };
  expect(await readClasses(fileOf("c.tif", await asTiff(grid)), undefined)).toEqual(grid);
});

test("a .prj spells out the system, with false eastings in its own unit", async () => {
  expect(await formatPrj(FRAME)).toMatch(
    /^PROJCS\["NAD83 \/ UTM zone 10N".*6378137,298\.257222101.*"central_meridian",-123\].*"EPSG","26910"\]\]$/,
  );
  const statePlane = await formatPrj({ ...FRAME, crs: "EPSG:2227", groundUnit: "us-foot" });
  expect(statePlane).toMatch(/Conic_2SP.*"false_easting",6561666\.66.*US survey foot/);
  expect(await formatPrj(frameOf(1, 1))).toBeUndefined();
});

test.each([
  ["EPSG:5041", /Polar_Stereographic.*"latitude_of_origin",90\].*"scale_factor",0\.994\]/],
  [
    "+proj=lcc +lat_1=45 +lat_0=40 +lon_0=10 +datum=WGS84",
    /2SP.*"standard_parallel_1",45\].*"standard_parallel_2",0\].*"latitude_of_origin",40\]/,
  ],
  [
    'PROJCRS["x",BASEGEOGCRS["x",DATUM["North American Datum 1983",ELLIPSOID["x",6378137,298.257222101]]],CONVERSION["x",METHOD["Albers Equal Area"],PARAMETER["Latitude of 1st standard parallel",29.5],PARAMETER["Easting at false origin",2,LENGTHUNIT["km",1000]]],LENGTHUNIT["metre",1]]',
    /^PROJCS.*"EPSG","6269".*Albers_Conic_Equal_Area.*"standard_parallel_1",29\.5\].*"false_easting",2000\]/,
  ],
])("a .prj loses no parameter, and is WKT 1: %#", async (crs, wkt) => {
  expect(await formatPrj({ crs })).toMatch(wkt);
});

test("kilometres are kept, and a unit that we cannot keep is refused", async () => {
  // A projection of its own: UTM zone 10 on WGS 84.
  const keys = (unit: number) => [
    1,
    1,
    0,
    4,
    1024,
    0,
    1,
    1,
    2048,
    0,
    1,
    4326,
    3074,
    0,
    1,
    16_010,
    3076,
    0,
    1,
    unit,
  ];
  const { grid } = await read(tiff(Int16Array.of(1, 2, 3, 4), [34735, 3, keys(9036)]));
  const { frame } = await read(await asTiff(grid));
  expect([frame.groundUnit, spacingInMetres(frame).dx]).toEqual(["kilometre", 30_000]);
  expect(await sameSystem(frame.crs!, "+proj=utm +zone=10 +datum=WGS84 +units=km")).toBe(true);
  await expect(read(tiff(Int16Array.of(1, 2, 3, 4), [34735, 3, keys(9093)]))).rejects.toThrow(
    /units of 1609\.344 m: gdalwarp/,
  );
});
