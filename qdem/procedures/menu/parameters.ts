// The "second level of dialogue": the parameters that "refer to the classification of the pixels".
import { fail, type Double, type Int } from "../../../emulator/guest/index.ts";
import { limits, useLight, useLimits } from "../classify.ts";
import { ASPECT, BAND, SHADE } from "../conventions.ts";
import { job, LAST_CLASS, MAP_TYPE } from "../job.ts";
import { RAMP_LENGTH } from "../rules/colours.ts";
import { plainNumber } from "../rules/figures.ts";
import { isGround, spacingAcross, spacingDown } from "../rules/ground.ts";
import {
  DEFAULT_ALTITUDE,
  DEFAULT_AZIMUTH,
  DEFAULT_BLACK,
  DEFAULT_CLASSES,
} from "../rules/limits.ts";
import { DEFAULT_SLOPE_BREAKS, DEFAULT_WHITE, equalHeightBreak } from "../rules/limits.ts";
import { equalSlopeBreak, GREYS, heightLimit, lightToEast, lightToNorth } from "../rules/limits.ts";
import { lightUpwards, sectorLimit, shadeLimit, slopeLimit } from "../rules/limits.ts";
import { GIVEN_PLACES, intervalName, placesFor, sectorName, shadeName } from "../rules/names.ts";
import { joined } from "../text.ts";
import { heightOffset, heightStep, heightSymbol, maximum, metresInHeightUnit } from "./dem.ts";
import { minimum, rows } from "./dem.ts";
import { askNumbers, choose, degreesAt, numbers, wholeAt } from "./questions.ts";

/** As in DEMGS. */
const MOST_CLASSES = RAMP_LENGTH;
const INTERVALS = [
  "equal    you give the number of classes",
  "varying  you give the limits between them",
];
const EQUAL = 0;
const VARYING = 1;

export let firstClass: Int = 0;
export let lastClass: Int = 0;
/** A line for the legend on what the names of the classes do not show. */
export let remark = "";

let mapType: Int = 0;
/** The top of each class of heights or slopes, after the bottom of the first. */
const edges = new Float64Array(MOST_CLASSES + 1);
/** Whether the first and last classes have ends, as equal bands do. */
let hasEnds = false;

/** Asks for the classes of this type of map, and makes the classifier ready. */
export function askParameters(type: Int): void {
  job[MAP_TYPE] = mapType = type;
  firstClass = type === ASPECT || type === SHADE ? 0 : 1;
  remark = "";
  if (type === SHADE) askLight();
  else if (type === ASPECT) askSectors();
  else askIntervals(type === BAND);
  job[LAST_CLASS] = lastClass;

  const rise: Double = heightStep * metresInHeightUnit;
  const across: Double = spacingAcross(rows / 2);
  const down: Double = spacingDown(rows / 2);
  if (!isGround(rise, across) || !isGround(rise, down)) fail("This DEM's units cannot be right");
  useLimits(lastClass - firstClass, rise / across, rise / down);
}

function askClassCount(): void {
  askNumbers("Number of classes", `${DEFAULT_CLASSES}`, 1);
  lastClass = wholeAt(0, 1, MOST_CLASSES);
}

/** "Users determine the number of class intervals", and "can also define varying height intervals". */
function askIntervals(isBand: boolean): void {
  const heading = "How are the classes divided?";
  const isEqual = choose(heading, INTERVALS, "Intervals", isBand ? EQUAL : VARYING) === EQUAL;
  if (isEqual) askClassCount();
  else if (isBand) lastClass = 1 + askNumbers(`Limits in ${heightSymbol}, rising`, quarters(), 0);
  else lastClass = 1 + askNumbers("Limits in degrees, rising", DEFAULT_SLOPE_BREAKS, 0);

  hasEnds = isEqual && isBand;
  edges[0] = minimum;
  edges[lastClass] = maximum;
  for (let value: Int = 1; value < lastClass; value++) {
    let edge: Double;
    if (hasEnds) edge = equalHeightBreak(value, lastClass, minimum, maximum);
    else if (isEqual) edge = equalSlopeBreak(value, lastClass);
    else edge = isBand ? numbers[value - 1] : degreesAt(value - 1, 0, 90);
    if (!isEqual && value > 1 && edge <= edges[value - 1]) fail("The limits must rise");
    edges[value] = edge;
    limits[value - 1] = isBand ? heightLimit(edge, heightOffset, heightStep) : slopeLimit(edge);
  }
}

/** The whole heights that come nearest to cutting the range in four. */
function quarters(): string {
  let list = "";
  let last = "";
  for (let value: Int = 1; value < 4; value++) {
    const height: string = plainNumber(Math.round(equalHeightBreak(value, 4, minimum, maximum)), 0);
    if (height !== last) list = joined(list, " ", height);
    last = height;
  }
  return list;
}

function askSectors(): void {
  askClassCount();
  for (let i: Int = 0; i < lastClass; i++) limits[i] = sectorLimit(i + 1, lastClass);
}

/** "The user can, however, select the location (azimuth and altitude) for the light source". */
function askLight(): void {
  askNumbers("Light's azimuth, degrees clockwise from north", `${DEFAULT_AZIMUTH}`, 1);
  const azimuth: Double = degreesAt(0, -360, 360);
  askNumbers("Light's altitude, degrees above the horizon", `${DEFAULT_ALTITUDE}`, 1);
  const altitude: Double = degreesAt(0, 0, 90);
  useLight(lightToEast(azimuth, altitude), lightToNorth(azimuth, altitude), lightUpwards(altitude));
  remark = `Light ${plainNumber(azimuth, 1)}, ${plainNumber(altitude, 1)} high`;

  const question = "Angles for white and black; 20 70 has more contrast";
  askNumbers(question, `${DEFAULT_WHITE} ${DEFAULT_BLACK}`, 2);
  const white: Double = degreesAt(0, 0, 180);
  const black: Double = degreesAt(1, 0, 180);
  if (white >= black) fail("The smaller angle comes first");
  lastClass = GREYS + 1;
  for (let i: Int = 0; i < lastClass; i++) limits[i] = shadeLimit(i, white, black);
}

export function className(value: Int): string {
  if (mapType === SHADE) return shadeName(value);
  if (mapType === ASPECT) return sectorName(value, lastClass);
  const unit: string = mapType === BAND ? ` ${heightSymbol}` : "°";
  return intervalName(edgeName(value - 1), edgeName(value), unit);
}

function edgeName(edge: Int): string {
  if (hasEnds) return plainNumber(edges[edge], placesFor((maximum - minimum) / lastClass));
  return edge === 0 || edge === lastClass ? "" : plainNumber(edges[edge], GIVEN_PLACES);
}
