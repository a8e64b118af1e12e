import { BRIGHTEST_GUN, type Guns } from "./palette.ts";

/** Each level is from 0 to 255. */
export type Rgb = readonly [red: number, green: number, blue: number];

/** A snapshot, which later drawing does not change. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  /** For each pixel, row by row from the top left, its place in `colours`. */
  readonly indices: Uint8Array;
  readonly colours: readonly Rgb[];
}

/** Four bytes a pixel, as a canvas or a decoded PNG holds them. */
export interface RgbaImage {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
}

export const BLACK: Rgb = Object.freeze([0, 0, 0] as const);
export const WHITE: Rgb = Object.freeze([255, 255, 255] as const);

export function rgbOf([red, green, blue]: Guns): Rgb {
  const level = (gun: number): number => Math.round((255 * gun) / BRIGHTEST_GUN);
  return [level(red), level(green), level(blue)];
}

/** The guns that come nearest to a colour. */
export function gunsOf([red, green, blue]: Rgb): Guns {
  const gun = (level: number): number => Math.round((BRIGHTEST_GUN * level) / 255);
  return [gun(red), gun(green), gun(blue)];
}

/** The arguments of `new ImageData(data, width, height)`. */
export function toRgba({ width, height, indices, colours }: Picture): RgbaImage & {
  readonly data: Uint8ClampedArray<ArrayBuffer>;
} {
  const table = new Uint32Array(Uint8Array.from(colours.flatMap((rgb) => [...rgb, 255])).buffer);
  const pixels = new Uint32Array(indices.length);
  for (let i = 0; i < pixels.length; i++) pixels[i] = table[indices[i]];
  return { width, height, data: new Uint8ClampedArray(pixels.buffer) };
}
