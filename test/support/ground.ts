// Small made-up DEMs and coverages, and short ways to map them.
import fc from "fast-check";
import { Venix } from "../../emulator/systems/venix/venix.ts";
import { decodeCoverage, encodeCoverage } from "../../qdem/data/coverage-grid.ts";
import { demFromGrid } from "../../qdem/data/dem.ts";
import type { Frame } from "../../qdem/data/frame.ts";
import { NO_CLASS, type Grid } from "../../qdem/data/grid.ts";
import type { Query } from "../../qdem/maps/query.ts";
import { answerQuery } from "../../qdem/maps/run-query.ts";
import { finish } from "../../qdem/maps/work.ts";

type Cell = (x: number, y: number) => number;

export function frameOf(width: number, height: number, rest: Partial<Frame> = {}): Frame {
  return { width, height, west: 0, north: 0, dx: 30, dy: 30, groundUnit: "metre", ...rest };
}

const cellsOf = ({ width, height }: Frame, at: Cell) =>
  Array.from({ length: width * height }, (_, i) => at(i % width, Math.floor(i / width)));

export function gridOf(frame: Frame, at: Cell, heightUnit: Grid["heightUnit"] = "metre"): Grid {
  return { title: "Test", frame, heightUnit, heights: Float64Array.from(cellsOf(frame, at)) };
}

export const demOf = (...args: Parameters<typeof gridOf>) => demFromGrid(gridOf(...args));

export function coverageOf(frame: Frame, at: Cell, title = "Cover") {
  const classes = Int16Array.from(cellsOf(frame, at));
  const values = [...new Set(classes)].filter((value) => value !== NO_CLASS).sort((a, b) => a - b);
  return encodeCoverage({ title, frame, classes, names: new Map(values.map((v) => [v, ""])) });
}

export const hills: Cell = (x, y) => Math.round(500 + 60 * Math.sin(x / 3) + 80 * Math.cos(y / 4));

export function draw(query: Query, venix = new Venix()) {
  return { ...finish(answerQuery(query, venix)), venix, screen: venix.terak.screen };
}

/** Every cell's class, row by row. */
export function classesOf(query: Query) {
  return decodeCoverage(draw({ engine: "host", ...query, output: "coverage" }).coverage!).classes;
}

/** Ground with voids, level patches and heights at both ends of a word. */
export const roughGrids = fc
  .record({
    width: fc.integer({ min: 1, max: 36 }),
    height: fc.integer({ min: 1, max: 36 }),
    dx: fc.constantFrom(0.5, 30, 92.7, 5000),
    dy: fc.constantFrom(0.5, 30, 61.3),
    values: fc.array(
      fc.oneof(
        { weight: 6, arbitrary: fc.integer({ min: -30, max: 30 }) },
        { weight: 2, arbitrary: fc.integer({ min: -32767, max: 32767 }) },
        { weight: 2, arbitrary: fc.constantFrom(NaN, 0, 0, 30, 32767, -32767) },
      ),
      { minLength: 97, maxLength: 97 },
    ),
  })
  .map(({ width, height, dx, dy, values }) =>
    gridOf(frameOf(width, height, { dx, dy }), (x, y) => values[(x * x + 7 * y + x * y) % 97]),
  );
