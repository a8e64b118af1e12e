import fc from "fast-check";
import { expect, test } from "vitest";
import { lseek, open, read } from "../../../emulator/guest/index.ts";
import { Venix } from "../../../emulator/systems/venix/venix.ts";
import { MemoryDisk, MemoryFile } from "../../../emulator/systems/venix/memory-disk.ts";
import { getHeight, putHeight, useHeights } from "../../../qdem/procedures/heights.ts";
import { columnOf, eastOf, morton, rowOf, southOf } from "../../../qdem/procedures/morton.ts";

const coordinate = fc.integer({ min: 0, max: 16382 });

test("quadrants run NW, NE, SW, SE", () => {
  const rows = [0, 1, 2, 3].map((y) => [0, 1, 2, 3].map((x) => morton(x, y)));
  expect(rows).toEqual([
    [0, 1, 4, 5],
    [2, 3, 6, 7],
    [8, 9, 12, 13],
    [10, 11, 14, 15],
  ]);
  expect(morton(16383, 16383)).toBe(2 ** 28 - 1);
});

test("a key interleaves the bits of x and y, and leads back to them and to its neighbours", () => {
  const spread = (n: number) => parseInt(n.toString(2), 4);
  fc.assert(
    fc.property(coordinate, coordinate, (x, y) => {
      const key = morton(x, y);
      expect(key).toBe(spread(x) + 2 * spread(y));
      expect([columnOf(key), rowOf(key)]).toEqual([x, y]);
      expect([eastOf(key), southOf(key)]).toEqual([morton(x + 1, y), morton(x, y + 1)]);
    }),
    { seed: 1985 },
  );
});

test("putHeight and getHeight seek to twice the key", () => {
  const venix = new Venix({ disk: new MemoryDisk({ heights: new MemoryFile() }) });
  const bytes = new Uint8Array(2);
  let height = 0;
  venix.runOnHost(() => {
    const file = open("heights", 2);
    useHeights(file, false);
    putHeight(70_000, -258);
    height = getHeight(70_000);
    lseek(file, 140_000, 0);
    read(file, bytes, 0, 2);
  });
  expect([height, ...bytes]).toEqual([-258, 0xfe, 0xfe]);
  expect(venix.usage.calls).toMatchObject({ lseek: 3, read: 2, write: 1 });
});
