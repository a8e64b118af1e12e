// Compares a picture with an expected one, by the colours shown or by the indices in the planes.
import { PLANES } from "../hardware/colour/frame-buffer.ts";
import { InputError } from "../common/input-error.ts";
import { toRgba, type Picture, type Rgb, type RgbaImage } from "../hardware/colour/picture.ts";
import type { Size } from "./caption.ts";

export interface Comparison {
  readonly differingPixels: number;
  /** The first pixel that differs, in reading order. */
  readonly first?: Place;
  /** The differing pixels in red, over a dim grey copy of the rest. */
  readonly difference: Picture;
  /** The planes are told apart only where indices were compared. */
  readonly planes?: readonly PlaneDifference[];
  readonly firstIndices?: { readonly actual: number; readonly expected: number };
}

interface Place {
  readonly x: number;
  readonly y: number;
}

interface PlaneDifference {
  readonly plane: number;
  /** How many pixels have the plane's bit and should not. */
  readonly extra: number;
  readonly missing: number;
}

const RED: Rgb = [255, 0, 0];
const DIMMING = 10;

/** Compares the colours shown, exactly. Two indices with the same colour are alike. */
export function comparePictures(actual: Picture, expected: RgbaImage): Comparison {
  checkSizes(actual, expected);
  const [shown, wanted] = [toRgba(actual).data, expected.data].map(
    (bytes) => new DataView(bytes.buffer, bytes.byteOffset),
  );
  return markDifferences(actual, (at) => shown.getUint32(4 * at) !== wanted.getUint32(4 * at));
}

/** Compares the planes, whatever the palettes. With `onlyPlane`, both pictures hold that plane's bit alone. */
export function compareIndices(actual: Picture, wanted: Picture, onlyPlane?: number): Comparison {
  checkSizes(actual, wanted);
  const [{ indices, width }, expected] = [actual, wanted.indices];
  const planes = Array.from({ length: onlyPlane === undefined ? PLANES : 1 }, (_, bit) => {
    let [extra, missing] = [0, 0];
    for (let at = 0; at < indices.length; at++) {
      extra += ((indices[at] & ~expected[at]) >> bit) & 1;
      missing += ((expected[at] & ~indices[at]) >> bit) & 1;
    }
    return { plane: onlyPlane ?? bit, extra, missing };
  });
  const comparison = markDifferences(actual, (at) => indices[at] !== expected[at]);
  const { x, y } = comparison.first ?? { x: 0, y: 0 };
  const at = y * width + x;
  return { ...comparison, planes, firstIndices: { actual: indices[at], expected: expected[at] } };
}

function checkSizes({ width, height }: Size, expected: Size): void {
  if (width === expected.width && height === expected.height) return;
  throw new InputError(
    `the picture is ${width} x ${height} pixels, and the expected one ${expected.width} x ${expected.height}`,
  );
}

function markDifferences(actual: Picture, differsAt: (pixel: number) => boolean): Comparison {
  const { width, height } = actual;
  const greys = actual.colours.map(([red, green, blue]): Rgb => {
    const level = Math.round((red + green + blue) / DIMMING);
    return [level, level, level];
  });
  const mark = greys.length;
  const indices = actual.indices.map((index, at) => (differsAt(at) ? mark : index));
  const first = indices.indexOf(mark);
  return {
    differingPixels: indices.reduce((count, index) => count + Number(index === mark), 0),
    first: first < 0 ? undefined : { x: first % width, y: Math.floor(first / width) },
    difference: { width, height, indices, colours: [...greys, RED] },
  };
}

/** The count, the kind of comparison, and each plane's share of any difference, in whole lines. */
export function verdictOf({ differingPixels, first, planes, firstIndices }: Comparison): string {
  const differ = (count: number): string =>
    count === 1 ? "1 pixel differs" : `${count} pixels differ`;
  const lines = [
    differ(differingPixels) + (first ? `, starting at x ${first.x}, y ${first.y}` : ""),
  ];
  if (!planes) lines.push("compared by colour, so two indices of one colour count as alike");
  else if (!first || !firstIndices) lines.push("compared by index");
  else {
    const { actual, expected } = firstIndices;
    lines.push(`compared by index: that pixel holds ${actual}, and ${expected} was expected`);
    for (const { plane, extra, missing } of planes) {
      const ways = extra + missing > 0 ? ` (${extra} set, ${missing} clear)` : "";
      lines.push(`plane ${plane}: ${differ(extra + missing)}${ways}`);
    }
  }
  return `${lines.join("\n")}\n`;
}
