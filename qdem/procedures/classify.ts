// The paper's four "types of analysis". Each turns a cell into a measure that rises with the mapped
// quantity, and ranks it among the job's limits, so no cell needs a square root or an arctangent.
import { exit, type Double, type Int } from "../../emulator/guest/index.ts";
import { ASPECT, MAX_CLASSES, NOTHING, SHADE, SLOPE } from "./conventions.ts";
import { DOUBLE_WORDS, doubleAt, job, LIMIT_COUNT, LIMITS, MAP_TYPE } from "./job.ts";
import { EAST_SCALE, LIGHT_EAST, LIGHT_NORTH, LIGHT_UP, NORTH_SCALE } from "./job.ts";

const EINVAL = 22;

let eastScale: Double = 0;
let northScale: Double = 0;
let lightEast: Double = 0;
let lightNorth: Double = 0;
let lightUp: Double = 0;
/** The limits between classes, rising. */
export const limits = new Float64Array(MAX_CLASSES);
let limitCount: Int = 0;
let lastReached: Int = 0;

/** Takes the parameters from a job file's record. */
export function beginClassifying(): void {
  useLight(doubleAt(LIGHT_EAST), doubleAt(LIGHT_NORTH), doubleAt(LIGHT_UP));
  const count: Int = job[LIMIT_COUNT];
  for (let i: Int = 0; i < count; i++) limits[i] = doubleAt(job[LIMITS] + i * DOUBLE_WORDS);
  useLimits(count, doubleAt(EAST_SCALE), doubleAt(NORTH_SCALE));
}

/** The first `count` limits, and the gradients of one stored height step to the east and north. */
export function useLimits(count: Int, east: Double, north: Double): void {
  limitCount = count;
  lastReached = 0;
  eastScale = east;
  northScale = north;
}

/** A unit vector towards the light. */
export function useLight(east: Double, north: Double, up: Double): void {
  lightEast = east;
  lightNorth = north;
  lightUp = up;
}

/** "Contour Band Map": the measure is the height. */
export function bandClass(height: Int): Int {
  return height === NOTHING ? NOTHING : 1 + limitsReached(height);
}

/** The other maps classify the surface through a cell and its east and south neighbours. */
export function surfaceClass(here: Int, east: Int, south: Int): Int {
  if (here === NOTHING || east === NOTHING || south === NOTHING) return NOTHING;
  // The surface normal is (-p, -q, 1), with x east and y north.
  const height: Double = here;
  const p: Double = (east - height) * eastScale;
  const q: Double = (height - south) * northScale;
  switch (job[MAP_TYPE]) {
    case SLOPE:
      return slopeClass(p, q);
    case ASPECT:
      return aspectClass(p, q);
    case SHADE:
      return shadeClass(p, q);
    default:
      exit(EINVAL);
  }
}

/** "Slope Steepness Map": the measure is the squared tangent of the slope. */
function slopeClass(p: Double, q: Double): Int {
  return 1 + limitsReached(p * p + q * q);
}

/** "Slope Aspect Map". Class 1 is centred on north, so it also takes bearings past the last limit. */
function aspectClass(p: Double, q: Double): Int {
  if (p === 0 && q === 0) return 0;
  const reached: Int = limitsReached(quarterTurns(-p, -q));
  return reached === limitCount ? 1 : 1 + reached;
}

/** Rises from 0 to 4 with the bearing, clockwise from north, round a diamond and not a circle. */
export function quarterTurns(east: Double, north: Double): Double {
  const across: Double = east / (Math.abs(east) + Math.abs(north));
  if (north < 0) return 2 - across;
  return east < 0 ? 4 + across : across;
}

/** "Analytical Hill Shading": the cosine between normal and light, squared with its sign kept. */
function shadeClass(p: Double, q: Double): Int {
  const facing: Double = lightUp - p * lightEast - q * lightNorth;
  return limitsReached((facing * Math.abs(facing)) / (p * p + q * q + 1));
}

/** The ground is smooth, so the search starts from the last cell's answer. */
function limitsReached(measure: Double): Int {
  let count: Int = lastReached;
  while (count > 0 && measure < limits[count - 1]) count--;
  while (count < limitCount && measure >= limits[count]) count++;
  return (lastReached = count);
}
