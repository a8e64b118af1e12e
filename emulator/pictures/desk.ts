// A film's frame: the console's screen and the 1985 clock on the left, the colour screen on the right.
import { GLYPH_HEIGHT, GLYPH_WIDTH } from "../../roms/font.ts";
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../hardware/colour/frame-buffer.ts";
import { BLACK, WHITE, type Picture, type Rgb } from "../hardware/colour/picture.ts";
import { Board } from "./board.ts";
import { clockText } from "./caption.ts";
import { CONSOLE_COLUMNS, CONSOLE_ROWS, type ConsoleScreen } from "./console-screen.ts";

const MARGIN = 12;
/** Between the console's letters and the edge of its screen. */
const PADDING = 6;
const CONSOLE_WIDTH = CONSOLE_COLUMNS * GLYPH_WIDTH + 2 * PADDING;
const CONSOLE_HEIGHT = CONSOLE_ROWS * GLYPH_HEIGHT + 2 * PADDING;
const CLOCK_TOP = MARGIN + CONSOLE_HEIGHT + 30;
const [LABEL_SCALE, CLOCK_SCALE] = [2, 4];

// The desk's own colours follow the most that a picture has: 64 and the cursor's two, lit and fading.
const PICTURE_COLOURS = 132;
const OWN_COLOURS: readonly Rgb[] = [BLACK, WHITE, [208, 208, 200], [56, 56, 54]];
const [DARK, BRIGHT, LIGHT, DESK] = OWN_COLOURS.map((_, i) => PICTURE_COLOURS + i);

export class Desk {
  readonly #console: ConsoleScreen;
  #painted?: { readonly version: number; readonly board: Board };

  constructor(consoleScreen: ConsoleScreen) {
    this.#console = consoleScreen;
  }

  /** `legend` stands under the clock. */
  frame(picture: Picture, seconds: number, legend: string): Picture {
    const { version } = this.#console;
    if (this.#painted?.version !== version) {
      this.#painted = { version, board: paintConsole(this.#console) };
    }
    const [width, height] = [3 * MARGIN + CONSOLE_WIDTH + SCREEN_WIDTH, 2 * MARGIN + SCREEN_HEIGHT];
    const board = new Board(width, height, DESK);
    board.paste(MARGIN, MARGIN, this.#painted.board);
    board.paste(2 * MARGIN + CONSOLE_WIDTH, MARGIN, picture);
    let top = CLOCK_TOP;
    for (const [text, ink, scale] of [
      ["The 1985 clock", LIGHT, LABEL_SCALE],
      [clockText(seconds), BRIGHT, CLOCK_SCALE],
      [legend, LIGHT, LABEL_SCALE],
    ] as const) {
      board.write(MARGIN + PADDING, top, text, ink, scale);
      top += scale * GLYPH_HEIGHT;
    }
    const colours = Array.from({ length: PICTURE_COLOURS }, (_, i) => picture.colours[i] ?? BLACK);
    return { width, height, indices: board.indices, colours: [...colours, ...OWN_COLOURS] };
  }
}

/** In black and white: a guest's colours are left out. */
function paintConsole(screen: ConsoleScreen): Board {
  const board = new Board(CONSOLE_WIDTH, CONSOLE_HEIGHT, DARK);
  const underscore = (left: number, top: number, width: number, ink: number): void =>
    board.fill(left, top + GLYPH_HEIGHT - 1, width, 1, ink);
  screen.rows().forEach((spans, row) => {
    const top = PADDING + row * GLYPH_HEIGHT;
    let column = 0;
    for (const { text, bold, underline, inverse } of spans) {
      const letters = Array.from(text.normalize()).slice(0, CONSOLE_COLUMNS - column);
      const [left, width] = [PADDING + column * GLYPH_WIDTH, letters.length * GLYPH_WIDTH];
      const lit = bold ? BRIGHT : LIGHT;
      const ink = inverse ? DARK : lit;
      if (inverse) board.fill(left, top, width, GLYPH_HEIGHT, lit);
      board.write(left, top, letters.join(""), ink);
      if (underline) underscore(left, top, width, ink);
      column += letters.length;
    }
  });
  const { column, row } = screen.caret;
  underscore(PADDING + column * GLYPH_WIDTH, PADDING + row * GLYPH_HEIGHT, GLYPH_WIDTH, BRIGHT);
  return board;
}
