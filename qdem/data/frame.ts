// Where a grid lies, its units, and the true size of its cells.
import { cellArea, METRES, spacingAcross, spacingDown } from "../procedures/rules/ground.ts";
import { UNITS, useGround } from "../procedures/rules/ground.ts";
import { radiusOf } from "./planet.ts";

/** Heights are in one of these. */
export const LENGTH_UNITS = ["metre", "foot", "us-foot"] as const;
export type LengthUnit = (typeof LENGTH_UNITS)[number];
export const GROUND_UNITS = [
  ...LENGTH_UNITS,
  "kilometre",
  "yard",
  "link",
  "chain",
  "degree",
] as const;
export type GroundUnit = (typeof GROUND_UNITS)[number];

/** Where a grid lies. Row 0 is north, and `west` and `north` are the outer edges of cell 0,0. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly west: number;
  readonly north: number;
  /** Cell size in ground units; both are positive. */
  readonly dx: number;
  readonly dy: number;
  readonly groundUnit: GroundUnit;
  /** One line: "EPSG:n", WKT or a PROJ string. Absent when the file does not say. */
  readonly crs?: string;
  /** Measured when a grid is opened, and never stored. Absent if it is too small to matter. */
  readonly distortion?: Distortion;
}

/** The worst that a projection does anywhere on a grid. Whatever is too small to matter is absent. */
export interface Distortion {
  /** Degrees between the top of the grid and true north. */
  readonly turn?: number;
  readonly isMirrored?: boolean;
  /** A length on the grid over that on the ground, and the same for an area. */
  readonly stretch?: number;
  readonly areaStretch?: number;
}

/** The longest side of a grid: its Morton offsets then fit a Venix long. */
export const MAX_SIDE = 16_384;

export const METRES_IN = Object.fromEntries(
  Array.from(METRES, (metres, unit) => [UNITS[unit], metres]),
) as Readonly<Record<Exclude<GroundUnit, "degree">, number>>;

interface Spacing {
  readonly dx: number;
  readonly dy: number;
}

/** The true size of a cell, this many rows below the north edge. Maps take the centre's for every row. */
export function spacingInMetres(frame: Frame, rowsDown = frame.height / 2): Spacing {
  useFrame(frame);
  return { dx: spacingAcross(rowsDown), dy: spacingDown(rowsDown) };
}

/** The true area of each cell of a row, in square metres. */
export function cellAreaInRow(frame: Frame, row: number): number {
  useFrame(frame);
  return cellArea(row);
}

function useFrame(frame: Frame): void {
  const { north, dx, dy, groundUnit, crs = "" } = frame;
  useGround(north, dx, dy, UNITS.indexOf(groundUnit), crs, radiusOf(frame));
}

/** What heights are taken to be in, where nothing says. */
export function heightUnitFor(groundUnit: GroundUnit): LengthUnit {
  return LENGTH_UNITS.find((unit) => unit === groundUnit) ?? "metre";
}

/** A place with letters, as in "44.27N, 71.30W", becomes "44.27,-71.30". Other text is kept. */
export function signedDegrees(text: string): string {
  const parts = /^\s*([\d.]+)°?\s*([NS])[\s,]+([\d.]+)°?\s*([EW])\s*$/i.exec(text);
  if (!parts) return text;
  const sign = (letter: string): string => (/[SW]/i.test(letter) ? "-" : "");
  return `${sign(parts[2])}${parts[1]},${sign(parts[4])}${parts[3]}`;
}

export function unitSymbol(unit: LengthUnit): string {
  return unit === "metre" ? "m" : "ft";
}
