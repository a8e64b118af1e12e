import fc from "fast-check";
import { expect, test } from "vitest";
import type { Grid } from "../../../../qdem/data/grid.ts";
import { accuracyOf } from "../../../../qdem/terrain/accuracy.ts";
import { buildPyramid } from "../../../../qdem/terrain/pyramid/build.ts";
import { childVariance, rise } from "../../../../qdem/terrain/pyramid/rules.ts";
import type { PublishedCoding } from "../../../../qdem/terrain/pyramid/rules.ts";
import { frameOf, gridOf, hills, roughGrids } from "../../../support/ground.ts";

const TOP_ROWS = ["01112344", "12222344", "12333444", "11223444", "22223456", "32223456"];
const figure = (rows: string[]) => gridOf(frameOf(8, 8), (x, y) => Number(rows[y][x]));
const FIGURE_1 = figure([...TOP_ROWS, "43333456", "43334466"]);
const FIGURE_2 = figure([...TOP_ROWS, "43333457", "43334568"]);

const missesOf = (grid: Grid, coding: PublishedCoding) =>
  [...buildPyramid(grid, { coding }).rebuild().heights]
    .map((height, cell) => ({ cell, by: height - grid.heights[cell] }))
    .filter(({ by }) => by !== 0);

test("standard coding gets Figure 1 exactly", () => {
  expect(missesOf(FIGURE_1, "standard")).toEqual([]);
});

test("standard coding gets five cells of Figure 2 one too low", () => {
  expect(missesOf(FIGURE_2, "standard").map(({ by }) => by)).toEqual([-1, -1, -1, -1, -1]);
});

test("modified coding misses only the lower right cell of Figure 2", () => {
  expect(missesOf(FIGURE_2, "modified").map(({ cell }) => cell)).toEqual([63]);
});

test("the codes act as the paper's three tables say", () => {
  const table = (coding: PublishedCoding, level: number, v = 8) =>
    [0, 1, 2, 3].map((code) => [
      rise(coding, level, code, v),
      childVariance(coding, level, code, v),
    ]);
  const rises = (rows: number[][]) => rows.map(([added]) => added).join();
  for (const level of [0, 1, 2]) expect(table("standard", level).join(" ")).toBe("0,4 0,8 4,4 8,8");
  expect(table("modified", 2).join(" ")).toBe("0,4 0,8 4,4 8,8");
  expect(table("modified", 1).join(" ")).toBe("0,4 0,8 4,4 8,4");
  expect(rises(table("modified", 0))).toBe("0,4,8,12");
  expect(rises(table("modified", 0, 1))).toBe("0,0,1,1");
});

test("a cell between two of the modified bottom codes takes the one just below it", () => {
  const grid = gridOf(frameOf(2, 2), (x, y) => [0, 5, 9, 15][2 * y + x]);
  expect([...buildPyramid(grid, { coding: "modified" }).rebuild().heights]).toEqual([0, 4, 8, 12]);
});

test("at every level a cell is a floor under the ground that it stands for", () => {
  const codings = fc.constantFrom<PublishedCoding>("standard", "modified");
  fc.assert(
    fc.property(roughGrids, codings, fc.nat(6), (grid, coding, wanted) => {
      const pyramid = buildPyramid(grid, { coding });
      expect(accuracyOf(grid, pyramid.rebuild()).maxError).toBeLessThan(2 ** 16);
      const level = Math.min(wanted, pyramid.topLevel);
      const { heights, frame } = pyramid.read({ level });
      const { width } = grid.frame;
      const isUnderItsFloor = (height: number, cell: number) =>
        height < heights[((cell / width) >> level) * frame.width + ((cell % width) >> level)];
      expect(grid.heights.findIndex(isUnderItsFloor)).toBe(-1);
      expect(heights.findIndex((height) => height < pyramid.range.minimum)).toBe(-1);
    }),
    { seed: 1989, numRuns: 60 },
  );
});

test.each([
  [256, 256],
  [257, 300],
])("%i x %i cells take 8/3 bits each, with nothing for padding", (width, height) => {
  const { bytes } = buildPyramid(gridOf(frameOf(width, height), hills), {
    coding: "standard",
  }).figures;
  expect((8 * bytes) / (width * height)).toBeCloseTo(8 / 3 + 0.04, 1);
});
