// EPSG's coordinate systems and datums, from roms/epsg.json, which is loaded on first use.
//
// A system's row:  code | datum | PROJ terms | keys of its names, where its terms do not tell it
// A compound one:  code | =horizontal system | metres in its height unit
// A datum's row:   code | name | short name | keys of its names | axis,1/flattening,meridian | shifts
// A shift:         south,west,north,east of its area, then its parameters; or only a translation,
//                  for one that is not the best anywhere but that a PROJ string may give
import { DATUMS } from "./datums.ts";

export interface Figure {
  /** The ellipsoid's semi-major axis, in metres. */
  readonly axis: number;
  /** 0 for a sphere. */
  readonly inverseFlattening: number;
  /** The prime meridian, in degrees east of Greenwich. */
  readonly meridian: number;
}

/** To WGS 84, as PROJ's `+towgs84`: three or seven parameters. Without an area, it holds anywhere. */
export interface Shift {
  readonly parameters: readonly number[];
  readonly area?: readonly number[];
}

export interface Datum extends Figure {
  /** Absent if we know it only by its figure. */
  readonly known?: { code: number; name: string; shortName: string; keys: readonly string[] };
  /** The best come first. */
  readonly shifts: readonly Shift[];
  readonly otherShifts?: readonly Shift[];
}

export interface Entry {
  /** A compound system has the code of its horizontal part. */
  readonly code: number;
  readonly datumCode: number;
  readonly terms: string;
  /** In metres. */
  readonly heightUnit?: number;
}

export const WGS84_DATUM = 6326;
/** From the code of one of the older systems in degrees to the code of its datum. */
const TO_DATUM = 2000;
/** Web Mercator's codes from before it had one of EPSG's. */
const UNOFFICIAL_CODES = [102_100, 102_113, 900_913];
const WEB_MERCATOR = 3857;
/** In metres: files round an ellipsoid's axes. */
const FIGURE_TOLERANCE = 0.5;
const MERIDIAN_TOLERANCE = 1e-5;

/** The vertical systems that are not in metres, by the metres in their unit. */
const NOT_METRIC: readonly [metres: number, codes: readonly number[]][] = [
  [0.3048, [5614, 5754, 6130, 6131, 6132, 8050, 8051, 8228, 8897]],
  [1200 / 3937, [5702, 6358, 6359, 6360, 8052, 8053]],
];

/** The metres in the unit of a vertical system. */
export function verticalUnitOf(code: number): number {
  return NOT_METRIC.find(([, codes]) => codes.includes(code))?.[0] ?? 1;
}

async function rows(kind: "systems" | "datums"): Promise<readonly string[]> {
  return (await import("../../../roms/epsg.json", { with: { type: "json" } })).default[kind];
}

async function rowOf(kind: "systems" | "datums", code: number): Promise<string | undefined> {
  const start = `${code}|`;
  return (await rows(kind)).find((row) => row.startsWith(start));
}

export async function entryOf(code: number): Promise<Entry | undefined> {
  const common = commonEntry(code);
  if (common) return common;
  if (UNOFFICIAL_CODES.includes(code)) return entryOf(WEB_MERCATOR);
  const row = await rowOf("systems", code);
  if (row === undefined) return undefined;
  const [, datum, terms] = row.split("|");
  if (!datum.startsWith("=")) return { code, datumCode: Number(datum), terms };
  const horizontal = await entryOf(Number(datum.slice(1)));
  return horizontal && { ...horizontal, heightUnit: Number(terms) };
}

/** Degrees and UTM zones on the datums that DEM formats name, told without loading the table. */
function commonEntry(code: number): Entry | undefined {
  for (const { geographic, utmNorth, utmSouth = NaN, lastZone } of Object.values(DATUMS)) {
    const entry = (terms: string): Entry => ({ code, datumCode: geographic + TO_DATUM, terms });
    const isZone = (zone: number): boolean =>
      Number.isInteger(zone) && zone > 0 && zone <= lastZone;
    if (code === geographic) return entry("+proj=longlat");
    if (isZone(code - utmNorth)) return entry(`+proj=utm +zone=${code - utmNorth}`);
    if (isZone(code - utmSouth)) return entry(`+proj=utm +zone=${code - utmSouth} +south`);
  }
  return undefined;
}

/** Only for the few systems whose well-known text may leave out what sets them apart. */
export async function codeNamed(name: string): Promise<number | undefined> {
  const field = `|${keyOf(name)}|`;
  if (!/[a-z]/.test(field)) return undefined;
  const row = (await rows("systems")).find((row) => `${row}|`.includes(field));
  return row === undefined ? undefined : parseInt(row);
}

export async function datumOf(code: number): Promise<Datum | undefined> {
  const row = await rowOf("datums", code);
  return row === undefined ? undefined : parseDatum(row);
}

/** ArcGIS calls "NTF (Paris)" by the name of NTF, and tells the two by their meridians. */
export async function datumCalled(name: string, figure: Figure): Promise<Datum | undefined> {
  const key = keyOf(name);
  if (key === "") return undefined;
  const all = await rows("datums");
  const mentioning = (text: string): Datum[] =>
    all.filter((row) => row.includes(text)).map(parseDatum);
  const named = mentioning(key).filter(({ known }) => known?.keys.includes(key));
  const variants = named.flatMap(({ known }) => mentioning(`|${known?.name} (`));
  return [...named, ...variants].find((datum) => sameFigure(datum, figure));
}

export function sameFigure(a: Figure, b: Figure): boolean {
  const flattened = ({ axis, inverseFlattening }: Figure): number =>
    inverseFlattening && axis / inverseFlattening;
  return (
    Math.abs(a.axis - b.axis) < FIGURE_TOLERANCE &&
    Math.abs(flattened(a) - flattened(b)) < FIGURE_TOLERANCE &&
    Math.abs(a.meridian - b.meridian) < MERIDIAN_TOLERANCE
  );
}

function parseDatum(row: string): Datum {
  const [code, name, shortName, keys, ...lists] = row.split("|");
  const [[axis, inverseFlattening, meridian], ...shifts] = lists.map((list) =>
    list.split(",").map(Number),
  );
  return {
    known: { code: Number(code), name, shortName, keys: keys.split(" ") },
    axis,
    inverseFlattening,
    meridian,
    shifts: shifts
      .filter(({ length }) => length > 3)
      .map((numbers) => ({ area: numbers.slice(0, 4), parameters: numbers.slice(4) })),
    otherShifts: shifts.filter(({ length }) => length === 3).map((parameters) => ({ parameters })),
  };
}

/** A name without the case, punctuation and prefixes in which programs differ. */
export function keyOf(name: string): string {
  return name.toLowerCase().replace(/^(d|gcs)_|[ _]ensemble$|[^a-z0-9]/g, "");
}
