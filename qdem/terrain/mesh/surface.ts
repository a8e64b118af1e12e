import type { Grid } from "../../data/grid.ts";
import { Facet } from "./facet.ts";
import type { Mesh } from "./mesh.ts";

/** The mesh's height at every cell centre. Only the place and units of `grid` are used. */
export function rebuildSurface(mesh: Mesh, grid: Omit<Grid, "heights">): Grid {
  const { width, height } = grid.frame;
  const surface = new Float64Array(width * height).fill(NaN);
  const { points, heights, triangles } = mesh;
  const facet = new Facet();
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    // prettier-ignore
    facet.place(
      points[2 * a], points[2 * a + 1], heights[a],
      points[2 * b], points[2 * b + 1], heights[b],
      points[2 * c], points[2 * c + 1], heights[c],
    );
    facet.paint(surface, width);
  }
  // A plane may miss its own corners by a rounding.
  for (let vertex = 0; vertex < heights.length; vertex++) {
    const column = points[2 * vertex];
    const row = points[2 * vertex + 1];
    if (Number.isInteger(column) && Number.isInteger(row)) {
      surface[row * width + column] = heights[vertex];
    }
  }
  for (const cell of mesh.loneCells) surface[cell.row * width + cell.column] = cell.height;
  return { title: grid.title, frame: grid.frame, heightUnit: grid.heightUnit, heights: surface };
}
