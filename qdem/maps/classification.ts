// Turns an analysis into what the classifiers need: limits on their measure, and class names.
import { InputError } from "../../emulator/common/input-error.ts";
import type { Header } from "../data/header.ts";
import { unitSymbol } from "../data/frame.ts";
import { quarterTurns } from "../procedures/classify.ts";
import { MAX_CLASSES } from "../procedures/conventions.ts";
import type { Analysis, Display, Intervals, Lighting, Sectors } from "./query.ts";

export const DEFAULTS = {
  classes: 8,
  slopeBreaks: [5, 15, 30, 45],
  azimuth: 315,
  altitude: 45,
  shadeLimits: [0, 90],
} as const;

export const DISPLAY_NAMES: Readonly<Record<Display, string>> = {
  band: "Contour bands",
  slope: "Slope steepness",
  aspect: "Slope aspect",
  shade: "Hill shading",
};

export interface Classification {
  readonly display: Display;
  readonly limits: readonly number[];
  readonly names: ReadonlyMap<number, string>;
  /** A unit vector towards the light: east, north, up. */
  readonly light?: readonly number[];
  /** A line for the legend on the parameters that the class names do not show. */
  readonly remark?: string;
}

/** A value this close below a limit is on it, and goes to the upper class. */
const TOLERANCE = 1e-9;
/** Equal slope classes divide the range up to here; the last takes all steeper ground. */
const STEEP = 45;
const GREYS = 6;
const COMPASS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split(" ");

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
  const breaks =
    givenBreaks(analysis) ??
    steps(
      classCount(analysis) - 1,
      (i) => minimum + (i * (maximum - minimum)) / classCount(analysis),
    );
  const ends = analysis.breaks ? {} : { lowest: minimum, highest: maximum };
  return {
    display: "band",
    limits: breaks.map((height) => (height - TOLERANCE - offset) / step),
    names: intervalNames(breaks, ` ${unitSymbol(header.heightUnit)}`, ends),
  };
}

function slopes(analysis: Intervals): Classification {
  const count = classCount(analysis) - 1;
  const breaks =
    givenBreaks(analysis) ??
    (analysis.classes === undefined
      ? DEFAULTS.slopeBreaks
      : steps(count, (i) => (i * STEEP) / count));
  for (const degrees of breaks) checkRange("a slope break", degrees, 0, 90);
  return {
    display: "slope",
    limits: breaks.map((degrees) => signedSquare(Math.tan(radians(degrees - TOLERANCE)))),
    names: intervalNames(breaks, "°", {}),
  };
}

function sectors(analysis: Sectors): Classification {
  const count = classCount(analysis);
  const edges = steps(count, (i) => radians(((i - 0.5) * 360) / count - TOLERANCE));
  const name = (i: number): string =>
    COMPASS.length % count === 0
      ? COMPASS[(i * COMPASS.length) / count]
      : `${Number(((i * 360) / count).toFixed(1))}°`;
  return {
    display: "aspect",
    limits: edges.map((bearing) => quarterTurns(Math.sin(bearing), Math.cos(bearing))),
    names: new Map([[0, "flat"], ...steps(count, (i): [number, string] => [i, name(i - 1)])]),
  };
}

function shades(analysis: Lighting): Classification {
  const { azimuth = DEFAULTS.azimuth, altitude = DEFAULTS.altitude } = analysis;
  const { limits = DEFAULTS.shadeLimits } = analysis;
  checkRange("the azimuth", azimuth, -360, 360);
  checkRange("the altitude", altitude, 0, 90);
  for (const degrees of limits) checkRange("a shade limit", degrees, 0, 180);
  if (limits.length !== 2 || limits[0] >= limits[1]) {
    throw new InputError("the shade limits are two angles, the smaller first, such as 20,70");
  }
  const [bright, dark] = limits.map((degrees) => Math.cos(radians(degrees)));
  const cosineAt = (grey: number): number => dark + ((grey - TOLERANCE) * (bright - dark)) / GREYS;
  const level = Math.cos(radians(altitude));
  return {
    display: "shade",
    limits: steps(GREYS + 1, (i) => signedSquare(cosineAt(i - 1))),
    names: new Map(
      ["black", ...steps(GREYS, (grey) => `grey ${grey}`), "white"].map((name, i) => [i, name]),
    ),
    light: [
      level * Math.sin(radians(azimuth)),
      level * Math.cos(radians(azimuth)),
      Math.sin(radians(altitude)),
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

function intervalNames(
  breaks: readonly number[],
  unit: string,
  { lowest, highest }: { lowest?: number; highest?: number },
): Map<number, string> {
  // Equal steps are shown to about a hundredth of a class; given breaks as they were given.
  const width = lowest === undefined ? 0 : (breaks.at(0) ?? highest ?? lowest) - lowest;
  const decimals = width > 0 ? Math.min(Math.max(Math.ceil(1.5 - Math.log10(width)), 0), 9) : 4;
  const edges = [lowest, ...breaks, highest].map((edge) => edge && Number(edge.toFixed(decimals)));
  const name = (from?: number, to?: number): string => {
    if (from === undefined) return to === undefined ? "all" : `below ${to}${unit}`;
    return to === undefined ? `${from}${unit} or more` : `${from} to ${to}${unit}`;
  };
  return new Map(steps(breaks.length + 1, (i) => [i, name(edges[i - 1], edges[i])]));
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

const radians = (degrees: number): number => (degrees * Math.PI) / 180;
const signedSquare = (value: number): number => value * Math.abs(value);
