// Isolines of a mesh. A vertex that lies on a level counts as above it, so lines never branch.
import { InputError } from "../../../emulator/common/input-error.ts";
import type { Frame } from "../../data/frame.ts";
import type { MeshStructure } from "./mesh-structure.ts";
import type { Mesh } from "./mesh.ts";

export interface Isoline {
  readonly height: number;
  /**
   * The column and row of each point, with higher ground on the left. A closed line ends on its
   * first point.
   */
  readonly points: readonly (readonly [number, number])[];
}

const MOST_LEVELS = 10_000;

/** The lines at every multiple of `interval`, from the lowest up. */
export function traceIsolines(mesh: Mesh, interval: number): Isoline[] {
  if (!(Number.isFinite(interval) && interval > 0)) {
    throw new InputError(`the interval of isolines must be above 0, not ${interval}`);
  }
  const { heights, triangles } = mesh;
  const lowest = heights.reduce((least, height) => Math.min(least, height), Infinity);
  const highest = heights.reduce((most, height) => Math.max(most, height), -Infinity);
  if ((highest - lowest) / interval > MOST_LEVELS) {
    throw new InputError(`isolines every ${interval} would need more than ${MOST_LEVELS} levels`);
  }
  if (triangles.length === 0) return [];
  const first = Math.floor(lowest / interval);
  const levels = Array.from({ length: Math.floor(highest / interval) - first + 2 }, (_, index) => ({
    height: Number(((first + index) * interval).toPrecision(15)),
    crossed: [] as number[],
  }));
  for (let at = 0; at < triangles.length; at += 3) {
    const a = heights[triangles[at]];
    const b = heights[triangles[at + 1]];
    const c = heights[triangles[at + 2]];
    const low = Math.min(a, b, c);
    const high = Math.max(a, b, c);
    for (let index = Math.floor(low / interval) - first; levels[index]?.height <= high; index++) {
      if (levels[index].height > low) levels[index].crossed.push(at);
    }
  }
  return levels.flatMap(({ height, crossed }) => traceLevel(mesh, height, crossed));
}

/** The same structure, showing its isolines on the screen in place of its triangles. */
export function withIsolines(
  structure: MeshStructure,
  interval: number,
): MeshStructure & { readonly isolines: Isoline[] } {
  const isolines = traceIsolines(structure.mesh, interval);
  return {
    ...structure,
    isolines,
    name: `${structure.name}, isolines every ${interval}`,
    figures: { ...structure.figures, isolines: isolines.length },
    forEachEdge(visit) {
      for (const { points } of isolines) {
        for (let at = 1; at < points.length; at++) {
          const [[x0, y0], [x1, y1]] = [points[at - 1], points[at]];
          visit(x0 + 0.5, y0 + 0.5, x1 + 0.5, y1 + 0.5);
        }
      }
    },
  };
}

/** An edge that crosses the level is known by one number made of its upper and lower ends. */
function traceLevel(mesh: Mesh, height: number, crossed: readonly number[]): Isoline[] {
  const { points, heights, triangles } = mesh;
  const count = heights.length;
  const onward = new Map<number, number>();
  for (const at of crossed) {
    let entry = 0;
    let exit = 0;
    for (let corner = 0; corner < 3; corner++) {
      const from = triangles[at + corner];
      const to = triangles[at + ((corner + 1) % 3)];
      if (heights[from] >= height && heights[to] < height) entry = from * count + to;
      if (heights[from] < height && heights[to] >= height) exit = to * count + from;
    }
    onward.set(entry, exit);
  }

  const crossing = (edge: number): [number, number] => {
    const lower = edge % count;
    const upper = (edge - lower) / count;
    const share = (heights[upper] - height) / (heights[upper] - heights[lower]);
    const along = (axis: number): number =>
      points[2 * upper + axis] + share * (points[2 * lower + axis] - points[2 * upper + axis]);
    return [along(0), along(1)];
  };

  const exits = new Set(onward.values());
  const entries = [...onward.keys()];
  const lines = [];
  // Open lines go first, from the rim. What is left is closed and may start anywhere.
  for (const start of [...entries.filter((edge) => !exits.has(edge)), ...entries]) {
    if (!onward.has(start)) continue;
    const line = [crossing(start)];
    for (let edge = start, next; (next = onward.get(edge)) !== undefined; edge = next) {
      onward.delete(edge);
      const [x, y] = crossing(next);
      const [lastX, lastY] = line[line.length - 1];
      if (x !== lastX || y !== lastY) line.push([x, y]);
    }
    if (line.length > 1) lines.push({ height, points: line });
  }
  return lines;
}

/** GeoJSON text, in pieces, in the DEM's own coordinates, which a `crs` member names as GDAL does. */
export function* encodeIsolines(isolines: readonly Isoline[], frame: Frame): Generator<string> {
  const crs = frame.crs && { type: "name", properties: { name: frame.crs } };
  yield `{"type":"FeatureCollection",${crs ? `"crs":${JSON.stringify(crs)},` : ""}"features":[`;
  for (const [index, { height, points }] of isolines.entries()) {
    const coordinates = points.map(([column, row]) => [
      frame.west + (column + 0.5) * frame.dx,
      frame.north - (row + 0.5) * frame.dy,
    ]);
    const geometry = { type: "LineString", coordinates };
    const feature = JSON.stringify({ type: "Feature", properties: { height }, geometry });
    yield `${index === 0 ? "" : ","}\n${feature}`;
  }
  yield "\n]}\n";
}
