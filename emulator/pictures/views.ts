// Parts of the frame buffer, each as a picture of its own.
import { checkRange } from "../hardware/colour/arguments.ts";
import { PLANES } from "../hardware/colour/frame-buffer.ts";
import { BLACK, WHITE, type Picture, type Rgb } from "../hardware/colour/picture.ts";

export const FIELDS = ["even", "odd"] as const;
export type Field = (typeof FIELDS)[number];

/** How much of its light a field keeps while the other is drawn. */
const AFTERGLOW = 0.2;

/** White where the plane's bit is set. Plane 0 is the lowest bit of the index. */
export function planeOf(picture: Picture, plane: number): Picture {
  checkRange("a plane", plane, 0, PLANES - 1);
  const indices = picture.indices.map((index) => (index >> plane) & 1);
  return { ...picture, indices, colours: [BLACK, WHITE] };
}

/** A field is every other line, and so half as high. The top line is even. */
export function fieldOf(picture: Picture, field: Field): Picture {
  const { width } = picture;
  const firstLine = FIELDS.indexOf(field);
  const height = Math.ceil((picture.height - firstLine) / 2);
  const indices = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const start = (2 * y + firstLine) * width;
    indices.set(picture.indices.subarray(start, start + width), y * width);
  }
  return { ...picture, height, indices };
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
