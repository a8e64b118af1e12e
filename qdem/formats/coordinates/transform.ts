// Moves points from one coordinate system to another, and from one datum to another on the way.
import { InputError } from "../../../emulator/common/input-error.ts";
import {
  figureTerms,
  guarded,
  nearest,
  projectorOf,
  type Move,
  type Position,
} from "./projector.ts";
import { sameFigure, type Datum, type Shift } from "./registry.ts";
import { isSame } from "./same-system.ts";
import { systemOf, type System } from "./system.ts";

export type { Move, Position };

/** Both ways are continuous across 180 degrees, so a longitude may come out beyond it. */
export interface Transform {
  readonly forward: Move;
  readonly inverse: Move;
  /** How far x runs round the globe in the second system; 0 unless it is in degrees or a cylinder. */
  readonly period: number;
  /** The name of a datum that should have been shifted, and for which we have no shift there. */
  readonly unshifted?: string;
}

const STAY: Move = (x, y) => [x, y];
const MODERN_FIGURE = { axis: 6_378_137, inverseFlattening: 298.257, meridian: 0 };
/** In metres: a smaller shift is not worth a word. */
const NEGLIGIBLE_SHIFT = 5;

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
