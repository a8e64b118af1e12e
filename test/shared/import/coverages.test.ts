import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { feature } from "topojson-client";
import { expect, test } from "vitest";
import { writeGrid } from "../../../qdem/ui/cli/data/grid-output.ts";
import type { Frame } from "../../../qdem/data/frame.ts";
import { NO_CLASS, type ClassGrid } from "../../../qdem/data/grid.ts";
import { hostSourceFile } from "../../../qdem/ui/host/file-source.ts";
import { readClasses } from "../../../qdem/formats/import/read-classes.ts";
import { readGrid } from "../../../qdem/formats/import/read-dem.ts";
import { scratchFolder } from "../../support/commands.ts";
import { sharedPath } from "../../support/shared.ts";
import { expectPlacedAs, gdal, readByGdal, shareDiffering } from "./gdal.ts";

const data = (name: string) => hostSourceFile(sharedPath(`data/${name}`));
const valuesOf = ({ classes }: ClassGrid) =>
  Float64Array.from(classes, (value) => (value === NO_CLASS ? NaN : value));
const gridOptions = ({ west, north, width, height, dx, dy }: Frame) =>
  `-te ${west} ${north - height * dy} ${west + width * dx} ${north} -ts ${width} ${height}`;

test("Zion's land cover falls on its DEM where gdalwarp puts it, with its names", async () => {
  const { frame } = await readGrid(data("thematic/zion/srtm.tif"));
  const cover = await readClasses(data("thematic/zion/nlcd.tif"), frame);
  const warped = join(scratchFolder(), "warped.tif");
  const source = sharedPath("data/thematic/zion/nlcd.tif");
  gdal(`gdalwarp -r near -et 0 -t_srs EPSG:4326 ${gridOptions(frame)}`, source, warped);
  expect(shareDiffering(valuesOf(cover), readByGdal(warped).values)).toBeLessThan(0.001);
  expect([cover.names.size, cover.names.get(1), cover.names.get(8)]).toEqual([
    8,
    "Water",
    "Wetlands",
  ]);

  const written = join(scratchFolder(), "cover.tif");
  await writeGrid(written, { ...cover, names: new Map([[1, 'Lakes & "ponds" <é>']]) }, {});
  const { info, values } = readByGdal(written);
  expectPlacedAs(frame, info);
  expect(shareDiffering(valuesOf(cover), values)).toBe(0);
  expect(info.bands[0].metadata[""].CLASS_1).toBe('Lakes & "ponds" <é>');
});

test("Kagwene's vegetation is on its DEM's grid already", async () => {
  const { frame } = await readGrid(data("thematic/kagwene/elevation.asc"));
  const cover = await readClasses(data("thematic/kagwene/vegetation.asc"), frame);
  const { values } = readByGdal(sharedPath("data/thematic/kagwene/vegetation.asc"));
  expect(shareDiffering(valuesOf(cover), values)).toBe(0);
});

test("a coverage of another place is refused with both extents", async () => {
  const { frame } = await readGrid(data("geotiff/luxembourg_elev.tif"));
  await expect(readClasses(data("thematic/zion/nlcd.tif"), frame)).rejects.toThrow(
    /x 301903 to 335735.*EPSG:26912.*x 5.7417 to 6.5333.*EPSG:4326/,
  );
});

test.each([
  ["counties.geojson", "-t_srs EPSG:4326"],
  ["counties.geojson", "-t_srs EPSG:5070"],
  ["counties.geojsonl", "-t_srs EPSG:4326"],
  ["counties.shp", "-t_srs EPSG:4269"],
  ["counties.shp", "-t_srs EPSG:5070 -dim XYZ"],
  ["counties.shp.zip", "-t_srs EPSG:3857"],
])("%s made with %s fills a UTM grid as gdal_rasterize does", async (name, options) => {
  const folder = scratchFolder();
  const [source, made, projected, filled] = ["all.json", name, "utm.json", "filled.tif"].map(
    (file) => join(folder, file),
  );
  const atlas = createRequire(import.meta.url)("us-atlas/counties-10m.json");
  const { features } = feature(
    atlas,
    atlas.objects.counties,
  ) as unknown as GeoJSON.FeatureCollection;
  // Virginia's cities are holes in its counties.
  const virginia = features
    .filter(({ id }) => String(id).startsWith("51"))
    .map((county) => ({ ...county, properties: { code: Number(county.id) % 1000 } }));
  writeFileSync(source, JSON.stringify({ type: "FeatureCollection", features: virginia }));
  gdal(`ogr2ogr ${options}`, made, source);

  const frame: Frame = {
    width: 500,
    height: 400,
    west: 550_000,
    north: 4_300_000,
    dx: 500,
    dy: 600,
    groundUnit: "metre",
    crs: "EPSG:32617",
  };
  gdal("ogr2ogr -segmentize 0.01 -t_srs EPSG:32617", projected, source);
  gdal(`gdal_rasterize -a code -a_nodata 0 ${gridOptions(frame)}`, projected, filled);
  const cover = await readClasses(hostSourceFile(made), frame, { attribute: "code" });
  expect(cover.names.size).toBeGreaterThan(50);
  expect(shareDiffering(valuesOf(cover), readByGdal(filled).values)).toBeLessThan(0.002);
});
