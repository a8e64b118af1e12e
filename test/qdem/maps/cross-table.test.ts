import fc from "fast-check";
import { expect, test } from "vitest";
import { Venix } from "../../../emulator/systems/venix/venix.ts";
import { demFromGrid } from "../../../qdem/data/dem.ts";
import { NO_CLASS } from "../../../qdem/data/grid.ts";
import { countCrossTable } from "../../../qdem/maps/cross-table.ts";
import { crossTableCsv, tableLines, tabulateCross } from "../../../qdem/maps/statistics-text.ts";
import { finish } from "../../../qdem/maps/work.ts";
import { crossTableOf } from "../../../qdem/ui/index.ts";
import { countByCell, figuresIn } from "../../support/cross-count.ts";
import { coverageOf, frameOf, roughGrids } from "../../support/ground.ts";

/** Patches of 1 to 8 cells a side, so that runs are both short and long. */
const patchworks = fc
  .tuple(
    fc.nat(3),
    fc.array(fc.constantFrom(-32767, -1, 0, 1, 2, 300, 32767, NO_CLASS), {
      minLength: 23,
      maxLength: 23,
    }),
  )
  .map(
    ([level, values]) =>
      (x: number, y: number) =>
        values[((x >> level) * 5 + (y >> level) ** 2) % 23],
  );

test("on both engines it equals a count cell by cell", () => {
  fc.assert(
    fc.property(roughGrids, patchworks, patchworks, (ground, first, second) => {
      const [coverage, by] = [first, second].map((at) => coverageOf(ground.frame, at));
      const dem = demFromGrid(ground);
      for (const engine of ["cpu", "host"] as const) {
        const venix = new Venix();
        const table = finish(countCrossTable([coverage, by], dem, venix, {}, engine));
        expect(figuresIn(table)).toEqual(countByCell(coverage, by, ground.heights));
        expect(venix.usage.instructions > 0).toBe(engine === "cpu");
      }
    }),
    { seed: 1985, numRuns: 16 },
  );
});

test("keys beyond a word are merged in full", () => {
  const size = frameOf(300, 200);
  const halves = [
    coverageOf(size, (x) => +(x >= 280)),
    coverageOf(size, (_, y) => +(y >= 150)),
  ] as const;
  const { classes } = finish(countCrossTable(halves, undefined, new Venix()));
  expect(classes.map(({ cells }) => cells)).toEqual([280 * 150, 280 * 50, 20 * 150, 20 * 50]);
});

const frame = frameOf(4, 2, { dx: 500, dy: 1000 });
const slope = coverageOf(frame, (x, y) => (x + y === 4 ? NO_CLASS : 1 + (x % 2)), "Slope");
const soil = {
  ...coverageOf(frame, (x) => (x < 3 ? 7 : 3), "Soil"),
  names: new Map([
    [3, "=sand"],
    [5, "peat"],
    [7, "clay"],
  ]),
};

test("the table has shares of each zone, and the CSV shares of the whole", () => {
  const table = crossTableOf(slope, soil);
  expect(tableLines(tabulateCross(table))).toEqual([
    "Slope by Soil",
    "class  name      cells  area km2  of zone",
    "in 3 =sand",
    "    2                1     0.500   100.0%",
    "in 7 clay",
    "    1                4      2.00    66.7%",
    "    2                2      1.00    33.3%",
    "       no class      1",
  ]);
  expect(crossTableCsv(table).split("\n")).toEqual([
    "class,name,by_class,by_name,cells,area_km2,share",
    `1,,7,clay,4,2,${4 / 7}`,
    `2,,3,'=sand,1,0.5,${1 / 7}`,
    `2,,7,clay,2,1,${2 / 7}`,
    "",
  ]);
});

test("more pairs than the Terak can count go to the host, and more than a word holds are refused", () => {
  const crossed = (side: number, engine?: "cpu") => {
    const size = frameOf(side, side);
    const lines = [coverageOf(size, (x) => x), coverageOf(size, (_, y) => y)] as const;
    return finish(countCrossTable(lines, undefined, new Venix(), {}, engine));
  };
  expect(crossed(23).classes.map(({ cells }) => cells)).toEqual(Array(23 * 23).fill(1));
  expect(() => crossed(23, "cpu")).toThrow(/512 classes.* 529/);
  expect(() => crossed(182)).toThrow(/over 32767 pairs/);
});

test("coverages of two sizes are refused", () => {
  const small = coverageOf(frameOf(2, 2), () => 1);
  expect(() => crossTableOf(slope, small)).toThrow(/4 x 2 cells and Cover 2 x 2/);
});
