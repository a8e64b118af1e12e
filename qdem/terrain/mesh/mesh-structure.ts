import type { Grid } from "../../data/grid.ts";
import type { Structure } from "../structure.ts";
import type { Mesh } from "./mesh.ts";
import { rebuildSurface } from "./surface.ts";

export interface MeshStructure extends Structure {
  readonly mesh: Mesh;
}

/** A node is split, ground or empty. */
const BITS_A_NODE = 2;
/** A height takes two bytes, as in the Morton file. */
const BYTES_A_HEIGHT = 2;
/** A lone cell is stored as its key and its height. */
const BYTES_A_LONE_CELL = 4 + BYTES_A_HEIGHT;

/** `bytes` counts the tree in preorder and a height for each vertex: the tree implies the rest. */
export function meshStructure(
  name: string,
  grid: Grid,
  mesh: Mesh,
  counts: { readonly nodes: number } & Readonly<Record<string, number>>,
): MeshStructure {
  const vertices = mesh.heights.length;
  const loneCells = mesh.loneCells.length;
  const treeBytes = Math.ceil((counts.nodes * BITS_A_NODE) / 8);
  return {
    name,
    mesh,
    figures: {
      ...counts,
      triangles: mesh.triangles.length / 3,
      vertices,
      ...(loneCells > 0 && { loneCells }),
      bytes: treeBytes + vertices * BYTES_A_HEIGHT + loneCells * BYTES_A_LONE_CELL,
    },
    rebuild: () => rebuildSurface(mesh, grid),
    forEachEdge: (visit) => forEachEdge(mesh, visit),
  };
}

/** Visits each edge once. An edge is known by its lower-numbered end and its direction from there. */
function forEachEdge(
  { points, triangles }: Mesh,
  visit: Parameters<Structure["forEachEdge"]>[0],
): void {
  const directionsSeen = new Uint16Array(points.length / 2);
  for (let at = 0; at < triangles.length; at++) {
    const next = triangles[at % 3 === 2 ? at - 2 : at + 1];
    const from = Math.min(triangles[at], next);
    const to = Math.max(triangles[at], next);
    const [x0, y0] = [points[2 * from], points[2 * from + 1]];
    const [x1, y1] = [points[2 * to], points[2 * to + 1]];
    const direction = 1 << (4 + 3 * Math.sign(y1 - y0) + Math.sign(x1 - x0));
    if (directionsSeen[from] & direction) continue;
    directionsSeen[from] |= direction;
    visit(x0 + 0.5, y0 + 0.5, x1 + 0.5, y1 + 0.5);
  }
}
