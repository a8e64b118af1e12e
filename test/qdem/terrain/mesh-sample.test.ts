// The north-west 129 x 129 cells of the sample, whose figures a separate program also measured.
import { expect, test } from "vitest";
import { SAMPLE_DEM } from "../../../qdem/session/disk/data-disk.ts";
import { findDem, readHeights } from "../../../qdem/session/disk/open-data.ts";
import { FolderDataDisk } from "../../../qdem/ui/host/folder-data-disk.ts";
import { accuracyOf } from "../../../qdem/terrain/accuracy.ts";
import { buildBisection, prepareBisection } from "../../../qdem/terrain/bisect/bisection.ts";
import { cutGrid } from "../../../qdem/terrain/window.ts";
import { criticalPoints, fullTriangulation } from "../../support/meshes.ts";

const sample = await readHeights(findDem(new FolderDataDisk(), SAMPLE_DEM));
const grid = cutGrid(sample, { rows: [0, 128], columns: [0, 128] });

test("at 10 m the published indicator misses by 14.5 m, and ours by no more than 10", () => {
  const worst = (indicator: "exact" | "wavelet") =>
    accuracyOf(grid, buildBisection(grid, { error: 10, indicator }).rebuild()).maxError;
  expect(worst("wavelet")).toBe(14.5);
  expect(worst("exact")).toBeLessThanOrEqual(10);
});

test("the 279 peaks, and every pit and saddle, outlast any error", () => {
  const full = criticalPoints(fullTriangulation(grid));
  expect([...full.values()].filter((kind) => kind === "peak")).toHaveLength(279);
  const bisection = prepareBisection(grid, { keepTopography: true });
  for (const error of [5, 1000]) expect(criticalPoints(bisection.cut(error).mesh)).toEqual(full);
});
