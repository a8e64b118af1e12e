import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CODINGS } from "../../../../qdem/terrain/methods.ts";
import { buildPyramid } from "../../../../qdem/terrain/pyramid/build.ts";
import { Pyramid } from "../../../../qdem/terrain/pyramid/pyramid.ts";
import { memorySource } from "../../../../qdem/data/source-file.ts";
import { MeteredSource } from "../../../../qdem/terrain/saved/metered-source.ts";
import { cutGrid } from "../../../../qdem/terrain/window.ts";
import { frameOf, gridOf, hills } from "../../../support/ground.ts";

const open = (bytes: Uint8Array) => new Pyramid(memorySource({ name: "a.pyr", bytes }));

function bytesTouched(bytes: Uint8Array, read: (pyramid: Pyramid) => unknown) {
  const source = new MeteredSource(memorySource({ name: "a.pyr", bytes }));
  const pyramid = new Pyramid(source);
  const head = source.bytesRead;
  read(pyramid);
  return source.bytesRead - head;
}

const wide = gridOf(frameOf(400, 300), hills);

describe.each(CODINGS)("%s coding", (coding) => {
  const file = buildPyramid(wide, { coding }).toFile();

  test("a window of a level is that part of the whole level, and lies in the same place", () => {
    const holed = gridOf(frameOf(140, 67), (x, y) => ((x * y) % 31 === 5 ? NaN : hills(x, y)));
    const pyramid = buildPyramid(holed, { coding });
    const levels = Array.from({ length: 9 }, (_, level) => pyramid.read({ level }));
    const span = (last: number) =>
      fc.tuple(fc.nat(last), fc.nat(last)).map((ends) => ends.sort((a, b) => a - b));
    fc.assert(
      fc.property(span(139), span(66), fc.constantFrom(0, 0, 1, 2, 8), (columns, rows, level) => {
        const coarse = (ends: number[]) => ends.map((end) => end >> level);
        const part = cutGrid(levels[level], { columns: coarse(columns), rows: coarse(rows) });
        const { frame, heights } = pyramid.read({ columns, rows, level });
        expect([frame, heights.join()]).toEqual([part.frame, part.heights.join()]);
        expect(pyramid.heightAt(columns[0], rows[0], level)).toBe(part.heights[0]);
      }),
      { seed: 1989, numRuns: 25 },
    );
  });

  test("a small window or a coarse level touches a small part of the file", () => {
    const window = { columns: [130, 190], rows: [70, 120] };
    expect(bytesTouched(file, (pyramid) => pyramid.read(window))).toBeLessThan(file.length / 4);
    expect(bytesTouched(file, (p) => p.read({ level: 2 }))).toBeLessThan(file.length / 4);
  });

  test("the first part of a file gives the coarse levels, and says so when it cannot go on", () => {
    const begun = open(file.subarray(0, file.length >> 2));
    expect(begun.read({ level: 2 }).heights.join()).toBe(
      open(file).read({ level: 2 }).heights.join(),
    );
    expect(() => begun.rebuild()).toThrow(/a\.pyr is cut short/);
  });
});

test("a point in a published coding touches one byte of each level", () => {
  const file = buildPyramid(wide, { coding: "standard" }).toFile();
  // The levels at the top came in with the last piece of the head.
  expect(bytesTouched(file, (pyramid) => pyramid.heightAt(399, 299))).toBeLessThanOrEqual(9 + 4);
});

test("a level, a cell or a window that is not there is refused", () => {
  const pyramid = buildPyramid(gridOf(frameOf(5, 3), hills));
  expect(() => pyramid.read({ level: 4 })).toThrow(/levels 0 to 3, not 4/);
  expect(() => pyramid.heightAt(0, 3)).toThrow(/no cell 0,3/);
  for (const rows of [[2, 1], [0, 3], [-1, 1], [1], [0.5, 1]]) {
    expect(() => pyramid.read({ rows })).toThrow(/rows must be a first and a last from 0 to 2/);
  }
});
