// How the picture is put on the glass: its size, and what is left out of it.
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../../../emulator/hardware/colour/frame-buffer.ts";
import type { Picture, Rgb } from "../../../../emulator/hardware/colour/picture.ts";
import { FIELDS, type Field } from "../../../../emulator/pictures/views.ts";

/** A whole number that fills less of the room than this gives way to a fraction that fills it. */
const LEAST_FILL = 0.92;
/** How much of its light a field keeps while the other is drawn. */
const AFTERGLOW = 0.2;

/** Device pixels to one of the 8600's, in a space measured in CSS pixels. */
export function scaleToFit(width: number, height: number, pixelRatio: number): number {
  const fit = Math.min(width / SCREEN_WIDTH, height / SCREEN_HEIGHT);
  const [exact, whole] = [fit * pixelRatio, Math.floor(fit * pixelRatio + 1e-6)];
  // The width is a whole number of device pixels in either case.
  return whole >= LEAST_FILL * exact ? whole : Math.floor(SCREEN_WIDTH * exact) / SCREEN_WIDTH;
}

/** A hidden plane reads as 0 on its way to the palette. Bit n of the mask shows plane n. */
export function withPlanes(picture: Picture, mask: number): Picture {
  return { ...picture, colours: picture.colours.map((_, index) => picture.colours[index & mask]) };
}

/** The moment when one field has just been drawn, and the other is fading. */
export function withFieldLit(picture: Picture, field: Field): Picture {
  const { width, height, colours } = picture;
  const indices = picture.indices.slice();
  for (let y = 1 - FIELDS.indexOf(field); y < height; y += 2) {
    for (let at = y * width; at < (y + 1) * width; at++) indices[at] += colours.length;
  }
  const fade = (level: number): number => Math.round(level * AFTERGLOW);
  const faded = colours.map(([red, green, blue]): Rgb => [fade(red), fade(green), fade(blue)]);
  return { ...picture, indices, colours: [...colours, ...faded] };
}
