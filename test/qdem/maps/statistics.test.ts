import fc from "fast-check";
import { expect, test } from "vitest";
import { Venix } from "../../../emulator/systems/venix/venix.ts";
import { demFromGrid } from "../../../qdem/data/dem.ts";
import { NO_CLASS } from "../../../qdem/data/grid.ts";
import { countStatistics, statisticsOf } from "../../../qdem/maps/statistics.ts";
import { statisticsCsv, tableLines, tabulate } from "../../../qdem/maps/statistics-text.ts";
import { finish } from "../../../qdem/maps/work.ts";
import { coverageOf, demOf, frameOf, roughGrids } from "../../support/ground.ts";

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

test("the procedure and the host give the very same figures", () => {
  const degrees = { north: 89.9, dx: 2, dy: 2, groundUnit: "degree" };
  fc.assert(
    fc.property(roughGrids, fc.boolean(), fc.boolean(), (ground, inDegrees, hasDem) => {
      const frame = { ...ground.frame, ...(inDegrees ? degrees : {}) };
      const zones = coverageOf(frame, (x, y) => [-7, 0, NO_CLASS, 900][((x >> 3) + y * y) % 4]);
      const dem = hasDem ? demFromGrid({ ...ground, frame }) : undefined;
      const venix = new Venix();
      expect(finish(countStatistics(zones, dem, venix))).toEqual(statisticsOf(zones, dem));
      expect(venix.usage.instructions).toBeGreaterThan(0);
    }),
    { seed: 1985, numRuns: 12 },
  );
});

test("areas are true row by row: half of a hemisphere lies below 30 degrees", () => {
  const north = frameOf(12, 6, { west: -180, north: 90, dx: 30, dy: 15, groundUnit: "degree" });
  const zones = coverageOf(north, (_, y) => (y < 4 ? 1 : 2));
  const { classes } = finish(countStatistics(zones, undefined, new Venix()));
  for (const { areaKm2 } of classes) expect(areaKm2 / (Math.PI * 6371.0088 ** 2)).toBeCloseTo(1, 8);
  expect(classes.map(({ cells }) => cells)).toEqual([48, 24]);
});

test.each([
  ["512 classes", 512, 1, true],
  ["513 classes", 513, 1, false],
  ["2,048 rows", 1, 2048, true],
  ["2,049 rows", 1, 2049, false],
])("%s are counted in full", (_, width, height, isOnCpu) => {
  const size = frameOf(width, height);
  const [zones, dem, venix] = [coverageOf(size, (x) => x), demOf(size, (x) => -x), new Venix()];
  expect(finish(countStatistics(zones, dem, venix)).classes.at(-1)).toMatchObject({
    cells: height,
    areaKm2: (900 * height) / 1e6,
    heights: { mean: 1 - width },
  });
  expect(venix.usage.instructions > 0).toBe(isOnCpu);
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
  expect(tableLines(tabulate(statistics)).join("")).not.toMatch(/\p{Cc}/u);
});
