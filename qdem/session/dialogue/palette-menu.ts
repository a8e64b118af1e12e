// The palette menu on the 8600: all 64 entries, laid out as the paper's Figure 1 is.
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../../emulator/hardware/colour/colour-system.ts";
import type { Palette } from "../../../emulator/hardware/colour/palette.ts";
import type { Caption } from "../../../emulator/pictures/caption.ts";
import type { Terak } from "../../../emulator/hardware/terak.ts";
import { isLight, SWATCH_HEIGHT, SWATCH_WIDTH } from "../../procedures/rules/swatches.ts";
import { swatchLeft, swatchTop } from "../../procedures/rules/swatches.ts";

const GAP = 2;
const BLACK = 0;
const WHITE = 7;

/** The menu covers the picture while it is up, and puts it back afterwards. */
export class PaletteMenu {
  /** The entries' numbers as text, while the menu is up. */
  caption?: Caption;
  readonly #terak: Terak;
  #covered?: { readonly indices: Uint8Array; readonly palette: Palette };
  #hasCursor = false;

  constructor(terak: Terak) {
    this.#terak = terak;
  }

  get isShown(): boolean {
    return this.#covered !== undefined;
  }

  /** The graphic cursor is put on the swatch `cursorOn`, or else taken off. */
  show(palette: Palette, cursorOn?: number): void {
    const { screen, pen } = this.#terak;
    this.#covered ??= { indices: screen.frame().indices, palette: screen.palette };
    pen.clear();
    pen.loadPalette(palette);
    const labels = palette.map(([red, green, blue], index) => {
      const [x, y] = [swatchLeft(index), swatchTop(index)];
      pen.setColour(index);
      pen.box(x + GAP, y + GAP, x + SWATCH_WIDTH - 1 - GAP, y + SWATCH_HEIGHT - 1 - GAP);
      const [text, colour] = [String(index), isLight(red, green, blue) ? BLACK : WHITE];
      pen.setColour(colour);
      pen.text(x + 4 * GAP, y + 3 * GAP, text);
      return { text, colour, x: x + SWATCH_WIDTH / 2, y: y + SWATCH_HEIGHT / 2, isCentred: true };
    });
    const area = { x: 0, y: 0, width: SCREEN_WIDTH, height: SCREEN_HEIGHT };
    this.caption = { area, content: "swatches", legend: [], labels };
    this.#putCursor(cursorOn);
  }

  hide(): void {
    if (!this.#covered) return;
    const { indices, palette } = this.#covered;
    const { pen } = this.#terak;
    this.#putCursor(undefined);
    pen.clear();
    for (let y = 0; y < SCREEN_HEIGHT; y++) {
      const row = indices.subarray(y * SCREEN_WIDTH, (y + 1) * SCREEN_WIDTH);
      for (let left = 0, right = 0; left < SCREEN_WIDTH; left = ++right) {
        while (row[right + 1] === row[left]) right++;
        if (row[left] === BLACK) continue;
        pen.setColour(row[left]);
        pen.box(left, y, right, y);
      }
    }
    pen.loadPalette(palette);
    this.#covered = this.caption = undefined;
  }

  #putCursor(swatch: number | undefined): void {
    const { pen } = this.#terak;
    if (swatch !== undefined) pen.placeCursor(...swatchCentre(swatch));
    else if (this.#hasCursor) pen.hideCursor();
    this.#hasCursor = swatch !== undefined;
  }
}

/** How far the graphic cursor moves from one swatch to the next. */
export const SWATCH_STEP = { x: SWATCH_WIDTH, y: SWATCH_HEIGHT } as const;

export function swatchCentre(index: number): [x: number, y: number] {
  return [swatchLeft(index) + SWATCH_WIDTH / 2, swatchTop(index) + SWATCH_HEIGHT / 2];
}
