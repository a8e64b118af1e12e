// A labelled sheet: the six planes at full size, and under them the picture and its palette.
import { GLYPH_HEIGHT } from "../../roms/font.ts";
import { PLANES } from "../hardware/colour/frame-buffer.ts";
import { PALETTE_ENTRIES } from "../hardware/colour/palette.ts";
import { BLACK, gunsOf, WHITE, type Picture, type Rgb } from "../hardware/colour/picture.ts";
import { Board } from "./board.ts";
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
  const sheet = new Board(
    MARGIN + ACROSS * pitch.x,
    MARGIN + (PLANES / ACROSS + 1) * pitch.y,
    PAPER,
  );
  const panel = (place: number, caption: string): [x: number, y: number] => {
    const x = MARGIN + (place % ACROSS) * pitch.x;
    const y = MARGIN + Math.floor(place / ACROSS) * pitch.y;
    sheet.write(x, y, caption, DARK, TEXT_SCALE);
    return [x, y + CAPTION_HEIGHT];
  };

  for (let plane = 0; plane < PLANES; plane++) {
    const bits = planeOf(picture, plane);
    const set = bits.indices.reduce((sum, bit) => sum + bit, 0);
    sheet.paste(...panel(plane, `Plane ${plane} (value ${1 << plane}): ${set} set`), bits, DARK);
  }
  sheet.paste(...panel(PLANES, "All six planes"), picture);

  const colours = Array.from({ length: PALETTE_ENTRIES }, (_, i) => picture.colours[i] ?? BLACK);
  const [left, top] = panel(PLANES + 1, "Palette: index (red,green,blue)");
  const width = Math.floor((pitch.x + picture.width) / SWATCHES_ACROSS);
  const height = Math.floor(picture.height / SWATCHES_ACROSS);
  // As in the paper's Figure 1, the upper three planes run across and the lower three upwards.
  colours.forEach((rgb, index) => {
    const x = left + Math.floor(index / SWATCHES_ACROSS) * width;
    const y = top + (SWATCHES_ACROSS - 1 - (index % SWATCHES_ACROSS)) * height;
    const guns = gunsOf(rgb);
    const ink = 0.3 * rgb[0] + 0.6 * rgb[1] + 0.1 * rgb[2] > 127 ? DARK : LIGHT;
    sheet.fill(x, y, width - SWATCH_GAP, height - SWATCH_GAP, index);
    const middle = y + ((height - TEXT_SCALE * GLYPH_HEIGHT) >> 1);
    sheet.write(x + SWATCH_PADDING, middle, `${index} (${guns.join()})`, ink, TEXT_SCALE);
  });
  return {
    width: sheet.width,
    height: sheet.height,
    indices: sheet.indices,
    colours: [...colours, ...OWN_COLOURS],
  };
}
