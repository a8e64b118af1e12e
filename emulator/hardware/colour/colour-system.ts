// The Terak 8600 Color System, at the level of its commands and frame buffer.
// Documented (Cebrian, Mower and Mark 1985): 640 x 480 pixels, six planes, 64 of 512 colours, a
// default palette, a graphic cursor, and drawing that replaces a pixel or ORs into it.
// Reconstructed: the origin, the set of primitives, the font, and the clearing of chosen planes.
// Left out: the 8086 and its firmware, which is lost, and the SIGGRAPH-compatible routines.
import { rgbOf, type Picture } from "./picture.ts";
import { checkPoint, checkRange, checkText } from "./arguments.ts";
import { withCursor, type Cursor } from "./cursor.ts";
import { ALL_PLANES, FrameBuffer, SCREEN_HEIGHT, SCREEN_WIDTH } from "./frame-buffer.ts";
import { checkedEntry, checkedPalette, type Palette } from "./palette.ts";
import { ROM_PALETTES } from "./rom-palettes.ts";
import { traceLine, traceText } from "./strokes.ts";

export { SCREEN_HEIGHT, SCREEN_WIDTH };

const FIRST_COLOUR = 7;

/**
 * It starts black, with the default palette, drawing in white. The origin is at the top left, and
 * drawing is clipped to the screen. A bad argument throws an `InputError` and changes nothing.
 */
export class ColourSystem {
  readonly #planes = new FrameBuffer();
  #palette = ROM_PALETTES.default;
  #colour = FIRST_COLOUR;
  #cursor: Cursor = { x: SCREEN_WIDTH / 2, y: SCREEN_HEIGHT / 2, visible: false };
  #revision = 0;

  /** Rises whenever the picture, the palette or the cursor may have changed. */
  get revision(): number {
    return this.#revision;
  }

  /** 0 to 63 replaces a pixel; -1 to -63 ORs its magnitude in. -0 is 0, and so erases. */
  setColour(index: number): void {
    checkRange("a colour index", index, -ALL_PLANES, ALL_PLANES);
    this.#colour = index | 0;
  }

  dot(x: number, y: number): void {
    checkPoint(x, y);
    this.#plot(x, y);
  }

  /** Both ends are drawn. */
  line(x0: number, y0: number, x1: number, y1: number): void {
    checkPoint(x0, y0);
    checkPoint(x1, y1);
    traceLine(x0, y0, x1, y1, (x, y) => this.#plot(x, y));
  }

  /** A filled box, between any two opposite corners, both included. */
  box(x0: number, y0: number, x1: number, y1: number): void {
    checkPoint(x0, y0);
    checkPoint(x1, y1);
    const left = Math.max(Math.min(x0, x1), 0);
    const right = Math.min(Math.max(x0, x1), SCREEN_WIDTH - 1);
    const top = Math.max(Math.min(y0, y1), 0);
    const bottom = Math.min(Math.max(y0, y1), SCREEN_HEIGHT - 1);
    if (left > right || top > bottom) return;
    for (let y = top; y <= bottom; y++) this.#planes.paintSpan(left, right, y, this.#colour);
    this.#revision++;
  }

  /** One line of Latin-1 in 6 x 13 cells, from its top left corner. Only the ink is drawn. */
  text(x: number, y: number, text: string): void {
    checkPoint(x, y);
    checkText(text);
    traceText(x, y, text, (column, row) => this.#plot(column, row));
  }

  /** The colour index of a pixel on the screen. */
  readDot(x: number, y: number): number {
    checkRange("x", x, 0, SCREEN_WIDTH - 1);
    checkRange("y", y, 0, SCREEN_HEIGHT - 1);
    return this.#planes.readDot(x, y);
  }

  /** Bit n of the mask clears plane n. */
  clear(planeMask = ALL_PLANES): void {
    checkRange("a plane mask", planeMask, 0, ALL_PLANES);
    this.#planes.clear(planeMask);
    this.#revision++;
  }

  /** A snapshot, which later changes leave alone. */
  get palette(): Palette {
    return this.#palette;
  }

  /** Each gun is from 0 to 7. The picture is recoloured at once, and no plane is touched. */
  setPaletteEntry(index: number, red: number, green: number, blue: number): void {
    const guns = checkedEntry(index, red, green, blue);
    this.#palette = Object.freeze(this.#palette.with(index, guns));
    this.#revision++;
  }

  loadPalette(palette: Palette): void {
    this.#palette = checkedPalette(palette);
    this.#revision++;
  }

  get cursor(): Cursor {
    return { ...this.#cursor };
  }

  /** The cursor stops at the edges of the screen. */
  moveCursor(x: number, y: number): void {
    checkPoint(x, y);
    this.#changeCursor({
      x: Math.min(Math.max(x, 0), SCREEN_WIDTH - 1),
      y: Math.min(Math.max(y, 0), SCREEN_HEIGHT - 1),
    });
  }

  showCursor(visible = true): void {
    this.#changeCursor({ visible });
  }

  /** What the monitor shows. With `cursor`, a visible cursor is laid over it in indices 64 and 65. */
  frame({ cursor = false }: { readonly cursor?: boolean } = {}): Picture {
    const picture = {
      width: SCREEN_WIDTH,
      height: SCREEN_HEIGHT,
      indices: this.#planes.scan(),
      colours: this.#palette.map(rgbOf),
    };
    return cursor && this.#cursor.visible ? withCursor(picture, this.#cursor) : picture;
  }

  #plot(x: number, y: number): void {
    if (x < 0 || x >= SCREEN_WIDTH || y < 0 || y >= SCREEN_HEIGHT) return;
    this.#planes.paintDot(x, y, this.#colour);
    this.#revision++;
  }

  #changeCursor(change: Partial<Cursor>): void {
    this.#cursor = { ...this.#cursor, ...change };
    this.#revision++;
  }
}
