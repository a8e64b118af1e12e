// Terminal cells as the escape sequences that paint them.
import type { Caption } from "./caption.ts";
import { packed, type Cells } from "./half-blocks.ts";
import type { Picture } from "../hardware/colour/picture.ts";

/** Bits a colour: 24, or 8 for xterm's 256 colours. */
export type ColourDepth = 8 | 24;

/** Spells 0xRRGGBB as it stands after the 38 or 48 of an escape sequence. */
export type Speller = (colour: number) => string;

export const RESET = "\x1b[0m";

/** Columns and rows count from 0. */
export function moveTo(column: number, row: number): string {
  return `\x1b[${row + 1};${column + 1}H`;
}

/** `count` cells from cell number `first`, at the terminal's cursor. The colours are then reset. */
export function paintRun(cells: Cells, first: number, count: number, spell: Speller): string {
  let text = "";
  let ink = "";
  let paper = "";
  for (let cell = first; cell < first + count; cell++) {
    const upper = spell(cells.upper[cell]);
    const lower = spell(cells.lower[cell]);
    if (upper !== ink) text += `\x1b[38;${upper}m`;
    if (lower !== paper) text += `\x1b[48;${lower}m`;
    text += cells.letters.get(cell) ?? "▀";
    ink = upper;
    paper = lower;
  }
  return text + RESET;
}

export function paintSwatch(colour: number, spell: Speller): string {
  return `\x1b[38;${spell(colour)}m██${RESET}`;
}

/**
 * Of xterm's 256, a grey gets the nearest grey and a colour the nearest that is not grey. No two
 * of the legend's colours get the same one.
 */
export function speller(depth: ColourDepth, { colours }: Picture, { legend }: Caption): Speller {
  if (depth === 24) return (colour) => `2;${levelsOf(colour).join(";")}`;
  const numbers = new Map<number, number>();
  const swatches = legend.flatMap(({ swatches = [] }) => swatches);
  for (const colour of new Set([0, ...swatches.map((index) => packed(colours[index]))])) {
    numbers.set(colour, nearest(colour, new Set(numbers.values())));
  }
  return (colour) => {
    if (!numbers.has(colour)) numbers.set(colour, nearest(colour));
    return `5;${numbers.get(colour)}`;
  };
}

const levelsOf = (colour: number): number[] => [colour >> 16, (colour >> 8) & 255, colour & 255];
const isGrey = ([red, green, blue]: number[]): boolean => red === green && green === blue;

// xterm's colours 16 to 231 are a cube of these levels, and 232 to 255 are greys 8, 18, ... 238.
// The first 16 vary with the user's theme, so they are not used.
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];
const FIRST_FIXED = 16;
const FIXED_COLOURS = [
  ...CUBE_LEVELS.flatMap((r) => CUBE_LEVELS.flatMap((g) => CUBE_LEVELS.map((b) => [r, g, b]))),
  ...Array.from({ length: 24 }, (_, step) => new Array<number>(3).fill(8 + 10 * step)),
];

function nearest(colour: number, taken?: ReadonlySet<number>): number {
  const [red, green, blue] = levelsOf(colour);
  const misses = FIXED_COLOURS.map((levels, i) =>
    isGrey(levels) !== isGrey([red, green, blue]) || taken?.has(FIRST_FIXED + i)
      ? Infinity
      : (levels[0] - red) ** 2 + (levels[1] - green) ** 2 + (levels[2] - blue) ** 2,
  );
  return FIRST_FIXED + misses.indexOf(Math.min(...misses));
}
