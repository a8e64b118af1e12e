// Record A of a USGS native DEM or a Canadian CDED: Fortran fields at fixed places.
import { decodeText } from "../../../../emulator/common/text.ts";
import type { Reference } from "../../coordinates/crs.ts";
import { geographicCrs, utmCrs, type Datum } from "../../coordinates/datums.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import { refuseRotated } from "../other-formats.ts";
import { refuse, textAt } from "../raster.ts";

export interface UsgsHeader extends Reference {
  readonly title: string;
  /** How many of the file's ground units make one of ours: 3600 for arc-seconds. */
  readonly perUnit: number;
  readonly cornersX: readonly number[];
  readonly cornersY: readonly number[];
  readonly lowest: number;
  readonly dx: number;
  readonly dy: number;
  readonly dz: number;
  readonly profiles: number;
}

export const BLOCK = 1024;
export const OLD_HEADER_LENGTH = 864;
const AT = {
  system: 156,
  zone: 162,
  groundUnit: 528,
  heightUnit: 534,
  corners: 546,
  lowest: 738,
  rotation: 786,
  spacing: 816,
  profiles: 858,
  datum: 890,
} as const;
const NAME_LENGTH = 40;
const GEOGRAPHIC = 0;
const UTM = 1;
const GROUND_UNITS = [
  { groundUnit: "degree", perUnit: Math.PI / 180 },
  { groundUnit: "us-foot", perUnit: 1 },
  { groundUnit: "metre", perUnit: 1 },
  { groundUnit: "degree", perUnit: 3600 },
] as const;
const HEIGHT_UNITS = [undefined, "foot", "metre"] as const;
const DATUMS: readonly Datum[] = ["NAD27", "NAD27", "WGS72", "WGS84", "NAD83"];

export function fortranNumber(text: string): number {
  return Number(text.replace(/d/i, "e"));
}

/** The two unit codes and the count of sides, then the first corner. */
export function isUsgsDem(bytes: Uint8Array): boolean {
  const codes = textAt(bytes, AT.groundUnit, 18);
  const corner = textAt(bytes, AT.corners, 24);
  return (
    /^ +[0-3] +[0-2] +[04] *$/.test(codes) && /^ *[-+]?\d*\.\d*([de][-+]?\d+)? *$/i.test(corner)
  );
}

/** `length` is where the first profile begins. */
export function readUsgsHeader(file: SourceFile, length: number): UsgsHeader {
  const field = (at: number, width: number): number => {
    const value = fortranNumber(textAt(file.bytes, at, width));
    if (!Number.isFinite(value))
      refuse(file, `is a USGS DEM whose header is damaged at byte ${at}`);
    return value;
  };
  const corners = (first: number): number[] => [0, 1, 2, 3].map((i) => field(first + 48 * i, 24));
  if (Math.abs(field(AT.rotation, 24)) > 1e-9) refuseRotated(file);
  const units = GROUND_UNITS[field(AT.groundUnit, 6)];
  const system = field(AT.system, 6);
  const datum = readDatum(file.bytes, length);
  let crs: string | undefined;
  if (system === GEOGRAPHIC && units.groundUnit === "degree") crs = geographicCrs(datum);
  if (system === UTM) crs = utmCrs(datum, field(AT.zone, 6), units.groundUnit);
  return {
    ...units,
    crs,
    title: readTitle(file.bytes),
    heightUnit: HEIGHT_UNITS[field(AT.heightUnit, 6)],
    cornersX: corners(AT.corners),
    cornersY: corners(AT.corners + 24),
    lowest: field(AT.lowest, 24),
    dx: field(AT.spacing, 12),
    dy: field(AT.spacing + 12, 12),
    dz: field(AT.spacing + 24, 12) || 1,
    profiles: field(AT.profiles, 6),
  };
}

/** Remarks follow the sheet's name, so a word that runs past the name's field is dropped. */
function readTitle(bytes: Uint8Array): string {
  const name = decodeText(bytes.subarray(0, NAME_LENGTH + 1));
  return name.replace(/\s\S*$/, "").replace(/\s+/g, " ");
}

/** An old header has no datum and means NAD27. One that lost a few bytes has its datum early. */
function readDatum(bytes: Uint8Array, length: number): Datum {
  const text = textAt(bytes, 0, Math.min(length, BLOCK));
  const lost = /[\r\n]/.test(text) ? 0 : BLOCK - text.length;
  const code = (at: number): number => Number(text.slice(at, at + 2));
  return DATUMS[code(AT.datum) || code(AT.datum - lost)] ?? "NAD27";
}
