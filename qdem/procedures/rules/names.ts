// What maps and their classes are called, in legends and in 2DRE files.
import { toInt, type Double, type Int } from "../../../emulator/guest/index.ts";
import { plainNumber } from "./figures.ts";
import { GREYS } from "./limits.ts";

/** By the type of map, less one. */
export const MAP_NAMES = ["Contour bands", "Slope steepness", "Slope aspect", "Hill shading"];
/** Breaks that the user gave are shown as they were given, to so many places. */
export const GIVEN_PLACES = 4;

const COMPASS = "N  NNENE ENEE  ESESE SSES  SSWSW WSWW  WNWNW NNW";
const COMPASS_POINTS = 16;
const POINT_LETTERS = 3;
const MOST_PLACES = 9;
/** Ten to the power of one and a half. */
const WIDTH_IN_WHOLE_NUMBERS = 31.622776601683793;

/** Enough decimal places to show the edges of equal classes to about a hundredth of their width. */
export function placesFor(width: Double): Int {
  if (width <= 0) return GIVEN_PLACES;
  let places: Int = 0;
  for (; places < MOST_PLACES && width < WIDTH_IN_WHOLE_NUMBERS; width *= 10) places++;
  return places;
}

/** An edge that is "" leaves that end of the interval open. */
export function intervalName(from: string, to: string, unit: string): string {
  if (from === "") return to === "" ? "all" : `below ${to}${unit}`;
  return to === "" ? `${from}${unit} or more` : `${from} to ${to}${unit}`;
}

export function sectorName(value: Int, count: Int): string {
  if (value === 0) return "flat";
  if (COMPASS_POINTS % count !== 0) return `${plainNumber((toInt(value - 1) * 360.0) / count, 1)}°`;
  const at: Int = (value - 1) * toInt(COMPASS_POINTS / count) * POINT_LETTERS;
  return COMPASS.slice(at, at + POINT_LETTERS).trim();
}

export function shadeName(value: Int): string {
  if (value === 0) return "black";
  return value > GREYS ? "white" : `grey ${value}`;
}
