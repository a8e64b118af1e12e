// The standard colour of each class of a map, and the standard hue of each class of an overlay.
import { toInt, type Int } from "../../../emulator/guest/index.ts";
import { ASPECT, SHADE } from "../conventions.ts";

/** The map palette has the greys, and then ramps for bands, slopes and aspects. */
export const GREY_ENTRIES = 8;
export const RAMP_LENGTH = 16;
const FLAT_GREY = 4;

/** As Figure 1 has them. An index of its palette is 8 x hue + lightness. */
export const HUE_NAMES = ["grey", "red", "blue", "magenta", "green", "yellow", "cyan", "white"];
export const LAST_HUE = 7;

export function rampStart(mapType: Int): Int {
  return GREY_ENTRIES + RAMP_LENGTH * (mapType - 1);
}

/** For class `value` of a map whose classes go up to `count`, which is at most the ramp's length. */
export function standardColour(mapType: Int, value: Int, count: Int): Int {
  if (mapType === SHADE) return value;
  if (value === 0) return FLAT_GREY;
  // Aspects go round a wheel. The other ramps are used from end to end.
  const steps: Int = mapType === ASPECT ? RAMP_LENGTH : RAMP_LENGTH - 1;
  const gaps: Int = mapType === ASPECT ? count : Math.max(count - 1, 1);
  return rampStart(mapType) + toInt(toInt(2 * (value - 1) * steps + gaps) / toInt(2 * gaps));
}

/**
 * Gives a hue to each group of classes whose hue is 0. Groups take the numbers of their first
 * classes if all those are free hues, and otherwise the free hues in turn. False if they run out.
 */
export function fillHues(firstClasses: Int16Array, hues: Int16Array, count: Int): boolean {
  let taken: Int = 1;
  for (let i: Int = 0; i < count; i++) taken |= 1 << hues[i];
  let keepsNumbers = true;
  for (let i: Int = 0; i < count; i++) {
    if (hues[i] === 0 && !isFree(firstClasses[i], taken)) keepsNumbers = false;
  }
  let hue: Int = 0;
  for (let i: Int = 0; i < count; i++) {
    if (hues[i] !== 0) continue;
    do hue++;
    while (hue <= LAST_HUE && !isFree(hue, taken));
    if (hue > LAST_HUE) return false;
    hues[i] = keepsNumbers ? firstClasses[i] : hue;
  }
  return true;
}

/** `taken` has a bit for each hue. */
function isFree(hue: Int, taken: Int): boolean {
  return hue > 0 && hue <= LAST_HUE && (taken & (1 << hue)) === 0;
}
