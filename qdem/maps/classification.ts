// Checks an analysis, and gives the limits and class names that procedures/rules/ make of it.
import { InputError } from "../../emulator/common/input-error.ts";
import type { Header } from "../data/header.ts";
import { unitSymbol } from "../data/frame.ts";
import { MAX_CLASSES } from "../procedures/conventions.ts";
import { plainNumber } from "../procedures/rules/figures.ts";
import * as rule from "../procedures/rules/limits.ts";
import { GIVEN_PLACES, intervalName, MAP_NAMES, placesFor } from "../procedures/rules/names.ts";
import { sectorName, shadeName } from "../procedures/rules/names.ts";
import type { Analysis, Display, Intervals, Lighting, Sectors } from "./query.ts";

export const DEFAULTS = {
  classes: rule.DEFAULT_CLASSES,
  slopeBreaks: rule.DEFAULT_SLOPE_BREAKS.split(" ").map(Number),
  azimuth: rule.DEFAULT_AZIMUTH,
  altitude: rule.DEFAULT_ALTITUDE,
  shadeLimits: [rule.DEFAULT_WHITE, rule.DEFAULT_BLACK],
} as const;

const [band, slope, aspect, shade] = MAP_NAMES;
export const DISPLAY_NAMES: Readonly<Record<Display, string>> = { band, slope, aspect, shade };

export interface Classification {
  readonly display: Display;
  readonly limits: readonly number[];
  readonly names: ReadonlyMap<number, string>;
  /** A unit vector towards the light: east, north, up. */
  readonly light?: readonly number[];
  /** A line for the legend on the parameters that the class names do not show. */
  readonly remark?: string;
}

export function classificationOf(analysis: Analysis, header: Header): Classification {
  switch (analysis.display) {
    case "band":
      return bands(analysis, header);
    case "slope":
      return slopes(analysis);
    case "aspect":
      return sectors(analysis);
    case "shade":
      return shades(analysis);
    default:
      throw new InputError("the display must be band, slope, aspect or shade");
  }
}

function bands(analysis: Intervals, header: Header): Classification {
  const { minimum, maximum, offset, step } = header;
  const given = givenBreaks(analysis);
  const count = classCount(analysis);
  const breaks =
    given ?? steps(count - 1, (i) => rule.equalHeightBreak(i, count, minimum, maximum));
  const unit = ` ${unitSymbol(header.heightUnit)}`;
  return {
    display: "band",
    limits: breaks.map((height) => rule.heightLimit(height, offset, step)),
    names: given
      ? intervalNames([undefined, ...given, undefined], unit)
      : intervalNames([minimum, ...breaks, maximum], unit, placesFor((maximum - minimum) / count)),
  };
}

function slopes(analysis: Intervals): Classification {
  const count = classCount(analysis);
  const breaks =
    givenBreaks(analysis) ??
    (analysis.classes === undefined
      ? DEFAULTS.slopeBreaks
      : steps(count - 1, (i) => rule.equalSlopeBreak(i, count)));
  for (const degrees of breaks) checkRange("a slope break", degrees, 0, 90);
  return {
    display: "slope",
    limits: breaks.map(rule.slopeLimit),
    names: intervalNames([undefined, ...breaks, undefined], "°"),
  };
}

function sectors(analysis: Sectors): Classification {
  const count = classCount(analysis);
  return {
    display: "aspect",
    limits: steps(count, (i) => rule.sectorLimit(i, count)),
    names: new Map(steps(count + 1, (i) => [i - 1, sectorName(i - 1, count)])),
  };
}

function shades(analysis: Lighting): Classification {
  const { azimuth = DEFAULTS.azimuth, altitude = DEFAULTS.altitude } = analysis;
  const { limits = DEFAULTS.shadeLimits } = analysis;
  checkRange("the azimuth", azimuth, -360, 360);
  checkRange("the altitude", altitude, 0, 90);
  for (const degrees of limits) checkRange("a shade limit", degrees, 0, 180);
  const [white, black] = limits;
  if (limits.length !== 2 || white >= black) {
    throw new InputError("the shade limits are two angles, the smaller first, such as 20,70");
  }
  return {
    display: "shade",
    limits: steps(rule.GREYS + 1, (i) => rule.shadeLimit(i - 1, white, black)),
    names: new Map(steps(rule.GREYS + 2, (i) => [i - 1, shadeName(i - 1)])),
    light: [
      rule.lightToEast(azimuth, altitude),
      rule.lightToNorth(azimuth, altitude),
      rule.lightUpwards(altitude),
    ],
    remark: `Light ${azimuth}°, ${altitude}° high`,
  };
}

function classCount({ classes = DEFAULTS.classes }: Intervals | Sectors): number {
  if (!Number.isInteger(classes) || classes < 1 || classes > MAX_CLASSES) {
    throw new InputError(`the number of classes must be 1 to ${MAX_CLASSES}, not ${classes}`);
  }
  return classes;
}

function givenBreaks({ classes, breaks }: Intervals): readonly number[] | undefined {
  if (!breaks) return undefined;
  if (classes !== undefined) throw new InputError("give a number of classes or breaks, not both");
  if (breaks.length === 0 || breaks.length >= MAX_CLASSES || !breaks.every(Number.isFinite)) {
    throw new InputError(`the breaks must be 1 to ${MAX_CLASSES - 1} numbers`);
  }
  const fall = breaks.findIndex((value, i) => i > 0 && value <= breaks[i - 1]);
  if (fall > 0) {
    throw new InputError(`the breaks must rise, but ${breaks[fall]} follows ${breaks[fall - 1]}`);
  }
  return breaks;
}

/** An edge that is undefined leaves that end open. */
function intervalNames(
  edges: readonly (number | undefined)[],
  unit: string,
  places = GIVEN_PLACES,
): Map<number, string> {
  const texts = edges.map((edge) => (edge === undefined ? "" : plainNumber(edge, places)));
  return new Map(steps(edges.length - 1, (i) => [i, intervalName(texts[i - 1], texts[i], unit)]));
}

function checkRange(what: string, degrees: number, least: number, most: number): void {
  if (!(degrees >= least && degrees <= most)) {
    throw new InputError(`${what} must be ${least} to ${most} degrees, not ${degrees}`);
  }
}

/** The values for 1 to `count`. */
function steps<Value>(count: number, valueAt: (step: number) => Value): Value[] {
  return Array.from({ length: count }, (_, i) => valueAt(i + 1));
}
