import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeWhole } from "../../../emulator/ui/host/files.ts";
import { readHeights } from "../../../qdem/session/disk/open-data.ts";
import { hostSourceFile } from "../../../qdem/ui/host/file-source.ts";
import { accuracyOf } from "../../../qdem/terrain/accuracy.ts";
import { buildBisection, prepareBisection } from "../../../qdem/terrain/bisect/bisection.ts";
import { inverseWaveletTransform, waveletTransform } from "../../../qdem/terrain/bisect/wavelet.ts";
import { encodeIsolines, traceIsolines } from "../../../qdem/terrain/mesh/isolines.ts";
import { BUILDS } from "../../../qdem/terrain/restricted/options.ts";
import { buildRestricted } from "../../../qdem/terrain/restricted/restricted.ts";
import { scratchFolder } from "../../support/commands.ts";
import { criticalPoints, expectWatertight, fullTriangulation } from "../../support/meshes.ts";
import { sharedPath } from "../../support/shared.ts";

const open = (path: string) => readHeights(hostSourceFile(sharedPath(`data/${path}`)));

describe.each([
  "usgs/SainteHelens.dem",
  "geotiff/luxembourg_elev.tif",
  "geotiff/big_butte_small.tif",
  "thematic/kagwene/elevation.asc",
])("%s", async (path) => {
  const grid = await open(path);

  test("bisection is watertight and holds its bound", () => {
    const bisection = prepareBisection(grid);
    for (const error of [0, 0.7, 10, 100]) {
      expect(accuracyOf(grid, bisection.cut(error).rebuild()).maxError).toBeLessThanOrEqual(error);
    }
    expectWatertight(bisection.cut(10).mesh, grid);
  });

  test("bisection keeps the topography", () => {
    const { mesh } = buildBisection(grid, { error: 100, keepTopography: true });
    expect(criticalPoints(mesh)).toEqual(criticalPoints(fullTriangulation(grid)));
  });

  test("the wavelets give every height back", () => {
    expect(accuracyOf(grid, inverseWaveletTransform(waveletTransform(grid))).wrongCells).toBe(0);
  });

  test.each(BUILDS)("the %s restricted quadtree is watertight", (build) => {
    expectWatertight(buildRestricted(grid, { error: 15, build }).mesh, grid);
  });
});

test("isolines are as long as GDAL's, and reach as far west and north", async () => {
  const source = "usgs/SainteHelens.dem";
  const grid = await open(source);
  const [ours, theirs] = ["ours", "theirs"].map((name) => join(scratchFolder(), `${name}.geojson`));
  const { mesh } = buildBisection(grid, { error: 0 });
  // Half a metre off the whole numbers, so that no cell lies on the level.
  const level = 2000.5;
  writeWhole(ours, encodeIsolines(traceIsolines(mesh, level), grid.frame));
  execFileSync("gdal_contour", [
    "-q",
    "-fl",
    `${level}`,
    "-nln",
    "theirs",
    sharedPath(`data/${source}`),
    theirs,
  ]);
  const measure = (path: string, layer: string) => {
    const sql = `SELECT SUM(ST_Length(geometry)), MIN(ST_MinX(geometry)), MAX(ST_MaxY(geometry)) FROM ${layer}`;
    const text = String(execFileSync("ogrinfo", ["-q", "-dialect", "SQLite", "-sql", sql, path]));
    return [...text.matchAll(/= ([\d.]+)/g)].map(([, value]) => Number(value));
  };
  const [[length, ...corner], [gdalLength, west, north]] = [
    measure(ours, "ours"),
    measure(theirs, "theirs"),
  ];
  expect(length / gdalLength).toBeCloseTo(1, 1);
  // Within 5 m of a 30 m cell: the mesh has diagonals, and GDAL's squares have none.
  expect(corner).toEqual([expect.closeTo(west, -1), expect.closeTo(north, -1)]);
});
