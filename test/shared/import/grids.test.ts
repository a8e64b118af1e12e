// Companion files, binary and XYZ grids, crops and tiles, as GDAL makes and reads them.
import { execSync } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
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

test.each([
  ["tiles.vrt", "map band tiles.tif"],
  ["gebco.nc", "map band gebco.tif"],
  ["terrarium.png", "map band terrarium.tif"],
  ["plot.kml", "stats plot.geojson dem_degrees.tif"],
])("the command that is offered for %s makes a file that QDEM reads", (name, use) => {
  const cwd = scratchFolder();
  const faults = sharedPath("data/faults");
  for (const file of readdirSync(faults)) cpSync(join(faults, file), join(cwd, file));
  const [, command] = qdem(["import", name], { cwd }).stderr.split("convert it with ");
  execSync(command, { cwd, stdio: "pipe" });
  expect(JSON.parse(qdem([...use.split(" "), "--json"], { cwd }).stdout).classes).not.toEqual([]);
});
