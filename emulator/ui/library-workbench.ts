// The workbench as the library offers it, for people who check colours in their own tests.
import { InputError } from "../common/input-error.ts";
import { ColourSystem, SCREEN_HEIGHT, SCREEN_WIDTH } from "../hardware/colour/colour-system.ts";
import { ALL_PLANES } from "../hardware/colour/frame-buffer.ts";
import { gunsOf, rgbOf, type Picture, type RgbaImage } from "../hardware/colour/picture.ts";
import { Terak } from "../hardware/terak.ts";
import {
  compareIndices,
  comparePictures as compareColours,
  verdictOf,
  type Comparison,
} from "../pictures/compare.ts";
import { runScript as runOnTerak } from "../systems/draw/script.ts";
import { readPictureFile } from "./host/picture-file.ts";

export interface ScriptOptions {
  /** The 8600 to draw on, in place of a new one. */
  readonly screen?: ColourSystem;
  /** Hears each warning, in place of `console.warn`. */
  readonly note?: (message: string) => void;
}

export interface PictureComparison extends Pick<
  Comparison,
  "differingPixels" | "first" | "planes" | "difference"
> {
  /** What `--compare` prints. */
  readonly report: string;
}

const WHITE_INDEX = 7;

/** Runs the text of a `terak draw` script. It throws if any check fails, with a line for each. */
export function runScript(
  script: string | Uint8Array,
  { screen = new ColourSystem(), note = console.warn }: ScriptOptions = {},
): ColourSystem {
  if (typeof script !== "string" && !(script instanceof Uint8Array)) {
    throw new InputError("a script must be a string or its bytes");
  }
  runOnTerak(script, "script", { terak: new Terak(screen), warn: note });
  return screen;
}

/**
 * Fills the planes from a picture, which brings its palette, or from the bytes of a file. A PNG
 * holds only colours, so a pixel gets the lowest index that has its colour in the screen's palette.
 * The drawing colour is then 7, as at the start.
 */
export function loadPicture(
  source: Picture | Uint8Array,
  screen = new ColourSystem(),
): ColourSystem {
  const picture = pictureOf(source, "the picture");
  const { width, height } = picture;
  if (width !== SCREEN_WIDTH || height !== SCREEN_HEIGHT) {
    throw new InputError(
      `the picture is ${width} x ${height} pixels, and the screen ${SCREEN_WIDTH} x ${SCREEN_HEIGHT}`,
    );
  }
  const { indices, colours } =
    "indices" in picture ? picture : { indices: indicesOf(picture, screen), colours: [] };
  const stray = indices.find((index) => index > ALL_PLANES);
  if (stray !== undefined)
    throw new InputError(`the picture has index ${stray}, and six planes hold only 0 to 63`);
  screen.loadPalette(
    screen.palette.map((guns, i) => (i < colours.length ? gunsOf(colours[i]) : guns)),
  );
  indices.forEach((index, at) => {
    screen.setColour(index);
    screen.dot(at % width, Math.floor(at / width));
  });
  screen.setColour(WHITE_INDEX);
  return screen;
}

/** Plane by plane, unless `expected` is a PNG file, which can be compared only by colour. */
export function comparePictures(
  actual: Picture,
  expected: Picture | Uint8Array,
): PictureComparison {
  if (!isPicture(actual))
    throw new InputError("the first picture must be one such as frame() gives");
  const wanted = pictureOf(expected, "the expected picture", actual.height < SCREEN_HEIGHT);
  const comparison =
    "indices" in wanted ? compareIndices(actual, wanted) : compareColours(actual, wanted);
  const { differingPixels, first, planes, difference } = comparison;
  return { differingPixels, first, planes, difference, report: verdictOf(comparison) };
}

function pictureOf(source: unknown, name: string, mayBeOneField = false): Picture | RgbaImage {
  if (source instanceof Uint8Array) return readPictureFile(source, name, mayBeOneField);
  if (isPicture(source)) return source;
  throw new InputError(`${name} must be one such as frame() gives, or the bytes of a file`);
}

function isPicture(value: unknown): value is Picture {
  const { width = 0, height = 0, indices, colours } = Object(value) as Partial<Picture>;
  return indices?.length === width * height && Array.isArray(colours);
}

function indicesOf({ width, height, data }: RgbaImage, { palette }: ColourSystem): Uint8Array {
  const keyOf = (red: number, green: number, blue: number): number =>
    (red << 16) | (green << 8) | blue;
  const lowest = new Map(
    palette.map((guns, index) => [keyOf(...rgbOf(guns)), index] as const).reverse(),
  );
  return Uint8Array.from({ length: width * height }, (_, at) => {
    const index = lowest.get(keyOf(data[4 * at], data[4 * at + 1], data[4 * at + 2]));
    if (index !== undefined) return index;
    const [place, rgb] = [
      `${at % width}, ${Math.floor(at / width)}`,
      data.subarray(4 * at, 4 * at + 3),
    ];
    throw new InputError(
      `the colour at ${place} is ${rgb.join(" ")}, which the screen's palette lacks`,
    );
  });
}
