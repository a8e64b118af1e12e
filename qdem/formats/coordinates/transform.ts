// Moves points from one coordinate system to another. proj4 does the arithmetic.
import type { Converter as WholeConverter } from "proj4";
import { InputError } from "../../../emulator/input-error.ts";
import { formatTerms, isGeographic, type ProjTerms } from "./proj-string.ts";
import { sameTerms } from "./projections.ts";
import { sameFigure, type Datum, type Figure, type Shift } from "./registry.ts";
import { systemOf, type System } from "./system.ts";

export type Position = readonly [x: number, y: number];
/** A point that the other system cannot show comes out as NaN. */
export type Move = (x: number, y: number) => Position;

/** Both ways are continuous across 180 degrees, so a longitude may come out beyond it. */
export interface Transform {
  readonly forward: Move;
  readonly inverse: Move;
  /** How far x runs round the globe in the second system; 0 unless it is in degrees or a cylinder. */
  readonly period: number;
  /** The name of a datum that should have been shifted, and for which we have no shift there. */
  readonly unshifted?: string;
}

/** Between a system's coordinates and degrees east of Greenwich, on its own datum. */
export interface Projector {
  readonly toGlobe: Move;
  readonly fromGlobe: Move;
  readonly period: number;
}

export const STAY: Move = (x, y) => [x, y];

const CYLINDERS = ["merc", "webmerc", "eqc", "cea", "mill"];
const CONES = ["lcc", "eqdc", "aea"];
const MODERN_FIGURE = { axis: 6_378_137, inverseFlattening: 298.257, meridian: 0 };
/** In metres: two published shifts of one datum may differ by this much. */
const SHIFT_TOLERANCE = 25;
/** In metres: a smaller shift is not worth a word. */
const NEGLIGIBLE_SHIFT = 5;

/** Whether two spellings are of one system. */
export async function sameSystem(a: string, b: string): Promise<boolean> {
  if (a === b) return true;
  const [first, second] = [await systemOf(a), await systemOf(b)];
  return first !== undefined && second !== undefined && (await isSame(first, second));
}

/** Whether a text's own parameters or ellipsoid belie the code that it claims. */
export async function belies(wkt: string, crs: string): Promise<boolean> {
  const [spelled, coded] = [await systemOf(wkt), await systemOf(crs)];
  if (!spelled || spelled.projection.get("proj") !== coded?.projection.get("proj")) return false;
  // Older texts leave out the axes.
  const projection = new Map(spelled.projection);
  if (coded?.projection.has("axis")) projection.set("axis", coded.projection.get("axis") ?? "");
  const datum = { ...spelled.datum, known: undefined, shifts: [] };
  return coded !== undefined && !(await isSame({ datum, projection, unit: coded.unit }, coded));
}

/** `near` is a point in the first system: a datum has different shifts in different places. */
export async function transformBetween(
  from: string,
  to: string,
  near: Position,
): Promise<Transform> {
  const [source, target] = [await neededSystem(from), await neededSystem(to)];
  const projectors = [await projectorOf(source, near), await projectorOf(target)];
  if (from === to || (await isSame(source, target))) {
    return { forward: STAY, inverse: STAY, period: projectors[1]?.period ?? 0 };
  }
  const first = projectors[0] ?? refuseSystem(from);
  const place = first.toGlobe(...near);
  const second = (await projectorOf(target, undefined, place[0])) ?? refuseSystem(to);
  const { there, back, unshifted } = await datumShift(source.datum, target.datum, place);
  return {
    forward: (x, y) => second.fromGlobe(...there(...first.toGlobe(x, y))),
    inverse: (x, y) => first.fromGlobe(...back(...second.toGlobe(x, y))),
    period: second.period,
    unshifted,
  };
}

async function neededSystem(crs: string): Promise<System> {
  return (await systemOf(crs)) ?? refuseSystem(crs);
}

function refuseSystem(crs: string): never {
  throw new InputError(`QDEM cannot project the coordinate system ${crs.slice(0, 60)}`, {
    command: "give it as a PROJ string with --crs or --coverage-crs",
    menu: "move the file to another system with gdalwarp or ogr2ogr",
  });
}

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
  // It takes a parallel of 0 for one that is absent, and drops the false northing at the equator.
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

function guarded(converter: Converter, direction: keyof Converter): Move {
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

function figureTerms({ axis, inverseFlattening }: Figure): string {
  return `+a=${axis} ${inverseFlattening ? `+rf=${inverseFlattening}` : `+b=${axis}`}`;
}

/** The datum's best shift to WGS 84 at a longitude and latitude. */
function shiftAt(datum: Datum, place: Position): readonly number[] | undefined {
  const covering = datum.shifts.find(({ area }) => {
    if (!area) return true;
    const [south, west, north, east] = area;
    const eastOfWest = (longitude: number): number => (((longitude - west) % 360) + 360) % 360;
    const isAcross = eastOfWest(place[0]) <= (eastOfWest(east) || 360);
    return isAcross && place[1] >= south && place[1] <= north;
  });
  const isNull = ({ parameters }: Shift): boolean => Math.hypot(...parameters) < NEGLIGIBLE_SHIFT;
  return (covering ?? (datum.shifts.every(isNull) ? datum.shifts.at(0) : undefined))?.parameters;
}

/** As in PROJ, neither datum is shifted unless both can be. */
async function datumShift(
  from: Datum,
  to: Datum,
  place: Position,
): Promise<{ there: Move; back: Move; unshifted?: string }> {
  const still = { there: STAY, back: STAY };
  if (from.known && from.known.code === to.known?.code) return still;
  const datums = [from, to];
  const shifts = datums.map((datum) => shiftAt(datum, place));
  const isModern = datums.every(
    (datum, i) =>
      sameFigure(datum, MODERN_FIGURE) &&
      (shifts[i] ? Math.hypot(...shifts[i]) < NEGLIGIBLE_SHIFT : datum.shifts.length === 0),
  );
  const lacking = datums.find((_, i) => !shifts[i]);
  if (lacking) {
    return isModern ? still : { ...still, unshifted: lacking.known?.name ?? "an unnamed one" };
  }
  const { default: proj4 } = await import("proj4");
  const [first, second] = datums.map(
    (datum, i) => `+proj=longlat ${figureTerms(datum)} +towgs84=${shifts[i]?.join(",")}`,
  );
  const converter = proj4(first, second);
  const [there, back] = (["forward", "inverse"] as const).map((direction): Move => {
    const move = guarded(converter, direction);
    return (east, north) => {
      const moved = move(nearest(east, 0, 360), north);
      return [nearest(moved[0], east, 360), moved[1]];
    };
  });
  return { there, back };
}

async function isSame(a: System, b: System): Promise<boolean> {
  if (a.code !== undefined && a.code === b.code) return true;
  if (!mayBeOneDatum(a.datum, b.datum) || Math.abs(a.unit / b.unit - 1) > 1e-8) return false;
  if (a.projection.get("proj") === "unknown") return false;
  return sameTerms(a.projection, b.projection) || projectAlike(a, b);
}

/** A PROJ string cannot name most datums, and gives at most one of their shifts. */
function mayBeOneDatum(a: Datum, b: Datum): boolean {
  if (!sameFigure(a, b)) return false;
  if (a.known && b.known) return a.known.keys.some((key) => b.known?.keys.includes(key));
  if (a.shifts.length === 0 || b.shifts.length === 0) return true;
  const [first, second] = [a, b].map(({ shifts, otherShifts = [] }) =>
    [...shifts, ...otherShifts].map(({ parameters }) => parameters),
  );
  return first.some((p) =>
    second.some((q) => Math.hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]) < SHIFT_TOLERANCE),
  );
}

/** One projection may have two sets of parameters: a scale or a parallel, say. */
async function projectAlike(a: System, b: System): Promise<boolean> {
  const [first, second] = [await projectorOf(a), await projectorOf(b)];
  if (!first || !second || isGeographic(a.projection) || isGeographic(b.projection)) return false;
  const term = (key: string): number => Number(a.projection.get(key) ?? 0);
  const east = term("lon_0") + term("lonc") + a.datum.meridian;
  const north = Math.max(Math.min(term("lat_1") || term("lat_0"), 80), -80);
  return [-3, 2].every((across) =>
    [-2, 3].every((up) => {
      const [p, q] = [first, second].map(({ fromGlobe }) => fromGlobe(east + across, north + up));
      return Math.hypot(p[0] - q[0], p[1] - q[1]) * a.unit < 0.05;
    }),
  );
}
