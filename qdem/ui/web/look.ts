// What the visitor has done to the picture on its way to the glass: hidden planes, and palette edits.
// Neither touches the 8600, so a replay is none the wiser.
import { ALL_PLANES } from "../../../emulator/hardware/colour/frame-buffer.ts";
import type { Guns, Palette } from "../../../emulator/hardware/colour/palette.ts";
import { rgbOf, type Rgb } from "../../../emulator/hardware/colour/picture.ts";

/** The visitor's changes to one palette, by entry. */
export type Edits = ReadonlyMap<number, Guns>;

export interface Look {
  /** Bit n is set if plane n is shown. */
  readonly planeMask: number;
  /** Each palette keeps its own edits, under `String(palette)`, for whenever QDEM loads it. */
  readonly edits: ReadonlyMap<string, Edits>;
}

export const PLAIN_LOOK: Look = { planeMask: ALL_PLANES, edits: new Map() };

export function editsTo(palette: Palette, { edits }: Pick<Look, "edits">): Edits {
  return edits.get(String(palette)) ?? new Map();
}

export function withEdits(palette: Palette, edits: Edits): Palette {
  return palette.map((guns, index) => edits.get(index) ?? guns);
}

/** The colour of each index. A hidden plane reads as 0 on its way to the palette. */
export function coloursThrough(palette: Palette, planeMask: number): Rgb[] {
  return palette.map((_, index) => rgbOf(palette[index & planeMask]));
}

export function coloursAsSeen(palette: Palette, look: Look): Rgb[] {
  return coloursThrough(withEdits(palette, editsTo(palette, look)), look.planeMask);
}
