// Where a coverage's coordinates fall on a DEM's grid.
import type { Move, Position, Transform } from "../../coordinates/transform.ts";
import type { Frame } from "../../../data/frame.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import { advice } from "../../../../emulator/common/remedy.ts";
import { refuse } from "../raster.ts";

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

/**
 * Forward is from the layer to the DEM, and `period` is the layer's. If either names no system,
 * they are taken to share one.
 */
export async function transformOnto(
  layer: Layer,
  onto: Frame,
  observer: Observer,
): Promise<Transform> {
  if (!layer.crs || !onto.crs || layer.crs === onto.crs) {
    noteAssumedSystem(layer, onto, observer);
    const isOnGlobe = onto.groundUnit === "degree" && fitsGlobe(layer.extent);
    return nearLayer({ forward: STAY, inverse: STAY, period: isOnGlobe ? 360 : 0 }, layer, onto);
  }
  const { transformBetween } = await import("../../coordinates/transform.ts");
  const { forward, inverse, period, unshifted } = await transformBetween(
    onto.crs,
    layer.crs,
    centreOf(extentOfFrame(onto)),
  );
  if (unshifted !== undefined) {
    observer.note?.({
      kind: "distortion",
      file: layer.name,
      text: `is on another datum than the DEM, and the datum is not shifted: QDEM has no shift for ${unshifted} here, so it may lie some hundreds of metres off`,
      remedy: advice("ogr2ogr or gdalwarp can move it to the DEM's system"),
    });
  }
  return nearLayer({ forward: inverse, inverse: forward, period }, layer, onto);
}

/** Moves the DEM by whole turns round the globe, to lie nearest to the layer. */
function nearLayer(transform: Transform, layer: Layer, onto: Frame): Transform {
  const { forward, inverse, period } = transform;
  const apart = centreOf(layer.extent)[0] - inverse(...centreOf(extentOfFrame(onto)))[0];
  const turns = period * Math.round(apart / period);
  if (!turns) return transform;
  return {
    forward: (x, y) => forward(x - turns, y),
    inverse: (x, y) => {
      const moved = inverse(x, y);
      return [moved[0] + turns, moved[1]];
    },
    period,
  };
}

function centreOf({ west, east, south, north }: Extent): Position {
  return [(west + east) / 2, (south + north) / 2];
}

export function fitsGlobe({ west, east, south, north }: Extent): boolean {
  return Math.max(-west, east) <= 361 && Math.max(-south, north) <= 91;
}

function noteAssumedSystem(layer: Layer, onto: Frame, observer: Observer): void {
  if (layer.crs === onto.crs) return;
  observer.note?.({
    kind: "assumption",
    ...(layer.crs
      ? { text: `the DEM names no coordinate system: that of ${layer.name} assumed` }
      : { file: layer.name, text: "names no coordinate system: the DEM's assumed" }),
    remedy: {
      command: `${layer.crs ? "--crs" : "--coverage-crs"} changes it`,
      menu: "a .prj file beside it changes it",
    },
  });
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
