// How numbers are written in legends and in tables of statistics.
import type { Double, Int } from "../../../emulator/guest/index.ts";

/** Lifts a decimal tie such as 1.005, which no binary number holds, so that both engines round it up. */
const TIE_LIFT = 1.000000000001;

/** To at most so many decimal places, with no zeros at the end. */
export function plainNumber(value: Double, places: Int): string {
  let text: string = value.toFixed(places);
  while (text.includes(".") && !text.includes("e") && (text.endsWith("0") || text.endsWith("."))) {
    text = text.slice(0, text.length - 1);
  }
  return text === "-0" ? "0" : text;
}

/** Two decimal places, or three figures of an area below 1. */
export function areaText(area: Double): string {
  area *= TIE_LIFT;
  let places: Int = 2;
  for (let size: Double = area; size > 0 && size < 0.9995; size *= 10) places++;
  return area.toFixed(places);
}

/** `share` is from 0 to 1. */
export function shareText(share: Double): string {
  return `${(100 * share * TIE_LIFT).toFixed(1)}%`;
}

export function heightText(height: Double): string {
  return plainNumber(height * TIE_LIFT, 1);
}
