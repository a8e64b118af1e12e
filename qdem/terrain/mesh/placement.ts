// Where a mesh file puts its vertices: in metres from the centre of the south-west cell, since
// viewers hold coordinates as 32-bit floats, which are too coarse for whole northings.
import { InputError } from "../../../emulator/common/input-error.ts";
import { plainText } from "../../../emulator/common/text.ts";
import { METRES_IN, spacingInMetres, type GroundUnit } from "../../data/frame.ts";
import type { Grid } from "../../data/grid.ts";
import type { Mesh } from "./mesh.ts";

export interface Placement {
  readonly title: string;
  /** The centre of the south-west cell, in the DEM's own coordinates. */
  readonly origin: { x: number; y: number; unit: GroundUnit; crs?: string };
  readonly eastNorthUp: (vertex: number) => [number, number, number];
}

export function placeMesh({ points, heights, triangles }: Mesh, grid: Grid): Placement {
  const { frame } = grid;
  const title = plainText(grid.title);
  if (triangles.length === 0) {
    throw new InputError(`${title} has no three neighbouring heights to make a triangle of`);
  }
  const { dx, dy } = spacingInMetres(frame);
  const metres = METRES_IN[grid.heightUnit];
  return {
    title,
    origin: {
      x: frame.west + frame.dx / 2,
      y: frame.north - (frame.height - 0.5) * frame.dy,
      unit: frame.groundUnit,
      ...(frame.crs !== undefined && { crs: plainText(frame.crs) }),
    },
    eastNorthUp: (vertex) => [
      points[2 * vertex] * dx,
      (frame.height - 1 - points[2 * vertex + 1]) * dy,
      heights[vertex] * metres,
    ],
  };
}
