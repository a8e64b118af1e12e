// The words of a picture, for a display too coarse to show the 8600's own letters.
import type { Picture } from "../hardware/colour/picture.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Area extends Size {
  readonly x: number;
  readonly y: number;
}

export interface LegendLine {
  /** The text may be several lines. */
  readonly text: string;
  /** Colour indices, shown before the text. */
  readonly swatches?: readonly number[];
  /** A detail is the first to go where room is short. */
  readonly style?: "heading" | "detail";
}

/** Latin-1 text that stands on the picture. */
export interface Label {
  readonly text: string;
  /** The pixel at the middle of its left edge or, if it is centred, at its middle. */
  readonly x: number;
  readonly y: number;
  readonly isCentred?: boolean;
  readonly colour: number;
}

export interface Caption {
  /** The part of the picture that deserves the room. */
  readonly area: Area;
  /** What the pixels are, which decides how they are reduced: see half-blocks.ts. */
  readonly content: "classes" | "shading" | "edges" | "drawing" | "swatches";
  readonly legend: readonly LegendLine[];
  readonly labels?: readonly Label[];
}

export function blankCaption({ width, height }: Pick<Picture, keyof Size>): Caption {
  return { area: { x: 0, y: 0, width, height }, content: "classes", legend: [] };
}

/** The caption for one field, which is half as high, or for one plane, which has two colours. */
export function captionOfPart(caption: Caption, field?: string, plane?: number): Caption {
  let { area, content, legend } = caption;
  if (field !== undefined) area = { ...area, y: area.y >> 1, height: Math.ceil(area.height / 2) };
  if (plane !== undefined) {
    content = "classes";
    legend = [
      ...legend.filter(({ swatches }) => !swatches),
      { text: `plane ${plane} is clear`, swatches: [0] },
      { text: `plane ${plane} is set`, swatches: [1] },
    ];
  }
  return { area, content, legend };
}

/** The 1985 clock, as hours, minutes and whole seconds. */
export function clockText(seconds: number): string {
  const twoDigits = (count: number): string => String(Math.floor(count) % 60).padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${twoDigits(seconds / 60)}:${twoDigits(seconds)}`;
}
