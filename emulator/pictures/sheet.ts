// A labelled sheet: the six planes at full size, and under them the picture and its palette.
import { GLYPH_HEIGHT } from "../../roms/font.ts";
import { PLANES } from "../hardware/colour/frame-buffer.ts";
import { BRIGHTEST_GUN, PALETTE_ENTRIES } from "../hardware/colour/palette.ts";
import { traceText } from "../hardware/colour/strokes.ts";
import { BLACK, WHITE, type Picture, type Rgb } from "../hardware/colour/picture.ts";
import { planeOf } from "./views.ts";

const ACROSS = 3;
const MARGIN = 24;
const TEXT_SCALE = 2;
const CAPTION_HEIGHT = TEXT_SCALE * GLYPH_HEIGHT + 6;
const SWATCHES_ACROSS = 8;
const SWATCH_GAP = 2;
const SWATCH_PADDING = 8;

// The sheet's own colours follow the palette's.
const OWN_COLOURS: readonly Rgb[] = [BLACK, WHITE, [214, 214, 208]];
const [DARK, LIGHT, PAPER] = OWN_COLOURS.map((_, i) => PALETTE_ENTRIES + i);

export function sheetOf(picture: Picture): Picture {
  const pitch = { x: picture.width + MARGIN, y: CAPTION_HEIGHT + picture.height + MARGIN };
  const sheet = new Sheet(MARGIN + ACROSS * pitch.x, MARGIN + (PLANES / ACROSS + 1) * pitch.y);
  const panel = (place: number, caption: string): [x: number, y: number] => {
    const x = MARGIN + (place % ACROSS) * pitch.x;
    const y = MARGIN + Math.floor(place / ACROSS) * pitch.y;
    sheet.write(x, y, caption, DARK);
    return [x, y + CAPTION_HEIGHT];
  };

  for (let plane = 0; plane < PLANES; plane++) {
    const bits = planeOf(picture, plane);
    const set = bits.indices.reduce((sum, bit) => sum + bit, 0);
    sheet.paste(...panel(plane, `Plane ${plane} (value ${1 << plane}): ${set} set`), bits, DARK);
  }
  sheet.paste(...panel(PLANES, "All six planes"), picture, 0);

  const colours = picture.colours.slice(0, PALETTE_ENTRIES);
  const [left, top] = panel(PLANES + 1, "Palette: index (red,green,blue)");
  const width = Math.floor((pitch.x + picture.width) / SWATCHES_ACROSS);
  const height = Math.floor(picture.height / SWATCHES_ACROSS);
  // As in the paper's Figure 1, the upper three planes run across and the lower three upwards.
  colours.forEach((rgb, index) => {
    const x = left + Math.floor(index / SWATCHES_ACROSS) * width;
    const y = top + (SWATCHES_ACROSS - 1 - (index % SWATCHES_ACROSS)) * height;
    const guns = rgb.map((level) => Math.round((level * BRIGHTEST_GUN) / 255));
    const ink = 0.3 * rgb[0] + 0.6 * rgb[1] + 0.1 * rgb[2] > 127 ? DARK : LIGHT;
    sheet.fill(x, y, width - SWATCH_GAP, height - SWATCH_GAP, index);
    const middle = y + ((height - TEXT_SCALE * GLYPH_HEIGHT) >> 1);
    sheet.write(x + SWATCH_PADDING, middle, `${index} (${guns.join()})`, ink);
  });
  return {
    width: sheet.width,
    height: sheet.height,
    indices: sheet.indices,
    colours: [...colours, ...OWN_COLOURS],
  };
}

class Sheet {
  readonly indices: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.indices = new Uint8Array(width * height).fill(PAPER);
  }

  fill(left: number, top: number, width: number, height: number, colour: number): void {
    for (let y = top; y < top + height; y++) {
      this.indices.fill(colour, y * this.width + left, y * this.width + left + width);
    }
  }

  write(left: number, top: number, text: string, colour: number): void {
    traceText(0, 0, text, (x, y) =>
      this.fill(left + x * TEXT_SCALE, top + y * TEXT_SCALE, TEXT_SCALE, TEXT_SCALE, colour),
    );
  }

  /** `firstColour` is the sheet's index for the picture's index 0. */
  paste(left: number, top: number, { width, height, indices }: Picture, firstColour: number): void {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        this.indices[(top + y) * this.width + left + x] = firstColour + indices[y * width + x];
      }
    }
  }
}
