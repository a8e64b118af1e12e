// A cut or damaged file ends in a one-line refusal or a sound grid, never in a crash.
import fc from "fast-check";
import { gzipSync, zipSync, zlibSync } from "fflate";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { readClasses } from "../../../../qdem/formats/import/read-classes.ts";
import { frameOf } from "../../../support/ground.ts";
import { asciiGrid, box, bytesOf, dbf, dted, fileOf, geoJson } from "./made-files.ts";
import { padded, shp, tiff, usgsBlocks } from "./made-files.ts";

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
])("%s", (_, whole, read) => {
  const outcome = (bytes: Uint8Array) =>
    read(bytes).then(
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
