// Carrying rings round the globe, cutting them to a rectangle, and filling rings on a grid.
import type { Position } from "../../coordinates/transform.ts";
import type { Frame } from "../../../data/frame.ts";
import { extentOfPoints, type Extent } from "../classes/overlap.ts";
import type { Ring } from "./shapes.ts";

/** As a share of the way round the globe. A larger ring may mean to go the long way. */
const LARGEST_JOINED = 20 / 360;
const MOST_TURNS = 2;

function forEachEdge(ring: Ring, visit: (from: Position, to: Position) => void): void {
  ring.forEach((to, i) => visit(ring[(i || ring.length) - 1], to));
}

function between([x0, y0]: Position, [x1, y1]: Position, share: number): Position {
  return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
}

/** A small ring whose longitudes jump from 179 to -179, with the jump taken out. Else undefined. */
export function joinedAcrossSeam(ring: Ring, period: number): Ring | undefined {
  const { west, east, south, north } = extentOfPoints(ring);
  const largest = period * LARGEST_JOINED;
  if (!period || east - west < period - largest || north - south > largest) return undefined;
  const joined = ring.map(([x, y]): Position => [x < west + period / 2 ? x + period : x, y]);
  const extent = extentOfPoints(joined);
  const width = extent.east - extent.west;
  return width > period * 1e-9 && width < largest ? joined : undefined;
}

/** The polygon, moved by each number of whole turns of the globe that brings it over the extent. */
export function copiesOver(
  rings: readonly Ring[],
  over: Extent,
  period: number,
): (readonly Ring[])[] {
  if (!period) return [rings];
  const { west, east } = extentOfPoints(rings.flat());
  const first = Math.max(Math.ceil((over.west - east) / period), -MOST_TURNS);
  const last = Math.min(Math.floor((over.east - west) / period), MOST_TURNS);
  return Array.from({ length: last - first + 1 }, (_, i) =>
    rings.map((ring) => ring.map(([x, y]): Position => [x + (first + i) * period, y])),
  );
}

/** Sutherland and Hodgman's method: one side of the rectangle at a time. */
export function clipRing(ring: Ring, { west, east, south, north }: Extent): Ring {
  const sides = [
    [0, west, 1],
    [0, east, -1],
    [1, south, 1],
    [1, north, -1],
  ];
  return sides.reduce((points, [axis, limit, inward]) => {
    const isInside = (point: Position): boolean => (point[axis] - limit) * inward >= 0;
    const kept: Position[] = [];
    forEachEdge(points, (from, to) => {
      if (isInside(from) !== isInside(to)) {
        const [x, y] = between(from, to, (limit - from[axis]) / (to[axis] - from[axis]));
        kept.push(axis === 0 ? [limit, y] : [x, limit]);
      }
      if (isInside(to)) kept.push(to);
    });
    return kept;
  }, ring);
}

/** Adds points to long edges, so that they can bend when they are projected. */
export function divideEdges(ring: Ring, longest: number): Ring {
  const points: Position[] = [];
  forEachEdge(ring, (from, to) => {
    const pieces = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / longest);
    for (let i = 1; i < pieces; i++) points.push(between(from, to, i / pieces));
    points.push(to);
  });
  return points;
}

/** Visits the spans of cells whose centres are inside an odd number of the rings. */
export function forEachSpan(
  rings: readonly Ring[],
  { width, height, west, north, dx, dy }: Frame,
  visit: (firstCell: number, endCell: number) => void,
): void {
  const crossings = new Map<number, number[]>();
  for (const ring of rings) {
    const onGrid = ring.map(([x, y]): Position => [(x - west) / dx - 0.5, (north - y) / dy - 0.5]);
    forEachEdge(onGrid, (from, to) => {
      // Always from the upper end, so that neighbours agree on the edge that they share.
      const [[x0, y0], [x1, y1]] = from[1] < to[1] ? [from, to] : [to, from];
      for (let row = Math.max(Math.ceil(y0), 0); row < Math.min(y1, height); row++) {
        const x = x0 + ((row - y0) * (x1 - x0)) / (y1 - y0);
        const columns = crossings.get(row) ?? [];
        columns.push(Math.min(Math.max(Math.floor(x) + 1, 0), width));
        crossings.set(row, columns);
      }
    });
  }
  for (const [row, columns] of crossings) {
    columns.sort((a, b) => a - b);
    for (let i = 1; i < columns.length; i += 2) {
      visit(row * width + columns[i - 1], row * width + columns[i]);
    }
  }
}
