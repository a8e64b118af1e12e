// The true size of a grid's cells. A grid in degrees lies on a sphere, a Mercator grid has its scale
// taken out, and any other projection is taken as true.
import type { Double, Int } from "../../../emulator/guest/index.ts";
import { cosine, sine } from "./limits.ts";
import { mercatorScale, readMercator } from "./mercator.ts";

/** Heights are in one of the first three. */
export const UNITS = ["metre", "foot", "us-foot", "kilometre", "yard", "link", "chain", "degree"];
export const HEIGHT_UNITS = 3;
const DEGREE = 7;

export const EARTH_RADIUS = 6371008.8;
/** The length of each unit but the degree. The US foot is 1200 / 3937 m. */
export const METRES = new Float64Array([
  1, 0.3048, 0.3048006096012192, 1000, 0.9144, 0.201168, 20.1168,
]);

// The grid in use, in its own unit.
let northEdge: Double = 0;
let cellWidth: Double = 0;
let cellDepth: Double = 0;
let groundUnit: Int = 0;
let unitLength: Double = 0;
let sphereRadius: Double = 0;
let isMercator = false;

/** `unit` is a place in UNITS, `system` the coordinate system or "", and `radius` the planet's. */
export function useGround(
  north: Double,
  dx: Double,
  dy: Double,
  unit: Int,
  system: string,
  radius: Double,
): void {
  northEdge = north;
  cellWidth = dx;
  cellDepth = dy;
  groundUnit = unit;
  sphereRadius = radius;
  unitLength = unit === DEGREE ? radius * (Math.PI / 180) : METRES[unit];
  isMercator = unit !== DEGREE && readMercator(system, unitLength);
}

/** Metres from a cell to its east neighbour, so many rows below the north edge. */
export function spacingAcross(rowsDown: Double): Double {
  const metres: Double = cellWidth * metresInUnit(rowsDown);
  return groundUnit === DEGREE ? metres * cosine(northing(rowsDown)) : metres;
}

export function spacingDown(rowsDown: Double): Double {
  return cellDepth * metresInUnit(rowsDown);
}

/** In square metres. */
export function cellArea(row: Int): Double {
  const top: Double = row;
  if (groundUnit === DEGREE) {
    return cellWidth * unitLength * sphereRadius * (aboveEquator(top) - aboveEquator(top + 1));
  }
  // Simpson's rule, in a form that is exact where the three are equal.
  const middle: Double = areaAt(top + 0.5);
  return middle + (areaAt(top) + areaAt(top + 1) - 2 * middle) / 6;
}

function areaAt(rowsDown: Double): Double {
  return spacingAcross(rowsDown) * spacingDown(rowsDown);
}

/** The height of a parallel above the equator's plane, in radii. */
function aboveEquator(rowsDown: Double): Double {
  return sine(Math.max(Math.min(northing(rowsDown), 90), -90));
}

function metresInUnit(rowsDown: Double): Double {
  return isMercator ? unitLength * mercatorScale(northing(rowsDown) * unitLength) : unitLength;
}

function northing(rowsDown: Double): Double {
  return northEdge - rowsDown * cellDepth;
}

/** Whether a height step over a spacing is a gradient whose square D format can hold. */
export function isGround(rise: Double, spacing: Double): boolean {
  return spacing > 0 && rise >= 1e-17 * spacing && rise <= 1e13 * spacing;
}
