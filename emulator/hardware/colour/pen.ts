// Drawing from the host. It sends the same words to the 8600's port as a program does.
import { GLYPH_WIDTH } from "../../../roms/font.ts";
import { checkPoint, checkRange, checkText } from "./arguments.ts";
import type { ColourSystem } from "./colour-system.ts";
import {
  BOX,
  CLEAR,
  COLOUR,
  DOT,
  HIDE_CURSOR,
  LINE,
  PALETTE,
  PLACE_CURSOR,
  READ_CURSOR_X,
  READ_CURSOR_Y,
  READ_DOT,
  TEXT,
} from "./commands.ts";
import { ALL_PLANES, SCREEN_HEIGHT, SCREEN_WIDTH } from "./frame-buffer.ts";
import { checkedEntry, checkedPalette, type Palette } from "./palette.ts";
import { COLOUR_DATA, type ColourPort } from "./port.ts";
import { traceLine } from "./strokes.ts";

type Drawing = Exclude<keyof Pen, "readDot">;

/** The 8600 as the monitor and the graphic cursor know it: all but drawing. */
export type Screen = Omit<ColourSystem, Drawing>;

/** A code that the font lacks, sent for a letter beyond Latin-1. */
const UNKNOWN_LETTER = 0x7f;
const LARGEST_WORD = 0x7fff;

const fitsWord = (value: number): boolean => Math.abs(value) <= LARGEST_WORD;
const clamped = (value: number): number => Math.min(Math.max(value, -LARGEST_WORD), LARGEST_WORD);

/** A pen takes what `ColourSystem` takes. Coordinates beyond 16 bits are clipped first. */
export class Pen {
  readonly #port: ColourPort;
  readonly #charge: (words: number) => void;

  constructor(port: ColourPort, charge: (words: number) => void) {
    this.#port = port;
    this.#charge = charge;
  }

  setColour(index: number): void {
    checkRange("a colour index", index, -ALL_PLANES, ALL_PLANES);
    this.#send([COLOUR, index]);
  }

  dot(x: number, y: number): void {
    checkPoint(x, y);
    this.#send([DOT, clamped(x), clamped(y)]);
  }

  line(x0: number, y0: number, x1: number, y1: number): void {
    checkPoint(x0, y0);
    checkPoint(x1, y1);
    if ([x0, y0, x1, y1].every(fitsWord)) this.#send([LINE, x0, y0, x1, y1]);
    else traceLine(x0, y0, x1, y1, (x, y) => this.dot(x, y));
  }

  box(x0: number, y0: number, x1: number, y1: number): void {
    checkPoint(x0, y0);
    checkPoint(x1, y1);
    this.#send([BOX, clamped(x0), clamped(y0), clamped(x1), clamped(y1)]);
  }

  text(x: number, y: number, text: string): void {
    checkPoint(x, y);
    checkText(text);
    const codes = Array.from(text.normalize(), (letter) => letter.charCodeAt(0));
    const first = Math.max(Math.floor(-x / GLYPH_WIDTH), 0);
    const end = Math.max(Math.ceil((SCREEN_WIDTH - x) / GLYPH_WIDTH), 0);
    const shown = codes.slice(first, end).map((code) => (code > 0xff ? UNKNOWN_LETTER : code));
    this.#send([TEXT, clamped(x + first * GLYPH_WIDTH), clamped(y), shown.length, ...shown]);
  }

  readDot(x: number, y: number): number {
    checkRange("x", x, 0, SCREEN_WIDTH - 1);
    checkRange("y", y, 0, SCREEN_HEIGHT - 1);
    return this.#ask([READ_DOT, x, y]);
  }

  clear(planeMask = ALL_PLANES): void {
    checkRange("a plane mask", planeMask, 0, ALL_PLANES);
    this.#send([CLEAR, planeMask]);
  }

  setPaletteEntry(index: number, red: number, green: number, blue: number): void {
    this.#send([PALETTE, index, ...checkedEntry(index, red, green, blue)]);
  }

  loadPalette(palette: Palette): void {
    checkedPalette(palette).forEach((guns, index) => this.#send([PALETTE, index, ...guns]));
  }

  /** Places the graphic cursor and shows it. */
  placeCursor(x: number, y: number): void {
    checkPoint(x, y);
    this.#send([PLACE_CURSOR, clamped(x), clamped(y)]);
  }

  hideCursor(): void {
    this.#send([HIDE_CURSOR]);
  }

  readCursor(): { readonly x: number; readonly y: number } {
    return { x: this.#ask([READ_CURSOR_X]), y: this.#ask([READ_CURSOR_Y]) };
  }

  #ask(words: readonly number[]): number {
    this.#send(words);
    return this.#port.read(COLOUR_DATA);
  }

  #send(words: readonly number[]): void {
    for (const word of words) this.#port.write(COLOUR_DATA, word & 0xffff);
    this.#charge(words.length);
  }
}
