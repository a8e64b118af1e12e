// PROJ strings, such as "+proj=utm +zone=10 +datum=NAD27", and the units that they name.
import { GROUND_UNITS, LENGTH_UNITS, METRES_IN } from "../../data/frame.ts";
import type { GroundUnit, LengthUnit } from "../../data/frame.ts";

export type ProjTerms = ReadonlyMap<string, string>;

const METRES_IN_PROJ_UNIT = new Map(
  Object.entries({
    m: 1,
    km: 1000,
    dm: 0.1,
    cm: 0.01,
    mm: 0.001,
    ft: METRES_IN.foot,
    yd: METRES_IN.yard,
    mi: 5280 * METRES_IN.foot,
    ch: METRES_IN.chain,
    link: METRES_IN.link,
    "us-ft": METRES_IN["us-foot"],
    "us-yd": 3 * METRES_IN["us-foot"],
    "us-ch": 66 * METRES_IN["us-foot"],
    "us-mi": 5280 * METRES_IN["us-foot"],
    "ind-ft": 0.30479841,
    "ind-yd": 0.91439523,
    "ind-ch": 20.11669506,
  }),
);
/** The feet, yards, links and metres of the old surveys are all this near to today's. */
const UNIT_TOLERANCE = 2e-5;
/** As in 10d30'15"W. */
const SEXAGESIMAL =
  /^(?<sign>[-+]?)(?<degrees>[\d.]+)(?:[d°](?:(?<minutes>[\d.]+)(?:'(?:(?<seconds>[\d.]+)"?)?)?)?)?(?<side>[NSEW]?)$/i;

export function epsgCode(crs: string): number | undefined {
  return /^EPSG:\d+$/.test(crs) ? Number(crs.slice("EPSG:".length)) : undefined;
}

export function termsOf(definition: string): Map<string, string> {
  return new Map([...definition.matchAll(/\+(\w+)=?(\S*)/g)].map(([, key, value]) => [key, value]));
}

/** The terms, with angles in decimal degrees and the ellipsoid's shape as `+b` or `+rf`. */
export function withPlainNumbers(given: ProjTerms): Map<string, string> {
  const terms = new Map(given);
  for (const [key, value] of given) {
    const parts = SEXAGESIMAL.exec(value)?.groups;
    if (!parts || !/^(lat_|lon|alpha|gamma|azi|pm)/.test(key)) continue;
    const { sign, degrees, minutes = 0, seconds = 0, side } = parts as Partial<typeof parts>;
    const size = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
    terms.set(key, String(/[-SW]/i.test(`${sign}${side}`) ? -size : size));
  }
  const squared = Number(terms.get("es") ?? Number(terms.get("e")) ** 2);
  const flattening = Number(terms.get("f") ?? 1 - Math.sqrt(1 - squared));
  if (flattening > 0) terms.set("rf", String(1 / flattening));
  for (const key of ["f", "e", "es"]) terms.delete(key);
  return terms;
}

/** GDAL 3.6 puts this cone's second parallel on the equator, and PROJ's `proj` on the first. */
export function lacksSecondParallel(terms: ProjTerms): boolean {
  const isTangent = Number(terms.get("lat_0")) === Number(terms.get("lat_1"));
  return terms.get("proj") === "lcc" && !terms.has("lat_2") && !isTangent;
}

export function formatTerms(terms: ProjTerms): string {
  return [...terms].map(([key, value]) => (value ? `+${key}=${value}` : `+${key}`)).join(" ");
}

export function isGeographic(terms: ProjTerms): boolean {
  return /^(longlat|latlong|lonlat|latlon)$/.test(terms.get("proj") ?? "");
}

/** NaN for a unit that we do not know. */
export function metresInUnit(terms: ProjTerms): number {
  return Number(terms.get("to_meter") ?? METRES_IN_PROJ_UNIT.get(terms.get("units") ?? "m"));
}

export function unitTerm(metres: number): string {
  const named = [...METRES_IN_PROJ_UNIT].find(([, size]) => Math.abs(size / metres - 1) < 1e-9);
  return named ? `+units=${named[0]}` : `+to_meter=${metres}`;
}

/** The nearest, which is near enough for spacing. Positions use the system's own unit. */
export function groundUnitOf(metres: number): GroundUnit | undefined {
  const isNear = (unit: GroundUnit): boolean =>
    unit !== "degree" && Math.abs(METRES_IN[unit] / metres - 1) < UNIT_TOLERANCE;
  return lengthUnitOf(metres) ?? GROUND_UNITS.find(isNear);
}

export function lengthUnitOf(metres: number): LengthUnit | undefined {
  return LENGTH_UNITS.find((unit) => Math.abs(METRES_IN[unit] - metres) < 2e-7);
}

/** A unit as people and programs spell it: "m", "Meters", "US survey foot", "Foot_US". */
export function lengthUnitNamed(name: string): LengthUnit | undefined {
  if (/^(m|met(re|er)s?)$/i.test(name)) return "metre";
  if (!/ft|foot|feet/i.test(name)) return undefined;
  return /us|survey/i.test(name) ? "us-foot" : "foot";
}
