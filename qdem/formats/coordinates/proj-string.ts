// PROJ strings, such as "+proj=utm +zone=10 +datum=NAD27", and the EPSG codes that stand for them.
import { LENGTH_UNITS, METRES_IN, type GroundUnit, type LengthUnit } from "../../data/frame.ts";
import { PROJ_UNITS } from "./datums.ts";

export type ProjTerms = ReadonlyMap<string, string>;

/** The commonest projections, told without loading the table of codes. */
const WGS84_UTM = /^EPSG:32([67])(0[1-9]|[1-5]\d|60)$/;
/** Australia's MGA zones 46 to 59 on GDA2020, which is younger than the list. */
const MGA_2020 = { base: 7800, first: 7846, last: 7859 };
const LATER_CODES = new Map([
  [4979, "+proj=longlat +datum=WGS84"],
  [7844, "+proj=longlat +ellps=GRS80"],
]);

export function epsgCode(crs: string): number | undefined {
  return /^EPSG:\d+$/.test(crs) ? Number(crs.slice("EPSG:".length)) : undefined;
}

/** A PROJ string or WKT for a frame's coordinate system; undefined for an unknown code. */
export async function definitionOf(crs: string): Promise<string | undefined> {
  const code = epsgCode(crs);
  if (code === undefined) return crs;
  const utm = WGS84_UTM.exec(crs);
  if (utm) {
    const south = utm[1] === "7" ? " +south" : "";
    return `+proj=utm +zone=${Number(utm[2])}${south} +datum=WGS84 +units=m +no_defs`;
  }
  if (code >= MGA_2020.first && code <= MGA_2020.last) {
    return `+proj=utm +zone=${code - MGA_2020.base} +south +ellps=GRS80 +units=m`;
  }
  const list: Partial<Record<string, readonly string[]>> = (await import("proj4-list")).default;
  return LATER_CODES.get(code) ?? (list[crs]?.[1].trim() || undefined);
}

export function termsOf(definition: string): ProjTerms {
  return new Map([...definition.matchAll(/\+(\w+)=?(\S*)/g)].map(([, key, value]) => [key, value]));
}

export function isGeographic(terms: ProjTerms): boolean {
  return /^(longlat|latlong|lonlat|latlon)$/.test(terms.get("proj") ?? "");
}

export function groundUnitOf(terms: ProjTerms): GroundUnit | undefined {
  if (isGeographic(terms)) return "degree";
  if (terms.has("to_meter")) return lengthUnitOf(Number(terms.get("to_meter")));
  return LENGTH_UNITS.find((unit) => PROJ_UNITS[unit] === (terms.get("units") ?? "m"));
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
