import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { demFromGrid } from "../../../qdem/data/dem.ts";
import { NO_CLASS } from "../../../qdem/data/grid.ts";
import type { Analysis } from "../../../qdem/maps/query.ts";
import {
  classesOf,
  coverageOf,
  demOf,
  draw,
  frameOf,
  gridOf,
  hills,
  roughGrids,
} from "../../support/ground.ts";
import { classesByTheBook } from "./by-the-book.ts";

const analyses: fc.Arbitrary<Analysis> = fc.oneof(
  fc.record({ display: fc.constant("band"), classes: fc.integer({ min: 1, max: 20 }) }),
  fc.constant({ display: "band", breaks: [-1e40, -7, 0, 12.5, 32767, 1e40] }),
  fc.constant({ display: "slope", breaks: [0, 5, 15, 30, 45, 89.99, 90] }),
  fc.record({ display: fc.constant("aspect"), classes: fc.integer({ min: 1, max: 24 }) }),
  fc.record({
    display: fc.constant("shade"),
    azimuth: fc.constantFrom(0, 90, 135, 200.5, 315),
    altitude: fc.constantFrom(0, 30, 45, 90),
    limits: fc.constantFrom([0, 90], [20, 70], [45, 135]),
  }),
);
const ways = ["cpu", "host"].flatMap((engine) => ["cell", "block"].map((io) => ({ engine, io })));
const firstClass = (dem, analysis) => classesOf({ dem, analysis })[0];

describe("both engines, reading either way", () => {
  test("give every cell the class that the rules give it, inside a window or not", () => {
    fc.assert(
      fc.property(roughGrids, analyses, fc.boolean(), (grid, analysis, isWindowed) => {
        const dem = demFromGrid(grid);
        const zone = (x: number, y: number) => ((x >> 2) + (y >> 3) + Number(x === y)) % 3;
        const within = isWindowed
          ? { coverage: coverageOf(grid.frame, zone), classes: [1] }
          : undefined;
        const { width } = grid.frame;
        const expected = classesByTheBook(grid, analysis).map((value, cell) =>
          isWindowed && zone(cell % width, Math.floor(cell / width)) !== 1 ? NO_CLASS : value,
        );
        for (const way of ways)
          expect(classesOf({ dem, analysis, within, ...way })).toEqual(expected);
      }),
      { seed: 1985, numRuns: 60 },
    );
  });

  test.each([-32_767, 0, 32_690])(
    "agree on whole blocks of gentle ground from %i up, with voids",
    (lowest) => {
      const rise = (x: number, y: number) => ((x * x + 3 * y * y + x * y) % 7) * ((x + y) % 13);
      const grid = gridOf(frameOf(50, 35), (x, y) =>
        (x * y) % 41 === 40 ? NaN : lowest + rise(x, y),
      );
      const dem = demFromGrid(grid);
      for (const analysis of [
        { display: "aspect", classes: 360 },
        { display: "slope", breaks: [5, 20, 50] },
      ]) {
        const expected = classesByTheBook(grid, analysis);
        for (const engine of ["cpu", "host"])
          expect(classesOf({ dem, analysis, engine })).toEqual(expected);
      }
    },
  );

  test("draw the same pixels with the same calls, overlays included", () => {
    fc.assert(
      fc.property(roughGrids, (grid) => {
        const overlays = [
          { coverage: coverageOf(grid.frame, (x, y) => ((x >> 1) ^ (y >> 2)) % 8) },
        ];
        const query = { dem: demFromGrid(grid), analysis: { display: "shade" }, overlays };
        const [cpuCell, cpuBlock, hostCell] = ways.map((way) => draw({ ...query, ...way }));
        const pixels = ({ screen }) => Buffer.from(screen.frame().indices);
        expect(pixels(cpuBlock).equals(pixels(cpuCell))).toBe(true);
        expect(pixels(hostCell).equals(pixels(cpuCell))).toBe(true);
        expect(hostCell.usage.calls.read).toBe(cpuCell.usage.calls.read);
        expect([hostCell.usage.instructions, cpuCell.usage.instructions > 0]).toEqual([0, true]);
      }),
      { seed: 1985, numRuns: 8 },
    );
  });
});

describe("aspect", () => {
  test.each([
    ["N", 1, 0, 1],
    ["NE", 2, -1, 1],
    ["E", 3, -1, 0],
    ["SE", 4, -1, -1],
    ["S", 5, 0, -1],
    ["SW", 6, 1, -1],
    ["W", 7, 1, 0],
    ["NW", 8, 1, 1],
    ["flat", 0, 0, 0],
  ])("a plane facing %s is class %i", (name, value, perColumn, perRow) => {
    const dem = demOf(frameOf(3, 3), (x, y) => 100 + perColumn * x + perRow * y);
    const { classes } = draw({ dem, analysis: { display: "aspect" } });
    expect(classes.filter(({ cells }) => cells > 0)).toEqual([{ class: value, name, cells: 4 }]);
  });

  test("a bearing on the edge of two sectors goes to the clockwise one", () => {
    const northEast = demOf(frameOf(2, 2), (x, y) => y - x);
    expect(firstClass(northEast, { display: "aspect", classes: 4 })).toBe(2);
  });
});

describe("units are turned into metres", () => {
  const around45 = { display: "slope", breaks: [44.9, 45.1] };

  test("heights in feet", () => {
    const dem = demOf(frameOf(2, 2, { dx: 30.48 }), (x) => 100 * x, "foot");
    expect(firstClass(dem, around45)).toBe(2);
  });

  test("spacing in feet", () => {
    const dem = demOf(frameOf(2, 2, { dx: 1250, groundUnit: "foot" }), (x) => 381 * x);
    expect(firstClass(dem, around45)).toBe(2);
  });

  test("spacing in degrees: at 60° a hundredth is 1,112 m northwards and half that eastwards", () => {
    const frame = frameOf(2, 2, { north: 60.01, dx: 0.01, dy: 0.01, groundUnit: "degree" });
    expect(
      firstClass(
        demOf(frame, (x) => 556 * x),
        around45,
      ),
    ).toBe(2);
    expect(
      firstClass(
        demOf(frame, (_, y) => 1112 * y),
        around45,
      ),
    ).toBe(2);
  });
});

test("a value on a limit goes to the upper class", () => {
  const ramp = demOf(frameOf(2, 2), (x) => 30 * x);
  expect(firstClass(ramp, { display: "slope", breaks: [45] })).toBe(2);
  expect(firstClass(ramp, { display: "shade", azimuth: 270, altitude: 45 })).toBe(7);
  expect(firstClass(ramp, { display: "shade", azimuth: 90, altitude: 45 })).toBe(1);
  const tenths = demOf(frameOf(4, 1), (x) => [1687.3, 1687.4, 1687.5, 1900][x]);
  expect([...classesOf({ dem: tenths, analysis: { display: "band", breaks: [1687.4] } })]).toEqual([
    1, 2, 2, 2,
  ]);
});

describe("reading", () => {
  const frame = frameOf(128, 128);
  const dem = demOf(frame, hills);
  const callsOf = (rest) =>
    draw({ dem, analysis: { display: "slope" }, engine: "host", ...rest }).usage.calls;

  test("the published program seeks three times for a cell with both neighbours", () => {
    expect(callsOf({}).lseek).toBe(3 * 127 * 127 + 2 * 128 - 1);
  });

  test("blocks take over 100 times fewer reads", () => {
    expect(callsOf({ io: "block" }).read * 100).toBeLessThan(callsOf({ io: "cell" }).read);
  });

  test("a window visits only its own keys", () => {
    const coverage = coverageOf(frame, (x, y) => Number(x >= 5 && x < 25 && y >= 60 && y < 70));
    expect(callsOf({ within: { coverage, classes: [1] } }).lseek).toBe(3 * 20 * 10);
  });
});

test.each([
  [{ display: "band", classes: 0 }, /classes must be 1 to 512/],
  [{ display: "band", classes: 57 }, /colours for 56 classes/],
  [{ display: "band", classes: 2, breaks: [1] }, /not both/],
  [{ display: "band", breaks: [5, 5] }, /must rise, but 5 follows 5/],
  [{ display: "slope", breaks: [91] }, /0 to 90 degrees, not 91/],
  [{ display: "shade", altitude: -1 }, /altitude must be 0 to 90/],
  [{ display: "shade", limits: [70, 20] }, /smaller first/],
])("%j is refused, and the screen is left alone", (analysis, cause) => {
  const dem = demOf(frameOf(4, 4), hills);
  const { screen, venix } = draw({ dem, analysis: { display: "band" } });
  const before = screen.revision;
  expect(() => draw({ dem, analysis }, venix)).toThrow(cause);
  expect(screen.revision).toBe(before);
});
