import fc from "fast-check";
import { expect, test } from "vitest";
import type { Grid } from "../../../../qdem/data/grid.ts";
import { rootLevel } from "../../../../qdem/data/tiles.ts";
import { morton } from "../../../../qdem/procedures/morton.ts";
import { accuracyOf } from "../../../../qdem/terrain/accuracy.ts";
import { SURFACES, type Surface } from "../../../../qdem/terrain/methods.ts";
import { buildQuadtree } from "../../../../qdem/terrain/quadtree/build.ts";
import { keyOf, levelOf } from "../../../../qdem/terrain/quadtree/leaves.ts";
import { reportOn } from "../../../../qdem/terrain/report.ts";
import { openStructure } from "../../../../qdem/terrain/saved/open.ts";
import { frameOf, gridOf, hills, roughGrids } from "../../../support/ground.ts";

const surfaces = fc.constantFrom(...SURFACES);
const nodesOf = (grid: Grid, surface: Surface, error: number) =>
  buildQuadtree(grid, { surface, error }).figures.nodes;

/** The paper's steps and equations as printed, with a queue and a sort, in exact fractions. */
function leavesByTheBook({ heights, frame }: Grid, surface: Surface, error: number) {
  const leaves: number[][] = [];
  const queue = [[0, 0, rootLevel(frame)]];
  for (const [i1, j1, level] of queue) {
    const i2 = Math.min(i1 + 2 ** level, frame.width) - 1;
    const j2 = Math.min(j1 + 2 ** level, frame.height) - 1;
    const at = (i: number, j: number) => heights[j * frame.width + i];
    const cells = [];
    for (let j = j1; j <= j2; j++) for (let i = i1; i <= i2; i++) cells.push([i, j, at(i, j)]);
    const values = cells.map(([, , value]) => value);
    if (values.every(Number.isNaN)) continue;

    const fraction = (x: bigint, y: bigint): bigint[] => {
      if (surface === "max" || surface === "min") return [BigInt(Math[surface](...values)), 1n];
      if (surface === "average") return [values.reduce((a, b) => a + b), cells.length].map(BigInt);
      const [z1, z2, z3, z4] = [at(i1, j1), at(i2, j1), at(i1, j2), at(i2, j2)].map(BigInt);
      const [a, b, c, e] = [z2 - z1, z4 + z1 - z2 - z3, z3 - z1, z1];
      const [w, h] = [i2 - i1 || 1, j2 - j1 || 1].map(BigInt);
      if (surface === "ruled") return [a * x * h + b * x * y + c * y * w + e * w * h, w * h];
      const [u, v, d] = [x * h, y * w, (w * h) ** 2n];
      return [a * u * u + b * u * v + c * v * v + e * d, d];
    };
    const isNear = ([i, j, value]: number[]) => {
      const [top, bottom] = fraction(BigInt(i - i1), BigInt(j - j1));
      return (top - BigInt(value) * bottom) ** 2n < (BigInt(error) * bottom) ** 2n;
    };
    if (!values.some(Number.isNaN) && cells.every(isNear)) {
      leaves.push([morton(i1, j1), level]);
    } else {
      const half = 2 ** (level - 1);
      for (const j of [j1, j1 + half])
        for (const i of [i1, i1 + half]) queue.push([i, j, level - 1]);
    }
  }
  return leaves.sort(([a], [b]) => a - b);
}

const gentleGrids = fc
  .tuple(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 30 }), fc.nat(900))
  .map(([width, height, voidAt]) =>
    gridOf(frameOf(width, height), (x, y) =>
      y * width + x === voidAt ? NaN : Math.round(hills(x / 2, y / 2) / 8),
    ),
  );
const grids = fc.oneof(roughGrids, gentleGrids);

test("the leaves are those of the paper's procedure, in Morton order", () => {
  fc.assert(
    fc.property(grids, surfaces, fc.constantFrom(1, 2, 3, 6, 40), (grid, surface, error) => {
      const { addresses } = buildQuadtree(grid, { surface, error }).leaves;
      expect([...addresses].map((address) => [keyOf(address), levelOf(address)])).toEqual(
        leavesByTheBook(grid, surface, error),
      );
    }),
    { seed: 1986, numRuns: 80 },
  );
});

test("every cell misses by less than the error, in memory, by point and from the file", () => {
  const scales = fc.constantFrom(1, 0.1, Math.PI);
  const errors = fc.constantFrom(0, 0.1, 1, 2.5, 30);
  fc.assert(
    fc.property(grids, scales, surfaces, errors, (whole, scale, surface, error) => {
      const grid = { ...whole, heights: whole.heights.map((height) => height * scale + 0) };
      const quadtree = buildQuadtree(grid, { surface, error });
      const rebuilt = quadtree.rebuild();
      const { maxError } = accuracyOf(grid, rebuilt);
      expect(maxError).toBeLessThan(error || Number.MIN_VALUE);

      const saved = openStructure({ name: "a.qdt", bytes: quadtree.toFile() });
      const { width } = grid.frame;
      const points = rebuilt.heights.map((_, i) =>
        saved.heightAt(i % width, Math.floor(i / width)),
      );
      expect(points.join()).toBe(rebuilt.heights.join());
      expect(saved.name).toBe(quadtree.name);
    }),
    { seed: 1986, numRuns: 80 },
  );
});

test("a miss of just the error splits the node", () => {
  const step = gridOf(frameOf(2, 2), (x) => 4 * x);
  expect([2, 2.001].map((error) => nodesOf(step, "average", error))).toEqual([4, 1]);
  expect([4, 4.001].map((error) => nodesOf(step, "max", error))).toEqual([4, 1]);
  // The mean is 1000.1, and 1001 - 1000.1 is below 0.9 in floating point.
  const tenths = gridOf(frameOf(10, 1), (x) => (x === 9 ? 1001 : 1000));
  expect(nodesOf(tenths, "average", 0.9)).toBeGreaterThan(1);
  expect(nodesOf(tenths, "average", 0.901)).toBe(1);
});

test("the level surfaces are the mean, the highest and the lowest of the cells", () => {
  const grid = gridOf(frameOf(2, 2), (x, y) => [1, 2, 3, 9][2 * y + x]);
  const levels = (["average", "max", "min"] as const).map((surface) =>
    buildQuadtree(grid, { surface, error: 100 }).heightAt(1, 0),
  );
  expect(levels).toEqual([3.75, 9, 1]);
});

test("ground of a surface's own shape is one leaf, whatever the size of the grid", () => {
  const frame = frameOf(37, 21);
  expect(
    nodesOf(
      gridOf(frame, () => 7),
      "average",
      0,
    ),
  ).toBe(1);
  expect(
    nodesOf(
      gridOf(frame, (x, y) => 3 * x + x * y - 2 * y + 5),
      "ruled",
      0,
    ),
  ).toBe(1);
  expect(
    nodesOf(
      gridOf(frame, (x, y) => 3 * x * x + x * y - 2 * y * y),
      "quadric",
      0,
    ),
  ).toBe(1);
});

test("numbers, bytes and share are counted as in the paper's tables", () => {
  // Table 1 has 14023 nodes as 28046 numbers and 56092 bytes, and 3841 as 19205 and 38410.
  const checks = gridOf(frameOf(8, 8), (x, y) => 100 * ((x + y) % 2));
  const report = (surface: Surface) => reportOn(buildQuadtree(checks, { surface }), checks);
  expect(report("min")).toMatchObject({ nodes: 64, numbers: 128, bytes: 256, shareOfRaster: 2 });
  expect(report("ruled")).toMatchObject({
    nodes: 16,
    numbers: 80,
    bytes: 160,
    shareOfRaster: 1.25,
  });
});

test("a bad error, surface or cell is refused", () => {
  const grid = gridOf(frameOf(3, 3), hills);
  expect(() => buildQuadtree(grid, { error: -1 })).toThrow(/0 or more/);
  expect(() => buildQuadtree(grid, { error: NaN })).toThrow(/0 or more/);
  expect(() => buildQuadtree(grid, { surface: "cubic" as Surface })).toThrow(/one of average/);
  expect(() => buildQuadtree(grid).heightAt(3, 0)).toThrow(/no cell 3,0/);
});
