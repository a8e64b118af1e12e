import type { Grid } from "../../data/grid.ts";
import type { Mesh } from "./mesh.ts";
import { placeMesh } from "./placement.ts";

const LINES_A_PIECE = 4096;

/** Wavefront OBJ text, in pieces: x east, y north, z up, in metres. */
export function* encodeObj(mesh: Mesh, grid: Grid): Generator<string> {
  const { title, origin, eastNorthUp } = placeMesh(mesh, grid);
  const system = origin.crs === undefined ? origin.unit : `${origin.unit}, ${origin.crs}`;
  // The title is quoted because a backslash at the end of a line would continue it.
  yield `# "${title}"\n# x east, y north, z up, in metres from ${origin.x} ${origin.y} (${system})\n`;
  yield* lines(mesh.heights.length, (vertex) => {
    const [x, y, z] = eastNorthUp(vertex);
    return `v ${toMicrometre(x)} ${toMicrometre(y)} ${toMicrometre(z)}\n`;
  });
  const { triangles } = mesh;
  yield* lines(triangles.length / 3, (face) => {
    const at = 3 * face;
    return `f ${triangles[at] + 1} ${triangles[at + 1] + 1} ${triangles[at + 2] + 1}\n`;
  });
}

function toMicrometre(metres: number): number {
  return Math.round(metres * 1e6) / 1e6;
}

function* lines(count: number, line: (index: number) => string): Generator<string> {
  for (let first = 0; first < count; first += LINES_A_PIECE) {
    const length = Math.min(LINES_A_PIECE, count - first);
    yield Array.from({ length }, (_, index) => line(first + index)).join("");
  }
}
