// Turns polygons into classes on a DEM's grid. A cell belongs to the last polygon over its centre.
import type { Position, Transform } from "../../coordinates/transform.ts";
import type { Frame } from "../../../data/frame.ts";
import { NO_CLASS, type ClassGrid } from "../../../data/grid.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import {
  MOST_CLASSES,
  numberClasses,
  refuseClassCount,
  type Label,
} from "../classes/class-numbers.ts";
import type { PolygonFormat } from "../formats.ts";
import { extentOfFrame, extentOfPoints, movedExtent, refuseMiss } from "../classes/overlap.ts";
import { fitsGlobe, transformOnto, type Extent, type Layer } from "../classes/overlap.ts";
import { refuse } from "../raster.ts";
import { referenceOf, titleOf, type RasterOptions } from "../read-raster.ts";
import { labelFeatures } from "./attribute.ts";
import { readGeoJson } from "./geojson.ts";
import { clipRing, copiesOver, divideEdges, forEachSpan, joinedAcrossSeam } from "./rings.ts";
import { readShapefile } from "./shapefile.ts";
import type { Feature, Ring } from "./shapes.ts";

export interface PolygonOptions extends Pick<RasterOptions, "crs" | "defaultTitle"> {
  readonly attribute?: string;
}

/** Polygons are cut this share beyond the DEM: far from it, its projection may make no sense. */
const MARGIN = 0.05;
const PIECES_ACROSS = 256;

export async function readPolygons(
  file: SourceFile,
  format: PolygonFormat,
  onto: Frame,
  options: PolygonOptions,
  observer: Observer,
): Promise<ClassGrid> {
  const shapes = format === "geojson" ? readGeoJson(file, observer) : readShapefile(file, observer);
  const features = shapes.features.filter(({ polygons }) => polygons.length > 0);
  const extent = extentOfPoints(pointsOf(features));
  if (extent.west > extent.east)
    refuse(file, "holds no polygons, and points or lines cover no ground");
  const others = shapes.features.length - features.length;
  if (others > 0)
    observer.note?.({
      kind: "left-out",
      file: file.name,
      text: `has other shapes than polygons: left out ${others} of its shapes`,
    });
  const labels = labelFeatures(file, features, options.attribute, observer);

  const stated = await referenceOf(file, {}, options.crs ?? shapes.crs, observer);
  const crs = stated.crs ?? (fitsGlobe(extent) ? shapes.usualCrs : undefined);
  const layer: Layer = { name: file.name, extent, crs };
  const transform = await transformOnto(layer, onto, observer);
  const near = surroundings(onto, transform);
  const longestEdge = Math.max(near.east - near.west, near.north - near.south) / PIECES_ACROSS;
  if (!(longestEdge > 0)) refuseMiss(layer, onto);
  const project = (ring: Ring): Ring =>
    divideEdges(clipRing(ring, near), crs && crs !== onto.crs ? longestEdge : Infinity)
      .map(([x, y]) => transform.forward(x, y))
      .filter(([x]) => !Number.isNaN(x));
  const unbroken = (ring: Ring): Ring => {
    const joined = joinedAcrossSeam(ring, transform.period);
    if (joined)
      observer.note?.({
        kind: "assumption",
        file: file.name,
        text: "has a polygon that jumps across 180 degrees: it is taken to go the short way",
      });
    return joined ?? ring;
  };

  const cells = new Int16Array(onto.width * onto.height).fill(NO_CLASS);
  const places = new Map<Label, number>();
  features.forEach(({ polygons }, i) => {
    const label = labels[i];
    observer.progress?.("Filling polygons", (i + 1) / features.length);
    if (label === undefined) return;
    for (const rings of polygons.flatMap((whole) =>
      copiesOver(whole.map(unbroken), near, transform.period),
    )) {
      forEachSpan(rings.map(project), onto, (first, end) => {
        const place = places.get(label) ?? places.size;
        if (place === MOST_CLASSES) refuseClassCount(file);
        places.set(label, place);
        cells.fill(place, first, end);
      });
    }
  });
  const numbered = numberClasses(cells, [...places.keys()]);
  if (numbered.names.size === 0) refuseMiss(layer, onto);
  return { title: titleOf(file, options), frame: onto, ...numbered };
}

function* pointsOf(features: readonly Feature[]): Iterable<Position> {
  for (const { polygons } of features) for (const ring of polygons.flat()) yield* ring;
}

/** The DEM and a margin, in the polygons' coordinates. Round a pole, that is every longitude. */
function surroundings(onto: Frame, { forward, inverse, period }: Transform): Extent {
  const dem = extentOfFrame(onto);
  const { west, east, south, north } = movedExtent(dem, inverse);
  const [across, up] = [MARGIN * (east - west), MARGIN * (north - south)];
  const near = { west: west - across, east: east + across, south: south - up, north: north + up };
  const holdsPole = (latitude: number): boolean => {
    const [x, y] = forward(west, latitude);
    return x >= dem.west && x <= dem.east && y >= dem.south && y <= dem.north;
  };
  if (period !== 360 || east - west < 180) return near;
  return {
    west: near.west,
    east: Math.max(near.east, near.west + period),
    south: holdsPole(-90) ? -90 : near.south,
    north: holdsPole(90) ? 90 : near.north,
  };
}
