// Ground for the mesh tests, and checks of a mesh that share no code with its builders.
import fc from "fast-check";
import { expect } from "vitest";
import type { Grid } from "../../qdem/data/grid.ts";
import type { Mesh } from "../../qdem/terrain/mesh/mesh.ts";
import { frameOf, gridOf } from "./ground.ts";

type Point = [x: number, y: number];

/** Hills, plains and noise, in whole numbers or in tenths, with scattered voids and a lake of them. */
export const meshGrounds = fc
  .record({
    width: fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constantFrom(17, 33)),
    height: fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constantFrom(17, 33)),
    relief: fc.constantFrom(0, 8, 60),
    roughShare: fc.constantFrom(0, 0.02, 1),
    voidShare: fc.constantFrom(0, 0, 0, 0.01, 0.3),
    lakeRadius: fc.constantFrom(0, 0, 6),
    step: fc.constantFrom(1, 0.1),
    seed: fc.integer({ min: 1, max: 2 ** 31 - 2 }),
  })
  .map(({ width, height, relief, roughShare, voidShare, lakeRadius, step, seed }) => {
    let state = seed;
    const random = () => (state = (state * 48271) % (2 ** 31 - 1)) / 2 ** 31;
    return gridOf(frameOf(width, height), (x, y) => {
      if (random() < voidShare || Math.hypot(x - (seed % 23), y - 9) < lakeRadius) return NaN;
      const noise = random() < roughShare ? 20 * random() : 0;
      return step * Math.round(relief * Math.sin(x / 7 + seed) * Math.cos(y / 9) + noise);
    });
  });

export const tolerances = fc.constantFrom(0, 0.3, 1, 2.5, 10, 1e6);

export const pointOf = ({ points }: Mesh, vertex: number): Point => [
  points[2 * vertex],
  points[2 * vertex + 1],
];

export const facesOf = ({ triangles }: Mesh) =>
  Array.from({ length: triangles.length / 3 }, (_, i) => [...triangles.subarray(3 * i, 3 * i + 3)]);

/** Positive if anticlockwise with north up. */
const signedArea = ([ax, ay]: Point, [bx, by]: Point, [cx, cy]: Point) =>
  ((cx - ax) * (by - ay) - (bx - ax) * (cy - ay)) / 2;

function heightOf({ frame, heights }: Grid, x: number, y: number) {
  const inside = x >= 0 && y >= 0 && x < frame.width && y < frame.height;
  return inside ? heights[y * frame.width + x] : NaN;
}

/** Whether a point, which is on no edge, lies on the ground that a mesh must cover. */
export const GROUND_RULES = {
  /** In a half of a square of four cells that has three heights. */
  halves(grid: Grid, x: number, y: number) {
    const [left, top] = [Math.floor(x), Math.floor(y)];
    const [across, down] = [x - left, y - top];
    const falling = (left + top) % 2 === 0;
    const leftOut = falling ? (across > down ? 2 : 1) : across + down < 1 ? 3 : 0;
    return [0, 1, 2, 3].every(
      (i) => i === leftOut || !Number.isNaN(heightOf(grid, left + (i & 1), top + (i >> 1))),
    );
  },
  /** In a square of four cells that has four heights. */
  squares: (grid: Grid, x: number, y: number) =>
    [0, 1, 2, 3].every(
      (i) => !Number.isNaN(heightOf(grid, Math.floor(x) + (i & 1), Math.floor(y) + (i >> 1))),
    ),
  /** In a cell that has a height. */
  cells: (grid: Grid, x: number, y: number) =>
    !Number.isNaN(heightOf(grid, Math.round(x), Math.round(y))),
};

/**
 * Every triangle faces up, no edge is used twice in one direction, an edge without a twin has
 * ground on one side only, and the areas add up to the ground's: so no crack, overlap or padding.
 */
export function expectWatertight(mesh: Mesh, grid: Grid, rule = GROUND_RULES.halves) {
  const count = mesh.heights.length;
  const edges = new Set<number>();
  const faults: string[] = [];
  let area = 0;
  for (const [a, b, c] of facesOf(mesh)) {
    const own = signedArea(pointOf(mesh, a), pointOf(mesh, b), pointOf(mesh, c));
    if (!(own > 0)) faults.push(`triangle at ${pointOf(mesh, c)} faces down`);
    area += own;
    edges
      .add(a * count + b)
      .add(b * count + c)
      .add(c * count + a);
  }
  for (const edge of edges) {
    const [from, to] = [Math.floor(edge / count), edge % count];
    if (edges.has(to * count + from)) continue;
    const [[x0, y0], [x1, y1]] = [pointOf(mesh, from), pointOf(mesh, to)];
    const [dx, dy] = [Math.sign(x1 - x0), Math.sign(y1 - y0)];
    const isGround = (side: number) =>
      rule(grid, x0 + 0.2 * dx + 0.05 * side * dy, y0 + 0.2 * dy - 0.05 * side * dx);
    if (!isGround(1) || isGround(-1)) faults.push(`crack from ${x0},${y0} to ${x1},${y1}`);
  }
  let groundArea = 0;
  for (let y = -0.25; y < grid.frame.height; y += 0.5) {
    for (let x = -0.25; x < grid.frame.width; x += 0.5) {
      groundArea += (Number(rule(grid, x + 0.1, y)) + Number(rule(grid, x - 0.1, y))) / 8;
    }
  }
  expect(faults).toEqual([]);
  expect(edges.size).toBe(mesh.triangles.length);
  expect(new Set(mesh.triangles).size).toBe(count);
  expect(area).toBe(groundArea);
}

/** The mesh's height at each cell that it covers, by barycentric weights. */
export function barycentricSurface(mesh: Mesh, { frame }: Grid) {
  const surface = new Float64Array(frame.width * frame.height).fill(NaN);
  for (const face of facesOf(mesh)) {
    const [a, b, c] = face.map((vertex) => pointOf(mesh, vertex));
    const [xs, ys] = [0, 1].map((axis) => [a[axis], b[axis], c[axis]]);
    for (let y = Math.ceil(Math.min(...ys)); y <= Math.max(...ys); y++) {
      for (let x = Math.ceil(Math.min(...xs)); x <= Math.max(...xs); x++) {
        const p: Point = [x, y];
        const shares = [signedArea(p, b, c), signedArea(a, p, c), signedArea(a, b, p)];
        if (shares.some((share) => share < 0)) continue;
        const sum = shares.reduce((total, share, i) => total + share * mesh.heights[face[i]], 0);
        surface[y * frame.width + x] = sum / signedArea(a, b, c);
      }
    }
  }
  return surface;
}

/** Peaks, pits and saddles, by "x,y". On the rim, one alternation is a plain slope. */
export function criticalPoints(mesh: Mesh) {
  const { heights } = mesh;
  const isHigher = (vertex: number, other: number) => {
    const [[x, y], [otherX, otherY]] = [pointOf(mesh, vertex), pointOf(mesh, other)];
    return (heights[vertex] - heights[other] || y - otherY || x - otherX) > 0;
  };
  const stars = Array.from(heights, () => ({
    alternations: 0,
    higher: false,
    lower: false,
    ends: new Set<number>(),
  }));
  for (const face of facesOf(mesh)) {
    face.forEach((vertex, i) => {
      const [from, to] = [face[(i + 1) % 3], face[(i + 2) % 3]];
      const star = stars[vertex];
      star[isHigher(from, vertex) ? "higher" : "lower"] = true;
      star.alternations += Number(isHigher(from, vertex) !== isHigher(to, vertex));
      for (const end of [from, to]) if (!star.ends.delete(end)) star.ends.add(end);
    });
  }
  const found = new Map<string, string>();
  stars.forEach(({ alternations, higher, lower, ends }, vertex) => {
    const onRim = ends.size > 0;
    if (alternations === (onRim ? 1 : 2)) return;
    const kind =
      alternations > 0 || (higher && lower) ? `saddle ${alternations}` : higher ? "pit" : "peak";
    found.set(String(pointOf(mesh, vertex)), onRim ? `rim ${kind}` : kind);
  });
  return found;
}

/** Every cell as a vertex, with the diagonals of the finest level of bisection. */
export function fullTriangulation({ frame: { width, height }, heights }: Grid): Mesh {
  const triangles = [];
  for (let y = 0; y < height - 1; y++) {
    for (let x = 0; x < width - 1; x++) {
      const nw = y * width + x;
      const [ne, sw, se] = [nw + 1, nw + width, nw + width + 1];
      const falling = (x + y) % 2 === 0;
      for (const face of [
        falling ? [nw, se, ne] : [sw, ne, nw],
        falling ? [se, nw, sw] : [ne, sw, se],
      ]) {
        if (!face.some((cell) => Number.isNaN(heights[cell]))) triangles.push(...face);
      }
    }
  }
  const cells = [...new Set(triangles)].sort((a, b) => a - b);
  const numbers = new Map(cells.map((cell, vertex) => [cell, vertex]));
  return {
    points: Float32Array.from(cells.flatMap((cell) => [cell % width, Math.floor(cell / width)])),
    heights: Float64Array.from(cells, (cell) => heights[cell]),
    triangles: Uint32Array.from(triangles, (cell) => numbers.get(cell)!),
    loneCells: [],
  };
}
