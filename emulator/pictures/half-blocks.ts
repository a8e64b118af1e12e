// A picture as terminal cells. Each cell is the character ▀, so it shows two roughly square dots.
// A dot takes the commonest colour under it: a mean of two classes would look like a third.
import { blankCaption, type Area, type Caption, type Label, type Size } from "./caption.ts";
import type { Picture, Rgb } from "../hardware/colour/picture.ts";

/** The colours of each cell's two halves as 0xRRGGBB, row by row. */
export interface Cells extends Size {
  readonly upper: Uint32Array;
  readonly lower: Uint32Array;
  /** The cells that hold a letter instead, whose ink is `upper` and whose paper is `lower`. */
  readonly letters: Map<number, string>;
}

/** The dots of one cell. */
export const HALF_BLOCK: Size = { width: 1, height: 2 };
/** Under an overlay, an index is 8 x hue + lightness. */
const LIGHTNESSES = 8;

export const packed = ([red, green, blue]: Rgb): number => (red << 16) | (green << 8) | blue;

/** The most cells within `room` that keep the area's proportions. */
export function fitCells({ width, height }: Size, room: Size): Size {
  const scale = Math.min(room.width / width, (2 * room.height) / height);
  return {
    width: Math.max(Math.round(width * scale), 1),
    height: Math.max(Math.round((height * scale) / 2), 1),
  };
}

/** The caption's area need not be whole pixels, and must lie within the picture. */
export function halfBlocks(picture: Picture, size: Size, caption = blankCaption(picture)): Cells {
  const { area, labels = [] } = caption;
  const across = footprints(area.x, area.width, size.width, picture.width);
  const down = footprints(area.y, area.height, 2 * size.height, picture.height);
  const colourOf = chooser(picture, caption, area.width / size.width);
  const shares = new Float64Array(picture.colours.length);
  const halves = [0, 1].map(() => new Uint32Array(size.width * size.height));
  down.forEach((lines, dotRow) => {
    across.forEach((columns, column) => {
      shares.fill(0);
      for (let j = 0; j < lines.shares.length; j++) {
        const start = (lines.first + j) * picture.width + columns.first;
        for (let i = 0; i < columns.shares.length; i++) {
          shares[picture.indices[start + i]] += lines.shares[j] * columns.shares[i];
        }
      }
      const [x, y] = [middleOf(columns), middleOf(lines)];
      halves[dotRow & 1][(dotRow >> 1) * size.width + column] = colourOf(shares, x, y);
    });
  });
  const cells: Cells = { ...size, upper: halves[0], lower: halves[1], letters: new Map() };
  for (const label of labels) writeLabel(cells, label, area, picture);
  return cells;
}

/** The cells that a label takes, by number. Undefined if there is no room for it. */
export function cellsOfLabel(label: Label, area: Area, size: Size): number[] | undefined {
  const { text, x, y, isCentred } = label;
  const [across, down] = [(x - area.x) / area.width, (y - area.y) / area.height];
  if (across < 0 || across >= 1 || down < 0 || down >= 1) return undefined;
  if (text.length > size.width) return undefined;
  const wanted = Math.round(across * size.width - (isCentred ? text.length / 2 : 0));
  const column = Math.max(Math.min(wanted, size.width - text.length), 0);
  const first = Math.floor(down * size.height) * size.width + column;
  return Array.from({ length: text.length }, (_, i) => first + i);
}

function writeLabel(cells: Cells, label: Label, area: Area, picture: Picture): void {
  const paper = picture.indices[label.y * picture.width + label.x];
  cellsOfLabel(label, area, cells)?.forEach((cell, i) => {
    cells.letters.set(cell, label.text[i]);
    cells.upper[cell] = packed(picture.colours[label.colour]);
    cells.lower[cell] = packed(picture.colours[paper]);
  });
}

/** A dot's colour, from the share of it that each index fills, and the place of its middle. */
type Chooser = (shares: Float64Array, x: number, y: number) => number;

function chooser(picture: Picture, caption: Caption, pixelsToDot: number): Chooser {
  const { colours } = picture;
  const { content, area, labels = [] } = caption;
  if (content === "swatches") return swatchChooser(picture, labels);
  if (content === "shading") return shadingChooser(colours, 1);
  // A mesh's lines are too thin ever to be the commonest, so they show where denser than on average.
  if (content === "edges") return shadingChooser(colours, Math.min(tintedOdds(picture, area), 1));
  // In a drawing, a line across half of a dot outweighs the blank screen.
  const blankWeight = content === "drawing" ? 1 / Math.max(2 * pixelsToDot - 1, 1) : 1;
  return (shares) => packed(colours[commonest(shares, blankWeight)]);
}

/** The colour under the nearest label. The swatches' gaps and drawn numbers would show as specks. */
function swatchChooser({ width, indices, colours }: Picture, labels: readonly Label[]): Chooser {
  return (_, x, y) => {
    const distance = (label: Label): number => (label.x - x) ** 2 + (label.y - y) ** 2;
    const nearest = labels.reduce((best, next) => (distance(next) < distance(best) ? next : best));
    return packed(colours[indices[nearest.y * width + nearest.x]]);
  };
}

/** The commonest hue, at its mean lightness. Only greys are blended into colours between entries. */
function shadingChooser(colours: readonly Rgb[], greyWeight: number): Chooser {
  const greys = colours.slice(0, LIGHTNESSES);
  const mayBlend = greys.every(([red, green, blue]) => red === green && green === blue);
  const hues = new Float64Array(colours.length / LIGHTNESSES);
  return (shares) => {
    hues.fill(0);
    shares.forEach((share, index) => (hues[Math.floor(index / LIGHTNESSES)] += share));
    const hue = commonest(hues, greyWeight);
    const isBlended = hue === 0 && mayBlend;
    let sum = 0;
    for (let lightness = 0; lightness < LIGHTNESSES; lightness++) {
      sum += shares[LIGHTNESSES * hue + lightness] * (isBlended ? greys[lightness][0] : lightness);
    }
    const mean = Math.round(sum / (hues[hue] || 1));
    return packed(isBlended ? [mean, mean, mean] : colours[LIGHTNESSES * hue + mean]);
  };
}

/** The place of the largest share, with the first counted at `firstWeight`. */
function commonest(shares: Float64Array, firstWeight: number): number {
  let [best, most] = [0, shares[0] * firstWeight];
  for (let place = 1; place < shares.length; place++) {
    if (shares[place] > most) [best, most] = [place, shares[place]];
  }
  return best;
}

/** The ratio of tinted pixels to grey ones. */
function tintedOdds({ width, indices }: Picture, area: Area): number {
  let [tinted, grey] = [0, 0];
  for (let y = area.y; y < area.y + area.height; y++) {
    const start = y * width + area.x;
    for (const index of indices.subarray(start, start + area.width)) {
      if (index < LIGHTNESSES) grey++;
      else tinted++;
    }
  }
  return tinted / Math.max(grey, 1);
}

/** Along one axis: the first pixel under a dot, and how much of the dot each pixel from there fills. */
interface Footprint {
  readonly first: number;
  readonly shares: readonly number[];
}

const middleOf = ({ first, shares }: Footprint): number => first + shares.length / 2;

function footprints(start: number, length: number, dots: number, pixels: number): Footprint[] {
  const step = length / dots;
  const span = Math.max(step, 1);
  return Array.from({ length: dots }, (_, dot) => {
    const from = step > 1 ? start + dot * step : Math.floor(start + (dot + 0.5) * step);
    const first = Math.max(Math.floor(from), 0);
    const shares = [];
    for (let pixel = first; pixel < Math.min(from + span, pixels); pixel++) {
      shares.push((Math.min(pixel + 1, from + span) - Math.max(pixel, from)) / span);
    }
    return { first, shares };
  });
}
