// How large the picture is on the glass.
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../../../emulator/hardware/colour/frame-buffer.ts";

/** A whole number that fills less of the room than this gives way to a fraction that fills it. */
const LEAST_FILL = 0.92;

/** Device pixels to one of the 8600's, in a space measured in CSS pixels. */
export function scaleToFit(width: number, height: number, pixelRatio: number): number {
  const fit = Math.min(width / SCREEN_WIDTH, height / SCREEN_HEIGHT);
  const [exact, whole] = [fit * pixelRatio, Math.floor(fit * pixelRatio + 1e-6)];
  // The width is a whole number of device pixels in either case.
  return whole >= LEAST_FILL * exact ? whole : Math.floor(SCREEN_WIDTH * exact) / SCREEN_WIDTH;
}
