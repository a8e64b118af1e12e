// Projects between one system's coordinates and the globe. proj4 does the arithmetic.
import type { Converter as WholeConverter } from "proj4";
import { formatTerms, isGeographic, type ProjTerms } from "./proj-string.ts";
import type { Figure } from "./registry.ts";
import type { System } from "./system.ts";

export type Position = readonly [x: number, y: number];
/** A point that the other system cannot show comes out as NaN. */
export type Move = (x: number, y: number) => Position;

/** Between a system's coordinates and degrees east of Greenwich, on its own datum. */
export interface Projector {
  readonly toGlobe: Move;
  readonly fromGlobe: Move;
  readonly period: number;
}

const CYLINDERS = ["merc", "webmerc", "eqc", "cea", "mill"];
const CONES = ["lcc", "eqdc", "aea"];

/** Undefined if proj4 lacks the projection. Longitudes come out near that of `near`, or `longitude`. */
export async function projectorOf(
  { datum, projection, unit }: System,
  near?: Position,
  longitude?: number,
): Promise<Projector | undefined> {
  if (isGeographic(projection)) {
    return {
      toGlobe: (x, y) => [x * unit + datum.meridian, y * unit],
      fromGlobe: (east, north) => [(east - datum.meridian) / unit, north / unit],
      period: 360 / unit,
    };
  }
  const terms = termsForProj4(projection);
  const figure = figureTerms(figureDrawnOn(datum, projection));
  const { default: proj4 } = await import("proj4");
  let converter: Converter;
  try {
    const projected = `${formatTerms(terms).replaceAll("e+", "e")} ${figure} +to_meter=${unit}`;
    converter = proj4(`+proj=longlat ${figure}`, projected);
  } catch {
    return undefined;
  }
  const [project, unproject] = [guarded(converter, "forward"), guarded(converter, "inverse")];
  const centre = Number(terms.get("lon_0") ?? terms.get("lonc") ?? 0);
  const fromGlobe: Move = (east, north) =>
    project(nearest(east - datum.meridian, centre, 360), north);
  const toGlobe = (x: number, y: number, about: number): Position => {
    const [east, north] = unproject(x, y);
    return [nearest(east + datum.meridian, about, 360), north];
  };
  const middle = centre + datum.meridian;
  if (!CYLINDERS.includes(terms.get("proj") ?? "")) {
    const about = longitude ?? (near ? toGlobe(...near, middle)[0] : middle);
    return { toGlobe: (x, y) => toGlobe(x, y, about), fromGlobe, period: 0 };
  }
  const [[origin], [quarter]] = [fromGlobe(middle, 0), fromGlobe(middle + 90, 0)];
  const perDegree = (quarter - origin) / 90;
  return {
    toGlobe: (x, y) => [middle + (x - origin) / perDegree, unproject(origin, y)[1]],
    fromGlobe: (east, north) => [origin + (east - middle) * perDegree, project(centre, north)[1]],
    period: 360 * Math.abs(perDegree),
  };
}

function termsForProj4(projection: ProjTerms): ProjTerms {
  const terms = new Map(projection);
  const name = terms.get("proj") ?? "";
  if (name === "webmerc") terms.set("proj", "merc");
  terms.delete("R_A");
  // proj4 takes a parallel of 0 for one that is absent, and drops the false northing at the equator.
  const parallels = name === "stere" ? ["lat_0"] : CONES.includes(name) ? ["lat_1", "lat_2"] : [];
  for (const key of parallels) if (!Number(terms.get(key))) terms.set(key, "1e-7");
  return terms;
}

/** GDAL draws some projections on a sphere: that of the equator, or that of the same area. */
function figureDrawnOn(figure: Figure, projection: ProjTerms): Figure {
  const name = projection.get("proj") ?? "";
  const { axis, inverseFlattening } = figure;
  if (name === "webmerc" || name === "eqc") return { ...figure, inverseFlattening: 0 };
  const isEqualArea = name === "mill" || name === "vandg" || projection.has("R_A");
  if (!isEqualArea || !inverseFlattening) return figure;
  const e = Math.sqrt(2 * inverseFlattening - 1) / inverseFlattening;
  const radius = axis * Math.sqrt((1 + ((1 - e * e) * Math.atanh(e)) / e) / 2);
  return { ...figure, axis: radius, inverseFlattening: 0 };
}

type Converter = Pick<WholeConverter, "forward" | "inverse">;

export function guarded(converter: Converter, direction: keyof Converter): Move {
  return (x, y) => {
    try {
      const moved = converter[direction]([x, y], true);
      return Number.isFinite(moved[0] + moved[1]) ? [moved[0], moved[1]] : [NaN, NaN];
    } catch {
      return [NaN, NaN];
    }
  };
}

/** `value`, give or take whole periods. */
export function nearest(value: number, about: number, period: number): number {
  return period ? value + period * Math.round((about - value) / period) : value;
}

export function figureTerms({ axis, inverseFlattening }: Figure): string {
  return `+a=${axis} ${inverseFlattening ? `+rf=${inverseFlattening}` : `+b=${axis}`}`;
}
