import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeGrid } from "../../../qdem/ui/cli/data/grid-output.ts";
import { hostSourceFile } from "../../../qdem/ui/host/file-source.ts";
import { readGrid } from "../../../qdem/formats/import/read-dem.ts";
import { scratchFolder } from "../../support/commands.ts";
import { sharedPath } from "../../support/shared.ts";
import { expectPlacedAs, readByGdal, shareDiffering } from "./gdal.ts";

const read = (name: string) => readGrid(hostSourceFile(sharedPath(`data/${name}`)));

const CUT_OFF = [
  "usgs/mayavi_example_truncated.dem",
  "gdal/usgsdem/fema06-140cm_2995441b_truncated.dem",
];
const BEYOND_GDAL: Record<string, number[]> = {
  "gdal/aaigrid/nodata_nan.asc": [NaN, -1, 0, 1, 2, 3],
  "gdal/aaigrid/starting_with_nan.asc": Array.from({ length: 25 }, (_, i) => (i === 12 ? 1 : NaN)),
};
/** What GDAL 3.6 gives for the voids that it takes for heights. */
const GDAL_MISTAKES: Record<string, number> = {
  "gdal/usgsdem/4619old_truncated.dem": -32000,
  "spearfish/spearfish_elevation.grass.asc": 0,
};

const grids = readFileSync(sharedPath("data/SOURCES.tsv"), "utf8")
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"))
  .filter((row) => row[7] && !CUT_OFF.includes(row[0]) && !(row[0] in BEYOND_GDAL))
  .map(([name]) => name);

describe.each(grids)("%s", (name) => {
  test("reads as GDAL reads it", async () => {
    const grid = await read(name);
    const path = sharedPath(`data/${name}`);
    const { info, values } = readByGdal(name.endsWith(".gz") ? `/vsigzip/${path}` : path);
    expectPlacedAs(grid.frame, info);
    const mended = values.map((value) => (value === GDAL_MISTAKES[name] ? NaN : value));
    expect(shareDiffering(grid.heights, mended)).toBe(0);
    expect(grid.heightUnit).toBe(info.bands[0].unit === "ft" ? "foot" : "metre");
  });

  test.each([".tif", ".asc"])("is written as %s for GDAL to read back", async (extension) => {
    const grid = await read(name);
    const path = join(scratchFolder(), `out${extension}`);
    await writeGrid(path, grid, {});
    const { info, values } = readByGdal(path);
    expectPlacedAs(grid.frame, info);
    expect(shareDiffering(grid.heights, values)).toBe(0);
    expect(Boolean(info.coordinateSystem?.wkt)).toBe(grid.frame.crs !== undefined);
  });
});

test.each(CUT_OFF)("%s is refused as cut off", async (name) => {
  await expect(read(name)).rejects.toThrow(/is cut off: it holds \d+ of the \d+ profiles/);
});

test.each(Object.entries(BEYOND_GDAL))("%s reads though GDAL 3.6 fails", async (name, values) => {
  expect([...(await read(name)).heights]).toEqual(values);
});
