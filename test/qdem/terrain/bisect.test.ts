import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeCoverage } from "../../../qdem/data/coverage-grid.ts";
import type { Grid } from "../../../qdem/data/grid.ts";
import { accuracyOf } from "../../../qdem/terrain/accuracy.ts";
import { buildBisection, prepareBisection } from "../../../qdem/terrain/bisect/bisection.ts";
import { INDICATORS, NORMS } from "../../../qdem/terrain/bisect/options.ts";
import { inverseWaveletTransform, waveletTransform } from "../../../qdem/terrain/bisect/wavelet.ts";
import { coverageOf, frameOf, gridOf, hills } from "../../support/ground.ts";
import { criticalPoints, expectWatertight, fullTriangulation } from "../../support/meshes.ts";
import { meshGrounds, pointOf, tolerances } from "../../support/meshes.ts";

const RUNS = { seed: 2000, numRuns: 120 };
const square = gridOf(frameOf(33, 33), hills);

function worstWhere(grid: Grid, rebuilt: Grid, wanted: (x: number, y: number) => boolean) {
  const { width } = grid.frame;
  const misses = [...grid.heights].map((height, cell) =>
    wanted(cell % width, Math.floor(cell / width)) ? Math.abs(height - rebuilt.heights[cell]) : 0,
  );
  return Math.max(...misses);
}

describe("a cut", () => {
  it("is watertight and covers the ground alone, whatever the indicator", () => {
    const options = fc.record({
      error: tolerances,
      norm: fc.constantFrom(...NORMS),
      indicator: fc.constantFrom(...INDICATORS),
      keepTopography: fc.boolean(),
    });
    fc.assert(
      fc.property(meshGrounds, options, (grid, chosen) => {
        expectWatertight(buildBisection(grid, chosen).mesh, grid);
      }),
      RUNS,
    );
  });

  it("bounds the worst, the mean or the RMS error, as the norm says", () => {
    fc.assert(
      fc.property(meshGrounds, tolerances, (grid, error) => {
        const [max, l1, l2] = NORMS.map((norm) => buildBisection(grid, { error, norm }));
        expect(accuracyOf(grid, max.rebuild()).maxError).toBeLessThanOrEqual(error);
        expect(accuracyOf(grid, l2.rebuild()).rmsError).toBeLessThanOrEqual(error);
        const misses = l1.rebuild().heights.map((height, i) => Math.abs(height - grid.heights[i]));
        const known = [...misses].filter((miss) => !Number.isNaN(miss));
        expect(known.reduce((sum, miss) => sum + miss, 0)).toBeLessThanOrEqual(
          error * known.length,
        );
      }),
      RUNS,
    );
  });

  it("splits only above the error", () => {
    const spike = prepareBisection(gridOf(frameOf(3, 3), (x, y) => (x === 1 && y === 1 ? 7 : 0)));
    expect(spike.cut(7).figures).toMatchObject({ nodes: 2, triangles: 2, vertices: 4, bytes: 9 });
    expect(spike.cut(6.9).figures).toMatchObject({ nodes: 6, triangles: 4, vertices: 5 });
  });

  it("counts a shared cell half in l1 and l2, and a cell on the rim whole", () => {
    // A pyramid of height 2. A root triangle has its top and two cells at 1 on the diagonal, three
    // more at 1 within, and six at 0 on the rim: with half a cell for its corners, 11 cells.
    const grid = gridOf(frameOf(5, 5), (x, y) => 2 - Math.max(Math.abs(x - 2), Math.abs(y - 2)));
    const atTop = NORMS.map((norm) => prepareBisection(grid, { norm }).indicators[12]);
    expect(atTop).toEqual([2, (2 + 3) / 11, Math.sqrt((3 + 3) / 11)]);
  });

  it("needs fewer triangles for a mean than for a bound on every cell", () => {
    const [max, l1, l2] = NORMS.map((norm) => buildBisection(square, { error: 8, norm }).figures);
    expect(l1.triangles).toBeLessThan(Number(l2.triangles));
    expect(l2.triangles).toBeLessThan(Number(max.triangles));
  });

  it("only adds vertices as the error falls", () => {
    const bisection = prepareBisection(square);
    const vertices = [40, 10, 2].map((error) => {
      const { mesh } = bisection.cut(error);
      return new Set(Array.from(mesh.heights, (_, vertex) => String(pointOf(mesh, vertex))));
    });
    for (const finer of [1, 2]) {
      expect([...vertices[finer - 1]].filter((point) => !vertices[finer].has(point))).toEqual([]);
      expect(vertices[finer].size).toBeGreaterThan(vertices[finer - 1].size);
    }
  });

  it("does not refine a straight rim that falls between large triangles", () => {
    const plane = gridOf(frameOf(65, 33), (x, y) => 3 * x - y);
    expect(buildBisection(plane, { error: 0 }).figures.triangles).toBeLessThanOrEqual(4);
  });

  it("takes a long thin grid without filling its square", () => {
    const strip = gridOf(frameOf(16_384, 2), hills);
    expect(
      accuracyOf(strip, buildBisection(strip, { error: 3 }).rebuild()).maxError,
    ).toBeLessThanOrEqual(3);
  });

  it.each([-1, NaN, Infinity])("refuses an error of %d", (error) => {
    expect(() => buildBisection(square, { error })).toThrow(/0 or more/);
  });
});

describe("the wavelets", () => {
  it("are each height less the mean of its refinement edge", () => {
    const heights = [1, 5, 3, 2, 9, 4, 7, 0, 11];
    const { coefficients } = waveletTransform(gridOf(frameOf(3, 3), (x, y) => heights[3 * y + x]));
    expect([...coefficients]).toEqual([1, 5 - 2, 3, 2 - 4, 9 - 6, 4 - 7, 7, 0 - 9, 11]);
  });

  it("return every height exactly, at any size and with voids", () => {
    fc.assert(
      fc.property(meshGrounds, fc.constantFrom(1, Math.PI, 1e-9), (ground, scale) => {
        const heights = ground.heights.map((height, cell) => height * scale ** (cell % 3) + 0);
        const grid = { ...ground, heights };
        expect(inverseWaveletTransform(waveletTransform(grid))).toEqual(grid);
      }),
      { ...RUNS, numRuns: 60 },
    );
  });

  it("give the surface of a cut when the coefficients below it are dropped", () => {
    const bisection = prepareBisection(square);
    const wavelets = waveletTransform(square);
    const corners = [0, 32, 32 * 33, 33 * 33 - 1];
    const coefficients = wavelets.coefficients.map((value, cell) =>
      bisection.indicators[cell] > 12 || corners.includes(cell) ? value : 0,
    );
    expect(inverseWaveletTransform({ ...wavelets, coefficients })).toEqual(
      bisection.cut(12).rebuild(),
    );
  });

  it("weigh a coefficient by the norm of its pyramid", () => {
    const pyramid = gridOf(
      frameOf(9, 9),
      (x, y) => 12 - 3 * Math.max(Math.abs(x - 4), Math.abs(y - 4)),
    );
    const [max, l1, l2] = NORMS.map(
      (norm) => prepareBisection(pyramid, { indicator: "wavelet", norm }).indicators[40],
    );
    expect([max, l1]).toEqual([12, (12 * 64) / 3]);
    expect(l2).toBeCloseTo(Math.sqrt((144 * 64) / 6));
  });

  it("do not bound the error as an indicator, since dropped coefficients add up", () => {
    const level = gridOf(frameOf(5, 5), () => 0);
    const coefficients = Float64Array.from(level.heights, (_, cell) =>
      [0, 4, 20, 24].includes(cell) ? 0 : 10,
    );
    const grid = inverseWaveletTransform({ ...waveletTransform(level), coefficients });
    // Cell 2,1 is 10 above the mean of two cells that are each 10 above the root triangles.
    const published = buildBisection(grid, { error: 10, indicator: "wavelet" });
    expect(published.figures.triangles).toBe(2);
    expect(accuracyOf(grid, published.rebuild()).maxError).toBe(20);
  });
});

describe("weights", () => {
  const coverage = decodeCoverage(coverageOf(square.frame, (x) => (x < 8 ? 1 : x < 25 ? 0 : 2)));

  it("divide the error in focus, by default in every class but 0", () => {
    const rebuilt = buildBisection(square, { error: 40, focus: { coverage } }).rebuild();
    expect(worstWhere(square, rebuilt, (x) => x < 8 || x >= 25)).toBeLessThanOrEqual(10);
    expect(worstWhere(square, rebuilt, () => true)).toBeGreaterThan(10);
  });

  it("keep to the chosen classes", () => {
    const focus = { coverage, classes: [2], weight: 20 };
    const rebuilt = buildBisection(square, { error: 40, focus }).rebuild();
    expect(worstWhere(square, rebuilt, (x) => x >= 25)).toBeLessThanOrEqual(2);
    expect(worstWhere(square, rebuilt, (x) => x < 8)).toBeGreaterThan(10);
  });

  it.each(INDICATORS)("resolve a low coast that the %s indicator would pass over", (indicator) => {
    const island = gridOf(square.frame, (x, y) => (Math.hypot(x - 13, y - 18) < 7 ? 1 : 0));
    expect(buildBisection(island, { error: 5, indicator }).figures.triangles).toBe(2);
    const coast = { seaLevel: 0, weight: 100 };
    const rebuilt = buildBisection(island, { error: 5, indicator, coast }).rebuild();
    expect(
      worstWhere(island, rebuilt, (x, y) => Math.abs(Math.hypot(x - 13, y - 18) - 7) < 0.5),
    ).toBeLessThanOrEqual(0.05);
  });

  it("refuse what cannot be meant", () => {
    const focusOn =
      (focus: object, grid = square) =>
      () =>
        prepareBisection(grid, { focus: { coverage, ...focus } });
    expect(focusOn({ weight: 0.5 })).toThrow(/1 or more/);
    expect(focusOn({ classes: [9] })).toThrow(/Cover has no class 9/);
    expect(focusOn({}, gridOf(frameOf(4, 5), hills))).toThrow(/33 x 33 cells, but Test has 4 x 5/);
  });
});

describe("keeping the topography", () => {
  it("keeps exactly the peaks, pits and saddles of the full triangulation", () => {
    fc.assert(
      fc.property(
        meshGrounds,
        tolerances,
        fc.constantFrom(...INDICATORS),
        (grid, error, indicator) => {
          const { mesh } = buildBisection(grid, { error, indicator, keepTopography: true });
          expect(criticalPoints(mesh)).toEqual(criticalPoints(fullTriangulation(grid)));
        },
      ),
      RUNS,
    );
  });

  it("is needed, and still leaves most vertices out", () => {
    const full = criticalPoints(fullTriangulation(square));
    expect(criticalPoints(buildBisection(square, { error: 60 }).mesh)).not.toEqual(full);
    const kept = buildBisection(square, { error: 60, keepTopography: true });
    expect(kept.figures.vertices).toBeLessThan(square.heights.length / 2);
  });

  it("costs nothing on level ground", () => {
    const level = gridOf(square.frame, () => 5);
    expect(buildBisection(level, { error: 0, keepTopography: true }).figures.triangles).toBe(2);
  });
});
