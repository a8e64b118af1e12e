// Where a coverage's coordinates fall on a DEM's grid.
import type { Move, Position, Transform } from "../coordinates/transform.ts";
import type { Frame } from "../../data/frame.ts";
import { advise, type Observer } from "../../data/source-file.ts";
import { refuse } from "./raster.ts";

export type Extent = Record<"west" | "east" | "south" | "north", number>;

export interface Layer {
  readonly name: string;
  readonly extent: Extent;
  readonly crs?: string;
}

const STAY: Move = (x, y) => [x, y];
const OUTLINE_STEPS = 16;

export function extentOfFrame({ west, north, width, height, dx, dy }: Frame): Extent {
  return { west, east: west + width * dx, south: north - height * dy, north };
}

export function extentOfPoints(points: Iterable<Position>): Extent {
  const extent = { west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
  for (const [x, y] of points) {
    if (x < extent.west) extent.west = x;
    if (x > extent.east) extent.east = x;
    if (y < extent.south) extent.south = y;
    if (y > extent.north) extent.north = y;
  }
  return extent;
}

/** From a lattice of points, because edges bend and a pole may lie within. */
export function movedExtent({ west, east, south, north }: Extent, move: Move): Extent {
  const shares = Array.from({ length: OUTLINE_STEPS + 1 }, (_, i) => i / OUTLINE_STEPS);
  return extentOfPoints(
    shares.flatMap((u) =>
      shares.map((v) => move(west + u * (east - west), south + v * (north - south))),
    ),
  );
}

/** Forward is from the layer to the DEM. If either names no system, they are taken to share one. */
export async function transformOnto(
  layer: Layer,
  onto: Frame,
  observer: Observer,
): Promise<Transform> {
  if (layer.crs !== onto.crs) {
    if (layer.crs && onto.crs) {
      return (await import("../coordinates/transform.ts")).transformBetween(layer.crs, onto.crs);
    }
    advise(
      observer,
      layer.crs
        ? `the DEM names no coordinate system: that of ${layer.name} assumed`
        : `${layer.name} names no coordinate system: the DEM's assumed`,
      {
        command: `${layer.crs ? "--crs" : "--coverage-crs"} changes it`,
        menu: "a .prj file beside it changes it",
      },
    );
  }
  return { forward: STAY, inverse: STAY };
}

export function refuseMiss(layer: Layer, onto: Frame): never {
  const remedy = {
    command: `if their coordinate systems differ, give ${onto.crs ? "--coverage-crs" : "--crs"}`,
    menu: `if their coordinate systems differ, put a .prj file beside ${onto.crs ? "it" : "the DEM"}`,
  };
  const dem = describe({ ...onto, name: "", extent: extentOfFrame(onto) });
  refuse(
    layer,
    `has no class anywhere on the DEM: it spans ${describe(layer)}, and the DEM ${dem}`,
    layer.crs && onto.crs ? undefined : remedy,
  );
}

function describe({ extent, crs }: Layer): string {
  const [west, east, south, north] = [extent.west, extent.east, extent.south, extent.north].map(
    (edge) => Number(edge.toFixed(Math.abs(edge) < 1000 ? 4 : 0)),
  );
  const system = crs?.startsWith("EPSG:") ? ` (${crs})` : "";
  return `x ${west} to ${east}, y ${south} to ${north}${system}`;
}
