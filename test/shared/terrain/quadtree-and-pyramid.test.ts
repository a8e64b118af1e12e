import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../../emulator/ui/host/files.ts";
import { readHeights } from "../../../qdem/session/disk/open-data.ts";
import { hostSourceFile } from "../../../qdem/ui/host/file-source.ts";
import { accuracyOf } from "../../../qdem/terrain/accuracy.ts";
import { buildPyramid } from "../../../qdem/terrain/pyramid/build.ts";
import { buildQuadtree } from "../../../qdem/terrain/quadtree/build.ts";
import { cutGrid } from "../../../qdem/terrain/window.ts";
import { qdem, scratchFolder } from "../../support/commands.ts";
import { sharedPath } from "../../support/shared.ts";

const open = (path: string) => readHeights(hostSourceFile(sharedPath(`data/${path}`)));
const helens = await open("usgs/SainteHelens.dem");
const window = cutGrid(helens, { rows: [100, 227], columns: [100, 227] });

test.each([
  ["average", [16039, 13921, 10732]],
  ["max", [16324, 15559, 14395]],
  ["min", [16324, 15559, 14395]],
  ["ruled", [4045, 3106, 2323]],
  ["quadric", [4087, 3745, 3202]],
] as const)("the %s surface on St Helens takes %j nodes at 2, 6 and 10 m", (surface, nodes) => {
  const errors = [2, 6, 10];
  expect(errors.map((error) => buildQuadtree(window, { surface, error }).figures.nodes)).toEqual(
    nodes,
  );
  for (const error of errors) {
    const rebuilt = buildQuadtree(helens, { surface, error }).rebuild();
    expect(accuracyOf(helens, rebuilt).maxError).toBeLessThan(error);
  }
});

test("standard coding gets most of St Helens wrong, by up to 137 m", () => {
  const rebuilt = buildPyramid(window, { coding: "standard" }).rebuild();
  expect(accuracyOf(window, rebuilt)).toMatchObject({
    cells: 16_384,
    wrongCells: 15_690,
    maxError: 137,
  });
});

test.each([
  ["usgs/SainteHelens.dem", 6.1],
  ["srtm/N44W072.hgt", 6.67],
])("the lossless file of %s takes under %f bits a cell", async (path, bits) => {
  const grid = await open(path);
  expect((8 * buildPyramid(grid).toFile().length) / grid.heights.length).toBeLessThan(bits);
});

test.each([
  "usgs/SainteHelens.dem",
  "srtm/N44W072.hgt",
  "dted/n54_e013_3arc_v2.dt1",
  "asc/MtWashington-ft.grd",
  "geotiff/big_butte_small.tif",
  "geotiff/luxembourg_elev.tif",
  "spearfish/sfdem.tif",
])("the lossless file of %s is exact, and no larger than GDAL's", async (path) => {
  const grid = await open(path);
  const pyramid = buildPyramid(grid);
  expect(accuracyOf(grid, pyramid.rebuild()).wrongCells).toBe(0);
  const tiff = join(scratchFolder(), "deflate.tif");
  const packing = ["-co", "COMPRESS=DEFLATE", "-co", "PREDICTOR=2"];
  execFileSync("gdal_translate", ["-q", ...packing, sharedPath(`data/${path}`), tiff]);
  expect(pyramid.toFile().length).toBeLessThanOrEqual(statSync(tiff).size);
});

test("the comparison in the docs is what the command prints, but for its seconds", () => {
  const timeless = (text: string) => text.replace(/[^|\n]*\|$/gm, "");
  const { stdout } = qdem(["terrain", "compare", "--error", "25"]);
  expect(stdout).toContain("Morton file");
  expect(timeless(readFileSync(packagePath("docs/terrain.md"), "utf8"))).toContain(
    timeless(stdout),
  );
});
