export const LENGTH_UNITS = ["metre", "foot", "us-foot"] as const;
export type LengthUnit = (typeof LENGTH_UNITS)[number];
export type GroundUnit = LengthUnit | "degree";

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
}

/** The longest side of a grid: its Morton offsets then fit a Venix long. */
export const MAX_SIDE = 16_384;

export const METRES_IN: Readonly<Record<LengthUnit, number>> = {
  metre: 1,
  foot: 0.3048,
  "us-foot": 1200 / 3937,
};

const RADIANS_IN_DEGREE = Math.PI / 180;
const METRES_IN_DEGREE = 6_371_008.8 * RADIANS_IN_DEGREE;

/** A grid in degrees lies on a sphere and takes its east-west scale from its centre latitude. */
export function spacingInMetres(frame: Frame): { dx: number; dy: number } {
  if (frame.groundUnit !== "degree") {
    const metres = METRES_IN[frame.groundUnit];
    return { dx: frame.dx * metres, dy: frame.dy * metres };
  }
  const centreLatitude = frame.north - (frame.height * frame.dy) / 2;
  return {
    dx: frame.dx * METRES_IN_DEGREE * Math.cos(centreLatitude * RADIANS_IN_DEGREE),
    dy: frame.dy * METRES_IN_DEGREE,
  };
}

export function unitSymbol(unit: LengthUnit): string {
  return unit === "metre" ? "m" : "ft";
}
