import { expect, test } from "vitest";
import { drainageBasins } from "../.tools/drainage-basins.ts";
import { decodeCoverage, openCoverage, openDem, openGrid } from "../qdem/ui/index.ts";
import { frameOf, gridOf } from "./support/ground.ts";

test("a ridge parts two basins, and a pit spills over its lower rim", () => {
  // A valley in row 1, between walls. The pit in column 3 has rims of 8 and 6.
  const valley = [1, 4, 8, 2, 6, 5, 3];
  const grid = gridOf(frameOf(7, 3), (x, y) => (y === 1 ? valley[x] : 20));
  const inValley = drainageBasins(grid).map(({ outlet, cells }) => [
    outlet - 7,
    cells
      .filter((cell) => cell >= 7 && cell < 14)
      .map((cell) => cell - 7)
      .sort(),
  ]);
  expect(inValley).toEqual([
    [6, [3, 4, 5, 6]],
    [0, [0, 1, 2]],
  ]);
});

test("the sample's basins are those of its DEM, and say that they are computed", async () => {
  const { title, classes } = decodeCoverage(await openCoverage("basins", await openDem()));
  expect(title).toMatch(/computed/);
  const found = drainageBasins(await openGrid()).map(
    ({ cells }) => new Set(cells.map((cell) => classes[cell])),
  );
  expect(found.map((values) => [...values].join())).toEqual(
    found.map((_, i) => `${Math.min(i + 1, 7)}`),
  );
});
