// Which pixels make up a line or a piece of text.
import { FALLBACK_GLYPH, GLYPH_HEIGHT, GLYPH_WIDTH, GLYPHS } from "../../../roms/font.ts";
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "./frame-buffer.ts";

/** A plotter may be given points that are off the screen. */
type Plot = (x: number, y: number) => void;

/**
 * One pixel for each step along the longer axis: the nearest to the true line, and on a tie the
 * lower or the one further right. So a line is the same from either end, and clipping never bends it.
 */
export function traceLine(x0: number, y0: number, x1: number, y1: number, plot: Plot): void {
  if (Math.abs(x1 - x0) >= Math.abs(y1 - y0)) walk(x0, y0, x1, y1, SCREEN_WIDTH, plot);
  else walk(y0, x0, y1, x1, SCREEN_HEIGHT, (y, x) => plot(x, y));
}

/** Steps along u, only from 0 to `limit`. Big integers keep v exact however far off the ends are. */
function walk(u0: number, v0: number, u1: number, v1: number, limit: number, plot: Plot): void {
  if (u0 > u1) return walk(u1, v1, u0, v0, limit, plot);
  if (u0 === u1) return plot(u0, v0);
  const run = BigInt(u1) - BigInt(u0);
  const rise = BigInt(v1) - BigInt(v0);
  const atZero = 2n * (BigInt(v0) * run - BigInt(u0) * rise) + run;
  for (let u = Math.max(u0, 0); u <= Math.min(u1, limit - 1); u++) {
    const scaled = atZero + 2n * rise * BigInt(u);
    if (scaled >= 0n) plot(u, Number(scaled / (2n * run)));
  }
}

/** The ink of one line of text whose top left corner is at x, y. */
export function traceText(x: number, y: number, text: string, plot: Plot): void {
  let left = x;
  for (const character of text.normalize()) {
    const rows = GLYPHS[character.charCodeAt(0)] ?? FALLBACK_GLYPH;
    for (let row = 0; row < GLYPH_HEIGHT; row++) {
      const bits = parseInt(rows.slice(2 * row, 2 * row + 2), 16);
      for (let column = 0; column < GLYPH_WIDTH; column++) {
        if (bits & (0x80 >> column)) plot(left + column, y + row);
      }
    }
    left += GLYPH_WIDTH;
  }
}
