import { join } from "node:path";
import { expect, test } from "vitest";
import { writeGrid } from "../../../qdem/ui/cli/data/grid-output.ts";
import { transformBetween } from "../../../qdem/formats/coordinates/transform.ts";
import { hostSourceFile } from "../../../qdem/ui/host/file-source.ts";
import { readGrid } from "../../../qdem/formats/import/read-dem.ts";
import { scratchFolder } from "../../support/commands.ts";
import { sharedPath } from "../../support/shared.ts";
import { expectPlacedAs, gdal, readByGdal, shareDiffering } from "./gdal.ts";

const SOURCE = sharedPath("data/geotiff/luxembourg_elev.tif");
const TILED = "-co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=48";
const FRACTIONS = "-scale 0 1000 -7.3 91.1";

function translated(options: string, ...rest: string[]) {
  const path = join(scratchFolder(), options.includes("AAIGrid") ? "made.asc" : "made.tif");
  gdal(`gdal_translate ${options}`, ...rest, SOURCE, path);
  return path;
}

test.each([
  "-co COMPRESS=PACKBITS",
  "-co COMPRESS=ZSTD -co PREDICTOR=2",
  `-co COMPRESS=ZSTD ${TILED}`,
  "-co COMPRESS=LERC -ot Float32",
  `-co COMPRESS=LERC_ZSTD -ot Float32 -a_nodata nan ${TILED}`,
  "-co COMPRESS=LERC_DEFLATE",
  "-co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG",
  `-co COMPRESS=LZW -outsize 900 700 -r cubic -ot Float32 ${FRACTIONS} -co BLOCKYSIZE=700`,
  "-co COMPRESS=LZW -outsize 2000 2000 -co BLOCKYSIZE=2000 -scale 0 1000 5 5",
  `-co COMPRESS=DEFLATE -co PREDICTOR=3 -ot Float32 ${FRACTIONS} ${TILED}`,
  `-co COMPRESS=DEFLATE -co PREDICTOR=3 -ot Float64 ${FRACTIONS}`,
  `-co COMPRESS=DEFLATE -co PREDICTOR=2 -ot Float64 ${FRACTIONS}`,
  `-co BIGTIFF=YES -co ENDIANNESS=BIG -ot Float64 ${FRACTIONS} ${TILED}`,
  "-co BIGTIFF=YES -ot Int32",
  "-co ENDIANNESS=BIG -outsize 10 3000 -co BLOCKYSIZE=1",
  "-ot Int64",
  "-ot UInt32 -a_nodata 0",
  "-ot Byte -scale 0 600 0 15 -co NBITS=4 -a_nodata 0",
  "-ot UInt16 -co NBITS=11 -a_nodata 0",
  `-ot Float32 -co NBITS=16 ${FRACTIONS}`,
  `-co SPARSE_OK=YES -srcwin -100 -100 200 200 ${TILED}`,
  "-of COG -co BLOCKSIZE=64 -outsize 300 300",
  "-mo AREA_OR_POINT=Point",
  "-co PROFILE=BASELINE -co TFW=YES -a_nodata none -ot UInt16",
])("a GeoTIFF made with %s reads as GDAL reads it", async (options) => {
  const path = translated(options);
  const grid = await readGrid(hostSourceFile(path));
  const { info, values } = readByGdal(path);
  expectPlacedAs(grid.frame, info);
  expect(shareDiffering(grid.heights, values)).toBe(0);
});

test.each([
  ["-b 1 -b 1 -scale_1 0 1000 0 10 -co INTERLEAVE=PIXEL -co COMPRESS=LZW -co PREDICTOR=2", 2],
  [`-b 1 -b 1 -scale_1 0 1000 0 10 -co INTERLEAVE=BAND ${TILED}`, 2],
  ["-b 1 -b 1 -scale_1 0 1000 0 10 -ot Float32 -co COMPRESS=LZW -co PREDICTOR=3", 2],
  ["-ot Int32 -scale 0 1000 -1000 9000 -a_scale 0.1 -a_offset 100", 1],
  ["-a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK YES", 1],
])("with %s, band %i holds the source's heights", async (options, band) => {
  const grid = await readGrid(hostSourceFile(translated(options)), { band });
  expect(shareDiffering(grid.heights, readByGdal(SOURCE).values)).toBe(0);
});

test("a compound system gives the height unit", async () => {
  const grid = await readGrid(hostSourceFile(translated("-a_srs EPSG:26910+6360")));
  expect(grid).toMatchObject({ heightUnit: "us-foot", frame: { crs: "EPSG:26910" } });
});

/** A system, a longitude and latitude within it, and how many metres we may differ from PROJ. */
const SYSTEMS: [string, number, number, number?][] = [
  ["EPSG:32733", 15.5, -20],
  ["EPSG:26713", -103.8, 44.4, 15],
  ["EPSG:4267", -103.8, 44.4, 15],
  ["EPSG:6339", -122, 46],
  ["EPSG:2227", -122, 37.5],
  ["EPSG:5070", -113, 37],
  ["EPSG:3857", 6, 50],
  ["EPSG:27700", -3, 54.5],
  ["EPSG:2056", 8, 46.5],
  ["EPSG:28992", 5.5, 52],
  ["EPSG:3035", 12, 47],
  ["EPSG:3413", -40, 72],
  ["EPSG:3031", 100, -75],
  ["EPSG:7855", 147, -37],
  ["EPSG:31467", 9.5, 49],
  ["+proj=utm +zone=12 +datum=NAD83 +units=us-ft", -113, 37],
  ["+proj=aea +lat_1=29.5 +lat_2=45.5 +lat_0=23 +lon_0=-96 +datum=WGS84", -113, 37],
  [
    "+proj=lcc +lat_1=43 +lat_2=45.5 +lat_0=41.75 +lon_0=-120 +x_0=4e5 +ellps=GRS80 +units=ft",
    -122,
    44,
  ],
  ["+proj=lcc +lat_1=18 +lat_0=18 +lon_0=-77 +k_0=0.999 +x_0=250000 +datum=WGS84", -77.2, 18.1],
  ["+proj=tmerc +lon_0=10 +k=0.9999 +x_0=1e5 +ellps=intl +towgs84=-87,-98,-121", 11, 45],
  ["+proj=laea +lat_0=45 +lon_0=-100 +datum=WGS84", -105, 40],
  ["+proj=stere +lat_0=-90 +lat_ts=-65 +lon_0=20 +datum=WGS84", 40, -75],
  ["+proj=merc +lat_ts=30 +lon_0=10 +datum=WGS84", 12, 35],
  ["+proj=sinu +R=6371007.181", 12, 35],
];

function projectedByGdal(system: string, longitude: number, latitude: number) {
  const line = `echo ${longitude} ${latitude} | gdaltransform -s_srs EPSG:4326 -t_srs "$0"`;
  return gdal("sh -c", line, system).split(" ").map(Number);
}

test.each(SYSTEMS)("%s is read and written", async (system, longitude, latitude, metres = 3) => {
  const [x, y] = projectedByGdal(system, longitude, latitude);
  // GDAL leaves a datum shift out of a .prj.
  for (const format of system.includes("towgs84") ? ["GTiff"] : ["GTiff", "AAIGrid"]) {
    const grid = await readGrid(hostSourceFile(translated(`-of ${format} -a_srs`, system)));
    const scale = grid.frame.groundUnit === "degree" ? 111_000 : 1;
    const expectNear = ([east, north]: readonly number[], what: string) =>
      expect(scale * Math.hypot(east - x, north - y), `${format} ${what}`).toBeLessThan(metres);
    const { forward } = await transformBetween("EPSG:4326", grid.frame.crs!, [longitude, latitude]);
    expectNear(forward(longitude, latitude), "as read");

    for (const name of ["out.tif", "out.asc"]) {
      const path = join(scratchFolder(), name);
      await writeGrid(path, grid, {});
      const { wkt } = JSON.parse(gdal("gdalinfo -json", path)).coordinateSystem;
      expectNear(projectedByGdal(wkt, longitude, latitude), name);
      const again = (await readGrid(hostSourceFile(path))).frame;
      expect(again.groundUnit).toBe(grid.frame.groundUnit);
      const back = await transformBetween("EPSG:4326", again.crs!, [longitude, latitude]);
      expectNear(back.forward(longitude, latitude), `${name} read again`);
    }
  }
});
