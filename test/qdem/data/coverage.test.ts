import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../emulator/common/input-error.ts";
import {
  forEachLeaf,
  forEachRun,
  formatCoverage,
  parseCoverage,
} from "../../../qdem/data/coverage.ts";
import { decodeCoverage } from "../../../qdem/data/coverage-grid.ts";
import { NO_CLASS } from "../../../qdem/data/grid.ts";
import { coverageOf, frameOf, roughGrids } from "../../support/ground.ts";

const sample = readFileSync(new URL("samples/v1.2dre", import.meta.url));

function runsOf(coverage) {
  const runs: number[][] = [];
  forEachRun(coverage, (_, last, value) => runs.push([last, value]));
  return runs;
}

test("a record holds the last key of a run and its class", () => {
  const coverage = coverageOf(frameOf(4, 4), (x, y) => (x < 2 || (x === 3 && y === 3) ? 1 : 2));
  expect(runsOf(coverage)).toEqual([
    [3, 1],
    [7, 2],
    [11, 1],
    [14, 2],
    [15, 1],
  ]);
});

test("a run decodes into maximal leaves", () => {
  const leaves: number[][] = [];
  forEachLeaf(3, 37, (first, last) => leaves.push([first, last]));
  expect(leaves).toEqual([
    [3, 3],
    [4, 7],
    [8, 11],
    [12, 15],
    [16, 31],
    [32, 35],
    [36, 36],
    [37, 37],
  ]);
});

test("cells come back from a file of maximal runs", () => {
  fc.assert(
    fc.property(roughGrids, ({ frame, heights }) => {
      const classes = Int16Array.from(heights, (h) =>
        Number.isNaN(h) ? NO_CLASS : Math.abs(h) > 30 ? h : 7,
      );
      const coverage = coverageOf(frame, (x, y) => classes[y * frame.width + x]);
      const reopened = parseCoverage(formatCoverage(coverage), "x.2dre");
      expect(decodeCoverage(reopened).classes).toEqual(classes);
      expect(runsOf(reopened).every(([, value], i, runs) => value !== runs[i - 1]?.[1])).toBe(true);
    }),
    { seed: 1985, numRuns: 50 },
  );
});

test("a file of version 1 opens whole", () => {
  const coverage = parseCoverage(sample, "v1.2dre");
  expect([coverage.title, ...coverage.names]).toEqual(["Böden", [-3, "peat: wet"], [300, ""]]);
  expect([...decodeCoverage(coverage).classes]).toEqual([-3, -3, 300, -3, NO_CLASS, 300]);
  expect(Buffer.from(formatCoverage(coverage))).toEqual(sample);
});

test("a cut file is refused wherever the cut falls", () => {
  for (let length = 0; length < sample.length; length++) {
    expect(() => parseCoverage(sample.subarray(0, length), "v1.2dre")).toThrow(InputError);
  }
});

test("a damaged file is refused clearly, or is still a sound coverage", () => {
  fc.assert(
    fc.property(fc.nat(sample.length - 1), fc.nat(255), (at, byte) => {
      let coverage;
      try {
        coverage = parseCoverage(Uint8Array.from(sample).with(at, byte), "v1.2dre");
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      let keys = 0;
      forEachRun(
        coverage,
        (first, last, value) => (keys += value === NO_CLASS ? 0 : last - first + 1),
      );
      expect(
        decodeCoverage(coverage).classes.filter((value) => coverage.names.has(value)),
      ).toHaveLength(keys);
    }),
    { seed: 1985, numRuns: 1000 },
  );
});
