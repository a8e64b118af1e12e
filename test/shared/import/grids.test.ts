// Companion files, binary and XYZ grids, crops and tiles, as GDAL makes and reads them.
import { execSync } from "node:child_process";
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openGrid } from "../../../qdem/ui/index.ts";
import { qdem, scratchFolder } from "../../support/commands.ts";
import { sharedPath } from "../../support/shared.ts";
import { expectPlacedAs, gdal, readByGdal, shareDiffering } from "./gdal.ts";

const SOURCE = sharedPath("data/geotiff/luxembourg_elev.tif");
const TILED = "-co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16";

function made(name: string, command: string, source = SOURCE) {
  const path = join(scratchFolder(), name);
  gdal(command, source, path);
  return path;
}

async function expectRead(names: string | string[], reference: string, options = {}) {
  const grid = await openGrid(names, options);
  const { info, values } = readByGdal(reference);
  expectPlacedAs(grid.frame, info);
  expect(shareDiffering(grid.heights, values)).toBe(0);
}

test.each([
  ["a.bil", "gdal_translate -of EHdr"],
  ["a.bil", "gdal_translate -of EHdr -ot Int32"],
  ["a.flt", "gdal_translate -of EHdr -ot Float32"],
  ["a.xyz", "gdal_translate -of XYZ"],
  ["a.xyz", "gdal_translate -of XYZ -co COLUMN_SEPARATOR=; -co ADD_HEADER_LINE=YES"],
  ["a.tif", "gdal_translate -co PROFILE=BASELINE"],
  ["a.tif", "gdal_translate -a_nodata none -mask mask,1"],
  ["a.tif", "gdalwarp -ot Float32 -dstnodata nan -co COMPRESS=LERC"],
  ["a.tif", `gdalwarp -ot Float64 -dstnodata nan -co COMPRESS=LERC_DEFLATE ${TILED}`],
  ["a.tif", `gdalwarp -ot Float32 -dstnodata nan -co COMPRESS=LERC_ZSTD ${TILED}`],
])("%s from %s holds the source's heights, voids and place", async (name, command) => {
  await expectRead(made(name, command), SOURCE);
});

test.each([
  ["a.tif", `${TILED} -co COMPRESS=LZW`],
  ["a.tif", "-co BLOCKYSIZE=90"],
  ["a.bil", "-of EHdr"],
  ["a.asc", "-of AAIGrid"],
])("a crop of %s made with %s is GDAL's window", async (name, options) => {
  const window = made("window.tif", "gdal_translate -srcwin 21 30 45 37");
  const { lowerLeft, upperRight } = readByGdal(window).info.cornerCoordinates;
  const crop = [...lowerLeft, ...upperRight];
  await expectRead(made(name, `gdal_translate ${options}`), window, { crop });
});

test("tiles of three formats, with overlaps and a gap, are GDAL's mosaic", async () => {
  const tiles = [
    made("c.asc", "gdal_translate -of AAIGrid -srcwin 0 44 40 46"),
    made("b.bil", "gdal_translate -of EHdr -srcwin 50 0 45 50"),
    made("a.tif", "gdal_translate -srcwin 0 0 51 50"),
  ];
  const mosaic = join(scratchFolder(), "mosaic.tif");
  gdal("gdalwarp -ot Int16 -dstnodata -32768", ...tiles, mosaic);
  await expectRead(tiles, mosaic);
});

describe("the command that a refusal offers", () => {
  function runOffered(name: string, cwd: string) {
    const [, command] = qdem(["import", name], { cwd }).stderr.split(
      /(?:convert it|make one) with /,
    );
    execSync(command, { cwd, stdio: "pipe" });
  }

  test.each([
    ["tiles.vrt", "map band tiles.tif"],
    ["gebco.nc", "map band gebco.tif"],
    ["terrarium.png", "map band terrarium.tif"],
    ["plot.kml", "stats plot.geojson dem_degrees.tif"],
  ])("for %s makes a file that QDEM reads", (name, use) => {
    const cwd = scratchFolder();
    const faults = sharedPath("data/faults");
    for (const file of readdirSync(faults)) cpSync(join(faults, file), join(cwd, file));
    runOffered(name, cwd);
    const { classes } = JSON.parse(qdem([...use.split(" "), "--json"], { cwd }).stdout);
    expect(classes.length).toBeGreaterThan(0);
  });

  const SCATTERED = [
    [0, 0],
    [97.31, 3.17],
    [11.93, 88.41],
    [91.07, 95.53],
  ];
  const points = (before: string, between: string) =>
    SCATTERED.map(([x, y]) => `${before}${[500_000 + x, 5e6 + y, 700].join(between)}\n`).join("");
  const rotated =
    '<VRTDataset rasterXSize="9" rasterYSize="9"><GeoTransform>0,8,6,0,6,-8</GeoTransform>' +
    '<VRTRasterBand dataType="Int16"/></VRTDataset>';

  test.each([
    ["points with commas", `x,y,z\n${points("", ",")}`],
    ["indented points", points("  ", "   ")],
    ["a rotated grid", rotated],
  ])("for %s keeps the heights, with voids round them", async (_, text) => {
    const cwd = scratchFolder();
    const path = join(cwd, "a.dem");
    if (text === rotated) gdal("gdal_translate -of GTiff -scale 0 1 700 701", text, path);
    else writeFileSync(path, text);
    runOffered("a.dem", cwd);
    const { heights } = await openGrid(join(cwd, "a.tif"));
    expect(new Set(heights.map(Math.fround))).toEqual(new Set([700, NaN]));
  });

  test("for a KML file keeps the polygons of every folder", () => {
    const cwd = scratchFolder();
    const folder = (name: string, x: number) =>
      `<Folder><name>${name}</name><Placemark><name>${name}</name><Polygon><outerBoundaryIs><LinearRing>` +
      `<coordinates>${x},36.2 ${x + 0.1},36.2 ${x},36.3 ${x},36.2</coordinates>` +
      "</LinearRing></outerBoundaryIs></Polygon></Placemark></Folder>";
    const folders = folder("east", -84.2) + folder("west", -84.4);
    writeFileSync(
      join(cwd, "a.kml"),
      `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${folders}</Document></kml>`,
    );
    runOffered("a.kml", cwd);
    const { classes } = JSON.parse(
      qdem(["stats", "a.geojson", "jacksboro", "--json"], { cwd }).stdout,
    );
    expect(classes).toMatchObject([{ name: "east" }, { name: "west" }]);
  });
});
