import fc from "fast-check";
import { expect, test } from "vitest";
import type { Grid } from "../../../../qdem/data/grid.ts";
import { accuracyOf } from "../../../../qdem/terrain/accuracy.ts";
import { BitReader, BitWriter } from "../../../../qdem/terrain/pyramid/bit-coder.ts";
import { buildPyramid } from "../../../../qdem/terrain/pyramid/build.ts";
import { frameOf, gridOf, hills, roughGrids } from "../../../support/ground.ts";

const wrongCells = (grid: Grid) => accuracyOf(grid, buildPyramid(grid).rebuild()).wrongCells;
const bytesOf = (grid: Grid) => buildPyramid(grid).figures.bytes;
const smooth = (x: number, y: number) => 60 * Math.sin(x / 9) + 80 * Math.cos(y / 7 + x / 23);

test("any bits come back from the arithmetic coder, however unlikely they were", () => {
  const runs = fc.array(fc.tuple(fc.nat(2), fc.boolean(), fc.constantFrom(1, 1, 2, 7, 900)));
  fc.assert(
    fc.property(runs, (list) => {
      const bits = list.flatMap(([context, bit, count]) => Array(count).fill({ context, bit }));
      const writer = new BitWriter(3);
      for (const { context, bit } of bits) writer.code(context, bit);
      const reader = new BitReader(3, writer.finish());
      expect(bits.findIndex(({ context, bit }) => reader.code(context, false) !== bit)).toBe(-1);
    }),
    { seed: 1989, numRuns: 200 },
  );
});

test("rough ground with voids comes back exactly", () => {
  fc.assert(
    fc.property(roughGrids, (grid) => {
      expect(wrongCells(grid)).toBe(0);
    }),
    { seed: 1989, numRuns: 60 },
  );
});

test("so do any floating-point numbers at all", () => {
  const finite = { noDefaultInfinity: true };
  const lists = [fc.float(finite), fc.double(finite), fc.integer()].map((value) =>
    fc.array(value, { minLength: 35, maxLength: 35 }),
  );
  fc.assert(
    fc.property(fc.oneof(...lists), (values) => {
      expect(wrongCells(gridOf(frameOf(7, 5), (x, y) => values[7 * y + x]))).toBe(0);
    }),
    { seed: 1989, numRuns: 90 },
  );
});

test.each<[string, (height: number) => number]>([
  ["decimal", (height) => Math.round(height * 100) / 100],
  ["decimal float32", (height) => Math.fround(Math.round(height * 10) / 10)],
  ["float32", Math.fround],
  ["float64", (height) => height],
  ["list", (height) => Math.round(height) * 0.3048],
  ["list", (height) => Math.round(height) * 20],
])("%s heights over several tiles are exact", (kind, spell) => {
  const grid = gridOf(frameOf(131, 70), (x, y) => (x === 2 * y ? NaN : spell(smooth(x, y))));
  const pyramid = buildPyramid(grid);
  expect(new TextDecoder().decode(pyramid.toFile())).toContain(`\nheights: ${kind}\n`);
  expect(accuracyOf(grid, pyramid.rebuild()).wrongCells).toBe(0);
});

test("the sea and voids are nearly free, even along a coast", () => {
  const frame = frameOf(400, 400);
  for (const flat of [0, -12, NaN]) {
    expect((8 * bytesOf(gridOf(frame, () => flat))) / 400 ** 2).toBeLessThan(0.06);
  }
  const island = bytesOf(gridOf(frameOf(100, 100), hills));
  const inTheSea = bytesOf(gridOf(frame, (x, y) => (x < 100 && y < 100 ? hills(x, y) : 0)));
  expect((8 * (inTheSea - island)) / (400 ** 2 - 100 ** 2)).toBeLessThan(0.15);
});

test("a level keeps every second row and column of the one below", () => {
  const { heights, frame } = buildPyramid(gridOf(frameOf(150, 9), hills)).read({ level: 2 });
  expect(frame).toEqual(frameOf(38, 3, { dx: 120, dy: 120 }));
  expect(heights).toEqual(gridOf(frame, (x, y) => hills(4 * x, 4 * y)).heights);
});
