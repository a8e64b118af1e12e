import { expect, test } from "vitest";
import { NO_CLASS } from "../../../qdem/data/grid.ts";
import { statisticsOf } from "../../../qdem/maps/statistics.ts";
import { statisticsCsv, statisticsTable } from "../../../qdem/maps/statistics-text.ts";
import { coverageOf, demOf, frameOf } from "../../support/ground.ts";

const frame = frameOf(5, 2, { dx: 100, dy: 200 });
const coverage = coverageOf(frame, (x) => [1, 1, 1, 4, NO_CLASS][x]);

test("cells, area, share and the heights under each class, voids left out", () => {
  const dem = demOf(frame, (x, y) => (x === 0 && y === 0 ? NaN : 10 * x + y));
  expect(statisticsOf(coverage, dem)).toMatchObject({
    cells: 10,
    noClass: 2,
    classes: [
      {
        class: 1,
        cells: 6,
        areaKm2: 0.12,
        share: 0.75,
        heights: { minimum: 1, mean: 12.6, maximum: 21 },
      },
      {
        class: 4,
        cells: 2,
        areaKm2: 0.04,
        share: 0.25,
        heights: { minimum: 30, mean: 30.5, maximum: 31 },
      },
    ],
  });
});

test("a class name stays text in a spreadsheet and on a terminal", () => {
  const names = new Map([
    [1, '=HYPERLINK("x","y")'],
    [4, "\x1b[2Jwet\nland"],
  ]);
  const statistics = statisticsOf({ ...coverage, names });
  expect(statisticsCsv(statistics).split("\n")).toEqual([
    "class,name,cells,area_km2,share",
    `1,"'=HYPERLINK(""x"",""y"")",6,0.12,0.75`,
    "4,[2Jwet land,2,0.04,0.25",
    "",
  ]);
  expect(statisticsTable(statistics).join("")).not.toMatch(/\p{Cc}/u);
});
