// Runs, leaves and cross-tables of real coverages, against counts made cell by cell.
import { join } from "node:path";
import { expect, test } from "vitest";
import { NO_CLASS } from "../../../qdem/data/grid.ts";
import { decodeCoverage, openCoverage, openDem, openGrid } from "../../../qdem/ui/index.ts";
import { findCoverage, readCoverage } from "../../../qdem/session/disk/open-data.ts";
import { FolderDataDisk } from "../../../qdem/ui/host/folder-data-disk.ts";
import { qdem, scratchFolder } from "../../support/commands.ts";
import { countByCell, figuresIn } from "../../support/cross-count.ts";
import { sharedPath } from "../../support/shared.ts";

const [SRTM, NLCD] = ["srtm", "nlcd"].map((name) => sharedPath(`data/thematic/zion/${name}.tif`));

function stats(...args: string[]) {
  const { status, stdout, stderr } = qdem(["stats", ...args, "--json"]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** The classes of a quadtree's leaves, from NW to SE, by dividing the grid until a square is of one. */
function leavesOf({ frame: { width, height }, classes }): number[] {
  const leavesIn = (x: number, y: number, side: number): number[] => {
    if (x >= width || y >= height) return [NO_CLASS];
    if (side === 1) return [classes[y * width + x]];
    const half = side / 2;
    const leaves = [0, 1, 2, 3].flatMap((i) =>
      leavesIn(x + half * (i & 1), y + half * (i >> 1), half),
    );
    return leaves.length === 4 && new Set(leaves).size === 1 ? [leaves[0]] : leaves;
  };
  return leavesIn(0, 0, 2 ** Math.ceil(Math.log2(Math.max(width, height))));
}

// docs/papers.md quotes these savings.
test.each([
  ["counties", 48],
  ["zones", 56],
  ["basins", 55],
  [NLCD, 50],
  [sharedPath("data/thematic/kagwene/vegetation.asc"), 51],
])("run-encoding %s saves %i in a hundred of its quadtree's leaves", async (name, saving) => {
  const coverage = await readCoverage(findCoverage(new FolderDataDisk(), name), undefined);
  const leaves = leavesOf(decodeCoverage(coverage));
  const runs = leaves.filter((value, i) => value !== leaves[i - 1]).length;
  expect(stats(name)).toMatchObject({ runs, leaves: leaves.length });
  expect(Math.round(100 * (1 - runs / leaves.length))).toBe(saving);
});

test.each(["cpu", "host"])("Zion's land cover by slope, on the %s", async (engine) => {
  const slope = join(scratchFolder(), "slope.2dre");
  expect(qdem(["map", "slope", SRTM, "--engine", "host", "-o", slope]).status).toBe(0);
  const [dem, { heights }] = [await openDem(SRTM), await openGrid(SRTM)];
  const expected = countByCell(
    await openCoverage(NLCD, dem),
    await openCoverage(slope, dem),
    heights,
  );
  expect(Object.keys(expected).length).toBeGreaterThan(30);
  expect(figuresIn(stats(NLCD, SRTM, "--by", slope, "--engine", engine))).toEqual(expected);
});
