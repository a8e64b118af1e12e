// The palette menu's layout, after Figure 1: the upper three planes run across the screen, and the
// lower three upwards.
import { toInt, type Int } from "../../../emulator/guest/index.ts";

export const SWATCH_WIDTH = 80;
export const SWATCH_HEIGHT = 60;

export function swatchLeft(entry: Int): Int {
  return (entry >> 3) * SWATCH_WIDTH;
}

export function swatchTop(entry: Int): Int {
  return (7 - (entry & 7)) * SWATCH_HEIGHT;
}

/** Its number and the gap around it count as part of a swatch. */
export function swatchAt(x: Int, y: Int): Int {
  return 8 * toInt(x / SWATCH_WIDTH) + 7 - toInt(y / SWATCH_HEIGHT);
}

/** Whether a swatch of these guns needs its number in black. */
export function isLight(red: Int, green: Int, blue: Int): boolean {
  return 3 * red + 6 * green + blue > 35;
}
