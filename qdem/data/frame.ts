// Where a grid lies, its units, and the true size of its cells.
import { mercatorScale } from "./mercator.ts";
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

export const METRES_IN: Readonly<Record<Exclude<GroundUnit, "degree">, number>> = {
  metre: 1,
  foot: 0.3048,
  "us-foot": 1200 / 3937,
  kilometre: 1000,
  yard: 0.9144,
  link: 0.201168,
  chain: 20.1168,
};

const RADIANS_IN_DEGREE = Math.PI / 180;

interface Spacing {
  readonly dx: number;
  readonly dy: number;
}

/**
 * The true size of a cell, this many rows below the north edge. Maps take the centre's for every
 * row. A grid in degrees lies on a sphere, and a projection other than Mercator is taken as true.
 */
export function spacingInMetres(frame: Frame, rowsDown = frame.height / 2): Spacing {
  const y = frame.north - rowsDown * frame.dy;
  if (frame.groundUnit === "degree") {
    const metresInDegree = radiusOf(frame) * RADIANS_IN_DEGREE;
    return {
      dx: frame.dx * metresInDegree * Math.cos(y * RADIANS_IN_DEGREE),
      dy: frame.dy * metresInDegree,
    };
  }
  const unit = METRES_IN[frame.groundUnit];
  const metres = unit * (mercatorScale(frame.crs ?? "", unit)?.(y * unit) ?? 1);
  return { dx: frame.dx * metres, dy: frame.dy * metres };
}

/** The true area of each cell of a row, in square metres. */
export function cellAreaInRow(frame: Frame, row: number): number {
  if (frame.groundUnit === "degree") {
    const [top, bottom] = [row, row + 1].map((edge) => {
      const latitude = Math.max(Math.min(frame.north - edge * frame.dy, 90), -90);
      return Math.sin(latitude * RADIANS_IN_DEGREE);
    });
    const radius = radiusOf(frame);
    return frame.dx * (radius * RADIANS_IN_DEGREE) * radius * (top - bottom);
  }
  const [top, middle, bottom] = [row, row + 0.5, row + 1].map((rowsDown) => {
    const { dx, dy } = spacingInMetres(frame, rowsDown);
    return dx * dy;
  });
  // Simpson's rule, in a form that is exact where the three are equal.
  return middle + (top + bottom - 2 * middle) / 6;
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
