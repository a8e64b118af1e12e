// Writes a frame's coordinate system as the well-known text of a .prj file.
import { parseCrs } from "../coordinates/crs.ts";
import { DATUMS, findDatum, utmCrs } from "../coordinates/datums.ts";
import { definitionOf, epsgCode, isGeographic, termsOf } from "../coordinates/proj-string.ts";
import type { ProjTerms } from "../coordinates/proj-string.ts";
import { PROJECTIONS } from "../coordinates/projections.ts";
import { loadSystem, sameSystem, type System } from "../coordinates/transform.ts";
import { METRES_IN, type Frame, type LengthUnit } from "../../data/frame.ts";

const UNIT_NAMES = { metre: "metre", foot: "foot", "us-foot": "US survey foot" } as const;
const DEGREE = 'UNIT["degree",0.0174532925199433]';

/** Undefined if the frame has no coordinate system, or a code that we cannot spell out. */
export async function formatPrj({ crs, groundUnit }: Frame): Promise<string | undefined> {
  if (crs === undefined) return undefined;
  const definition = await definitionOf(crs);
  if (!definition?.startsWith("+")) return definition;
  const system = await loadSystem(crs);
  if (!system) return undefined;
  const terms = termsOf(definition);
  const code = epsgCode(crs);
  const authority = code === undefined ? [] : [`AUTHORITY["EPSG","${code}"]`];
  const zone = Number(terms.get("zone")) * (terms.has("south") ? -1 : 1);
  const datum = findDatum(({ proj }) => definition.includes(proj));
  const globe = [
    node("DATUM", datum ? DATUMS[datum].wkt : "unknown", ...figure(system, terms, !datum)),
  ];
  globe.push(primeMeridian(system), DEGREE);
  if (isGeographic(terms) || groundUnit === "degree") {
    return node("GEOGCS", datum ?? "unknown", ...globe, ...authority);
  }
  const isUtm = datum && utmCrs(datum, zone, groundUnit) === crs;
  const name = isUtm ? `${datum} / UTM zone ${Math.abs(zone)}${zone < 0 ? "S" : "N"}` : undefined;
  const { method, isComplete } = projection(terms, groundUnit);
  return node(
    "PROJCS",
    name ?? (code === undefined ? "unknown" : crs),
    node("GEOGCS", datum ?? "unknown", ...globe),
    ...method,
    node("UNIT", UNIT_NAMES[groundUnit], METRES_IN[groundUnit]),
    ...(isComplete ? [] : [node("EXTENSION", "PROJ4", `"${definition.replaceAll('"', "")}"`)]),
    ...authority,
  );
}

/** Other programs do not name a geographic system so. */
export function isOwnPrj(text: string): Promise<boolean> {
  return Promise.resolve(
    /GEOGCS\["(unknown|NAD27|NAD83|WGS72|WGS84)",DATUM\["\w+",SPHEROID\["\w+",[\d.,]+\]/.test(
      text,
    ) && text.includes(DEGREE),
  );
}

/** Whether the text of a .prj gives the frame's coordinate system, however it is spelled. */
export async function describes(text: string, { crs }: Frame): Promise<boolean> {
  const stated = (await parseCrs(text))?.crs;
  return crs !== undefined && stated !== undefined && sameSystem(stated, crs);
}

function node(keyword: string, name: string, ...parts: (string | number)[]): string {
  return `${keyword}[${[`"${name}"`, ...parts].join(",")}]`;
}

function figure(system: System, terms: ProjTerms, needsShift: boolean): string[] {
  const { a, b, datum_params: known } = system;
  const flattening = a === b ? 0 : Number((a / (a - b)).toPrecision(12));
  const spheroid = node("SPHEROID", terms.get("ellps") ?? "unknown", a, flattening);
  const shift = (terms.get("towgs84")?.split(",") ?? known)?.map(Number);
  if (!needsShift || !shift) return [spheroid];
  return [spheroid, `TOWGS84[${[...shift, 0, 0, 0, 0].slice(0, 7).join(",")}]`];
}

function primeMeridian(system: System): string {
  const radians = system.from_greenwich ?? 0;
  return node("PRIMEM", radians ? "unknown" : "Greenwich", (radians * 180) / Math.PI);
}

/** Where WKT cannot say all that the PROJ string does, GDAL takes the string itself. */
function projection(given: ProjTerms, unit: LengthUnit): { method: string[]; isComplete: boolean } {
  const terms = given.get("proj") === "utm" ? utmTerms(given) : given;
  const has = (key: string): boolean => terms.has(key);
  const fitting = PROJECTIONS.find(
    ({ proj, parameters }) =>
      proj === terms.get("proj") &&
      ["lat_2", "lat_ts"].every((key) => key in parameters === has(key)),
  );
  if (!fitting) return { method: [node("PROJECTION", "custom_proj4")], isComplete: false };
  const value = (key: string): number =>
    Number(terms.get(key) ?? (key === "k_0" ? (terms.get("k") ?? 1) : 0));
  const parameters: [string, number][] = [
    ...Object.entries(fitting.parameters).map(([key, name]): [string, number] => [
      name,
      value(key),
    ]),
    ["false_easting", value("x_0") / METRES_IN[unit]],
    ["false_northing", value("y_0") / METRES_IN[unit]],
  ];
  return {
    method: [
      node("PROJECTION", fitting.wkt),
      ...parameters.map((pair) => node("PARAMETER", ...pair)),
    ],
    isComplete: !has("axis") && terms.get("nadgrids") !== "@null",
  };
}

function utmTerms(terms: ProjTerms): ProjTerms {
  const meridian = 6 * Number(terms.get("zone")) - 183;
  const northing = terms.has("south") ? 10_000_000 : 0;
  return termsOf(`+proj=tmerc +lon_0=${meridian} +k_0=0.9996 +x_0=500000 +y_0=${northing}`);
}
