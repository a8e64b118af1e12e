// The texts that a script or a program has written on the 8600, as a caption of real letters.
import { GLYPH_HEIGHT, GLYPH_WIDTH } from "../../roms/font.ts";
import { COLOUR, TEXT } from "../hardware/colour/commands.ts";
import type { PortWatcher } from "../hardware/colour/port.ts";
import { traceText } from "../hardware/colour/strokes.ts";
import { plainText } from "../common/text.ts";
import { blankCaption, type Caption, type Label, type LegendLine, type Size } from "./caption.ts";
import { cellsOfLabel, fitCells } from "./half-blocks.ts";
import type { Picture } from "../hardware/colour/picture.ts";

interface Written {
  readonly x: number;
  readonly y: number;
  readonly colour: number;
  text: string;
}

/** How far to the left of a text its swatch is looked for, in pixels. */
const SWATCH_REACH = 2 * GLYPH_WIDTH;

export class Lettering implements PortWatcher {
  /** The texts by their places, so that a later text replaces an earlier one. */
  readonly #written = new Map<string, Written>();
  #latest?: Written;
  #colour = 7;

  command([command, x, y]: readonly number[]): void {
    if (command === COLOUR) this.#colour = x;
    if (command !== TEXT) return;
    this.#latest = { x, y, colour: this.#colour, text: "" };
    this.#written.set(`${x} ${y}`, this.#latest);
  }

  letter(code: number): void {
    if (this.#latest) this.#latest.text += String.fromCharCode(code);
  }

  /**
   * The picture without the texts that still show on it, and a caption with them. If they cannot
   * all stand in their places within `room` cells, they are listed, each with the swatch at its left.
   */
  lift(picture: Picture, room: Size): [Picture, Caption] {
    const bare = { ...picture, indices: picture.indices.slice() };
    const showing = [...this.#written.values()].filter((written) => isShowing(written, picture));
    const labels = showing.flatMap((written): Label[] => {
      const { x, y, text } = written;
      const ink = inkOf(written, picture);
      const paper = paperOf(written, picture);
      for (const pixel of ink) bare.indices[pixel] = paper;
      // Bold type is the same text again, a pixel to the right.
      if (this.#written.get(`${x - 1} ${y}`)?.text === text) return [];
      const middle = Math.min(Math.max(y + (GLYPH_HEIGHT >> 1), 0), picture.height - 1);
      const colour = picture.indices[ink[0]];
      return [{ text: plainText(text), x: Math.max(x, 0), y: middle, colour }];
    });

    const caption = { ...blankCaption(picture), content: "drawing" } as const;
    const size = fitCells(picture, room);
    const places = labels.map((label) => cellsOfLabel(label, caption.area, size));
    const taken = places.flat();
    if (!taken.includes(undefined) && new Set(taken).size === taken.length) {
      return [bare, { ...caption, labels }];
    }
    const inOrder = labels.toSorted((a, b) => a.y - b.y || a.x - b.x);
    return [bare, { ...caption, legend: inOrder.map((label) => legendLine(label, bare)) }];
  }
}

function inkOf({ x, y, text }: Written, { width, height }: Picture): number[] {
  const pixels: number[] = [];
  traceText(x, y, text, (column, row) => {
    if (column >= 0 && column < width && row >= 0 && row < height)
      pixels.push(row * width + column);
  });
  return pixels;
}

/** The commonest index among the pixels beside a text's ink. */
function paperOf(written: Written, picture: Picture): number {
  const ink = new Set(inkOf(written, picture));
  const counts = picture.colours.map(() => 0);
  for (const pixel of ink) {
    const index = picture.indices.at(pixel - picture.width) ?? 0;
    if (!ink.has(pixel - picture.width)) counts[index]++;
  }
  return counts.indexOf(Math.max(...counts));
}

/** Whether most of a text's ink is still there, and stands out from the paper. */
function isShowing(written: Written, picture: Picture): boolean {
  const { colour } = written;
  const [ink, paper] = [inkOf(written, picture), paperOf(written, picture)];
  const isInk = (index: number): boolean =>
    index !== paper && (colour < 0 ? (index & -colour) === -colour : index === colour);
  return ink.filter((pixel) => isInk(picture.indices[pixel])).length > 0.8 * ink.length;
}

function legendLine({ text, x, y }: Label, { width, indices }: Picture): LegendLine {
  const at = (column: number): number => indices[y * width + Math.max(column, 0)];
  const [paper, beside] = [at(x), at(x - SWATCH_REACH)];
  const isSwatch = beside !== paper && at(x - 1) === paper && at(x - 3 * SWATCH_REACH) !== beside;
  return isSwatch ? { text, swatches: [beside] } : { text };
}
