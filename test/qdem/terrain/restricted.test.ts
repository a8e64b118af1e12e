import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Grid } from "../../../qdem/data/grid.ts";
import { accuracyOf } from "../../../qdem/terrain/accuracy.ts";
import { ATOMS, BORDERS, BUILDS } from "../../../qdem/terrain/restricted/options.ts";
import type { RestrictedOptions } from "../../../qdem/terrain/restricted/options.ts";
import { buildRestricted } from "../../../qdem/terrain/restricted/restricted.ts";
import { frameOf, gridOf, hills } from "../../support/ground.ts";
import { GROUND_RULES, expectWatertight, meshGrounds } from "../../support/meshes.ts";
import { pointOf, tolerances } from "../../support/meshes.ts";

type Square = [x: number, y: number, side: number];

const RUNS = { seed: 1992, numRuns: 100 };
const anyOptions = fc.record({
  error: tolerances,
  build: fc.constantFrom(...BUILDS),
  atom: fc.constantFrom(...ATOMS),
  borders: fc.constantFrom(...BORDERS),
  block: fc.constantFrom(2, 8, 64),
});

function leavesOf(grid: Grid, options: RestrictedOptions) {
  const leaves: Square[] = [];
  buildRestricted(grid, options).forEachLeaf((...leaf) => leaves.push(leaf));
  return leaves;
}

function shareAnEdge([ax, ay, a]: Square, [bx, by, b]: Square) {
  const across = Math.min(ax + a, bx + b) - Math.max(ax, bx);
  const down = Math.min(ay + a, by + b) - Math.max(ay, by);
  return (across === 0 && down > 0) || (down === 0 && across > 0);
}

/** Section 4.3 as it is worded, on a list of leaves. */
function mergeByTheBook({ frame: { width }, heights }: Grid, error: number) {
  const at = (x: number, y: number) => heights[y * width + x];
  const fits = ([x, y, side]: Square, corner: number) => {
    const h = side / 2;
    const rising = corner === 1 || corner === 2;
    const midpoints = [
      [h, 0, h, 0],
      [h, side, h, 0],
      [0, h, 0, h],
      [side, h, 0, h],
      [h, h, h, rising ? -h : h],
    ];
    return midpoints.every(([mx, my, ux, uy]) => {
      const mean = (at(x + mx - ux, y + my - uy) + at(x + mx + ux, y + my + uy)) / 2;
      return Math.abs(at(x + mx, y + my) - mean) <= error;
    });
  };
  const across = (width - 1) / 2;
  let leaves = Array.from({ length: across ** 2 }, (_, i): Square => [
    2 * (i % across),
    2 * Math.floor(i / across),
    2,
  ]);
  for (let side = 2; side < width - 1; side *= 2) {
    for (const [x, y] of leaves.filter(([x, y]) => x % (2 * side) === 0 && y % (2 * side) === 0)) {
      const four = [0, 1, 2, 3].map((i) =>
        leaves.find(
          (leaf) => String(leaf) === String([x + (i & 1) * side, y + (i >> 1) * side, side]),
        ),
      );
      const isFree = (leaf: Square) =>
        !leaves.some((other) => other[2] < side && shareAnEdge(leaf, other));
      if (four.every((leaf, corner) => leaf && isFree(leaf) && fits(leaf, corner))) {
        leaves = [...leaves.filter((leaf) => !four.includes(leaf)), [x, y, 2 * side]];
      }
    }
  }
  return leaves;
}

describe("every build", () => {
  it("is watertight, covers the ground alone, and keeps the voids", () => {
    const rules = {
      "1x1": GROUND_RULES.cells,
      "2x2": GROUND_RULES.squares,
      "3x3": GROUND_RULES.halves,
    };
    fc.assert(
      fc.property(meshGrounds, anyOptions, (grid, options) => {
        const tree = buildRestricted(grid, options);
        expectWatertight(tree.mesh, grid, rules[options.atom]);
        expect([...tree.rebuild().heights].map(Number.isNaN)).toEqual(
          [...grid.heights].map(Number.isNaN),
        );
      }),
      RUNS,
    );
  });

  it("keeps neighbours within a factor of two", () => {
    fc.assert(
      fc.property(meshGrounds, anyOptions, (grid, options) => {
        const leaves = leavesOf(grid, options);
        const tooLarge = leaves.filter(
          (a) => a[2] > 2 && leaves.some((b) => a[2] > 2 * b[2] && shareAnEdge(a, b)),
        );
        expect(tooLarge).toEqual([]);
      }),
      RUNS,
    );
  });

  it.each(BUILDS)("%s makes one node of a plane, and is exact at 0", (build) => {
    const plane = gridOf(frameOf(33, 33), (x, y) => 2 * x + 5 * y);
    expect(leavesOf(plane, { error: 0, build, block: 4 })).toEqual([[0, 0, 32]]);
    const grid = gridOf(frameOf(30, 21), hills);
    expect(accuracyOf(grid, buildRestricted(grid, { error: 0, build }).rebuild()).maxError).toBe(0);
  });

  it.each(BUILDS)("%s cascades from one stray cell, as in Figure 6", (build) => {
    const grid = gridOf(frameOf(17, 17), (x, y) => (x === 7 && y === 7 ? 9 : 0));
    const sides = leavesOf(grid, { error: 8, build, block: 8 }).map(([, , side]) => side);
    // The north-west quarter holds the cell, and splits the quarters east and south of it.
    expect(sides).toEqual([4, 4, 4, 2, 2, 2, 2, 4, 4, 4, 4, 4, 4, 4, 4, 8]);
    expect(leavesOf(grid, { error: 9, build, block: 8 })).toHaveLength(1);
  });
});

describe("the builds apart", () => {
  it("bottom-up merges exactly the nodes that the paper's four conditions allow", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 0, max: 99 }),
        fc.integer({ min: 1, max: 25 }),
        (shift, error) => {
          const grid = gridOf(frameOf(33, 33), (x, y) =>
            Math.round((hills(x + shift, y) - 500) * ((x * y) / 900)),
          );
          expect(leavesOf(grid, { error }).sort()).toEqual(mergeByTheBook(grid, error).sort());
        },
      ),
      { ...RUNS, numRuns: 20 },
    );
  });

  it("bottom-up lets errors add up from level to level, which top-down sees", () => {
    // The cell at 1 is 10 above the line from 0 to 2, and the cell at 2 is 10 above that from 0 to 4.
    const grid = gridOf(frameOf(9, 9), (x) => [0, 15, 10, 5][x] ?? 0);
    const worst = (build: "bottom-up" | "top-down") =>
      accuracyOf(grid, buildRestricted(grid, { error: 10, build }).rebuild()).maxError;
    expect(worst("bottom-up")).toBe(15);
    expect(worst("top-down")).toBeLessThanOrEqual(10);
  });

  it("combined is bottom-up with the smallest blocks, and top-down with one block", () => {
    fc.assert(
      fc.property(meshGrounds, tolerances, (grid, error) => {
        const combined = (block: number) => leavesOf(grid, { error, build: "combined", block });
        expect(combined(2)).toEqual(leavesOf(grid, { error, build: "bottom-up" }));
        expect(combined(64)).toEqual(leavesOf(grid, { error, build: "top-down" }));
      }),
      { ...RUNS, numRuns: 50 },
    );
  });

  it("refuses a block that is not a power of two", () => {
    expect(() => leavesOf(gridOf(frameOf(3, 3), hills), { error: 1, block: 12 })).toThrow(
      /power of two/,
    );
  });
});

describe("nodes", () => {
  const rough = gridOf(frameOf(5, 5), (x, y) => (x * x * 7 + y * y * 13 + x * y) % 31);

  it("have eight triangles with split borders and four with whole ones", () => {
    const figures = BORDERS.map((borders) => buildRestricted(rough, { error: 0, borders }).figures);
    expect(figures).toMatchObject([
      { nodes: 5, leaves: 4, triangles: 32, vertices: 25 },
      { nodes: 5, leaves: 4, triangles: 16, vertices: 13 },
    ]);
  });

  it("are atomic round one cell, between four, or on nine", () => {
    const leaves = ATOMS.map((atom) => leavesOf(rough, { error: 0, atom }));
    expect(leaves.map(({ length }) => length)).toEqual([25, 16, 4]);
    expect(leaves.map(([first]) => first)).toEqual([
      [-0.5, -0.5, 1],
      [0, 0, 1],
      [0, 0, 2],
    ]);
  });

  it.each(["1x1", "2x2"] as const)(
    "of %s cells take the mean of the cells round a virtual point",
    (atom) => {
      const grid = gridOf(frameOf(2, 2), (x, y) => [0, 4, 8, 40][2 * y + x]);
      const { mesh } = buildRestricted(grid, { error: 0, atom });
      const heights = Object.fromEntries(
        Array.from(mesh.heights, (height, i) => [pointOf(mesh, i), height]),
      );
      expect(heights).toMatchObject({ "0.5,0.5": 13, "0.5,0": 2, "1,0.5": 22, "1,1": 40 });
    },
  );
});
