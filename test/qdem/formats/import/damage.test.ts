// A cut or damaged file ends in a one-line refusal or a sound grid, never in a crash.
import fc from "fast-check";
import { gzipSync, zipSync, zlibSync } from "fflate";
import { describe, expect, test } from "vitest";
import { attemptAsync, InputError } from "../../../../emulator/common/input-error.ts";
import { readClasses } from "../../../../qdem/formats/import/read-classes.ts";
import { formatCoverage } from "../../../../qdem/data/coverage.ts";
import { readCoverage } from "../../../../qdem/session/disk/open-data.ts";
import { coverageOf, frameOf } from "../../../support/ground.ts";
import { asciiGrid, box, bytesOf, dbf, dted, fileOf, geoJson } from "./made-files.ts";
import { padded, read, shp, tiff, usgsBlocks } from "./made-files.ts";

const RUNS = { seed: 1985, numRuns: 150 };
const ONTO = frameOf(2, 2, { west: 1000, north: 2020, dx: 10, dy: 10 });
const ascii = bytesOf(
  asciiGrid(
    [
      [10, 20],
      [30, 4],
    ],
    { nodata_value: -9999 },
  ).trimEnd(),
);
const rings = [box(1000, 2000, 1020, 2020)];
const table = dbf(["KIND"], [["Wood"]]);
const cells = Int16Array.of(1, 2, 3, 4);
const profiles = [0, 30].map((x) => ({ x, y: 0, values: [10, 200] }));
const keys = [1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, 32610];

const raster = (bytes: Uint8Array) => readClasses(fileOf("x", bytes), undefined);
const polygons = (bytes: Uint8Array, attributes: Uint8Array = table) =>
  readClasses(fileOf("x.shp", bytes, { "x.dbf": attributes }), ONTO, { attribute: "kind" });

describe.each<[string, Uint8Array, typeof raster]>([
  ["an ASCII grid", ascii, raster],
  ["a gzip file", gzipSync(ascii, { mtime: 0 }), raster],
  ["a zip file", zipSync({ "x.asc": ascii }, { mtime: "2000-01-01" }), raster],
  ["a USGS DEM", bytesOf(padded(usgsBlocks(profiles)).trimEnd()), raster],
  ["a DTED file", dted({ 0: [1, 2, 3] }, 1), raster],
  ["a GeoTIFF", tiff(cells, [34735, 3, keys], [42113, 2, "-9999"]), raster],
  [
    "a Deflate GeoTIFF",
    tiff(zlibSync(new Uint8Array(cells.buffer)), [259, 3, [8]], [317, 3, [2]]),
    raster,
  ],
  ["GeoJSON", bytesOf(geoJson([[{ kind: "Wood" }, ...rings]])), polygons],
  ["a shapefile", shp([rings]), polygons],
  ["a dBASE table", table, (bytes) => polygons(shp([rings]), bytes)],
])("%s", (_, whole, open) => {
  const outcome = (bytes: Uint8Array) =>
    open(bytes).then(
      ({ frame, classes }) => {
        expect(classes).toHaveLength(frame.width * frame.height);
        expect(Number.isFinite(frame.west + frame.north) && frame.dx > 0 && frame.dy > 0).toBe(
          true,
        );
        return "read";
      },
      (error) => {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^\P{Cc}+$/u);
        return "refused";
      },
    );
  const places = fc.nat(whole.length - 1);

  test("reads when whole, and is refused when cut anywhere", async () => {
    expect(await outcome(whole)).toBe("read");
    const property = fc.asyncProperty(places, async (length) => {
      expect(await outcome(whole.subarray(0, length))).toBe("refused");
    });
    await fc.assert(property, RUNS);
  });

  test("survives changed bytes", async () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...bytesOf(" -.09")));
    const changes = fc.array(fc.tuple(places, byte), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(changes, async (changed) => {
      const bytes = Uint8Array.from(whole);
      for (const [at, value] of changed) bytes[at] = value;
      await outcome(bytes);
    });
    await fc.assert(property, RUNS);
  });
});

const span = (from: number, to: number) => Array.from({ length: to - from }, (_, i) => from + i);
/** The bytes that give each field's type and count, and those that link the directories. */
const tiffStructure = (file: Buffer) => {
  const end = 10 + 12 * file.readUInt16LE(8);
  return [
    ...span(0, 8),
    ...span(10, end).filter((at) => (at - 10) % 12 >= 2 && (at - 10) % 12 < 8),
    ...span(end, end + 4),
  ];
};
const plainTiff = tiff(cells, [34735, 3, keys], [42113, 2, "-9999"]);
const predicted = tiff(zlibSync(new Uint8Array(cells.buffer)), [259, 3, [8]], [317, 3, [2]]);
const east = bytesOf(asciiGrid([[5], [6]], { xllcorner: 1020 }));
const zipped = zipSync({ "x.asc": ascii, "y.asc": east }, { mtime: "2000-01-01" });
const [lastEntry, zipEnd] = [zipped.length - 73, zipped.length - 22];
const runs = formatCoverage(coverageOf(ONTO, (x) => x + 1));
const heights = async (bytes: Uint8Array) => (await read(bytes)).heights;
const classes = async (grid) => [...(await grid).classes];

// These bytes say where things are and how they are stored, and no value of theirs describes other
// cells. test/shared/import/changed-bytes.test.ts changes any byte, and has GDAL judge the result.
test.each([
  ["a GeoTIFF", plainTiff, tiffStructure(plainTiff), heights],
  ["a GeoTIFF with a predictor", predicted, tiffStructure(predicted), heights],
  [
    "a zip of tiles",
    zipped,
    [...span(0, 30), ...span(lastEntry, lastEntry + 46), ...span(zipEnd, zipEnd + 22)],
    heights,
  ],
  ["a gzip file", gzipSync(ascii, { mtime: 0 }), span(0, 10), heights],
  [
    "a DTED file",
    dted({ 0: [1, 2, 3], 1: [4, 5, 6] }, 2),
    [...span(0, 47), ...span(51, 80), ...span(3428, 3436)],
    heights,
  ],
  [
    "a shapefile",
    shp([rings]),
    [...span(0, 112), ...span(144, 148), ...span(152, 156)],
    (bytes) => classes(polygons(bytes)),
  ],
  ["a dBASE table", table, span(0, 32), (bytes) => classes(polygons(shp([rings]), bytes))],
  [
    "a 2DRE file",
    runs,
    span(0, runs.indexOf(0)),
    async (bytes) => [...(await readCoverage(fileOf("x.2dre", bytes), undefined)).records],
  ],
])(
  "one changed byte in the structure of %s is refused, or changes no cell",
  async (_, whole, places, cellsOf) => {
    const expected = await cellsOf(whole);
    const changes = fc.tuple(
      fc.noBias(fc.constantFrom(...places)),
      fc.oneof(fc.nat(18), fc.nat(255)),
    );
    const outcomes = new Set<string>();
    for (const [at, value] of fc.sample(changes, RUNS)) {
      const outcome = await attemptAsync(() =>
        cellsOf(Uint8Array.from(whole).fill(value, at, at + 1)),
      );
      if (outcome instanceof InputError) expect(outcome.message).toMatch(/^\P{Cc}+$/u);
      else expect(outcome, `byte ${at} changed to ${value}`).toEqual(expected);
      outcomes.add(outcome instanceof InputError ? "refused" : "read");
    }
    expect([...outcomes].sort()).toEqual(["read", "refused"]);
  },
);
