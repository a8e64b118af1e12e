// The picture as half blocks, which any colour terminal can show.
import type { Caption } from "../../pictures/caption.ts";
import { moveTo, paintRun, speller, type ColourDepth } from "../../pictures/escapes.ts";
import { cellsOfLabel, HALF_BLOCK, halfBlocks, type Cells } from "../../pictures/half-blocks.ts";
import type { Picture } from "../../hardware/colour/picture.ts";
import type { Painter } from "./picture-pane.ts";
import { dotAt, type Point, type Projection } from "./viewport.ts";

const CURSOR = "┼";
/** The cursor is black on white in xterm's colours, so that it shows against any of the 8600's. */
const CURSOR_STYLE = "\x1b[1;38;5;16;48;5;231m";

export class BlockPainter implements Painter {
  readonly cell = HALF_BLOCK;
  readonly #depth: ColourDepth;
  #sent?: Cells;
  #cursorCells = new Map<number, string>();

  constructor(depth: ColourDepth) {
    this.#depth = depth;
  }

  paint(picture: Picture, caption: Caption, projection: Projection, cursor?: Point): string {
    const { source, bounds, scale } = projection;
    const { x: left, y: top, width: columns, height: rows } = projection.cells;
    const width = Math.min(columns / scale, bounds.x + bounds.width - source.x);
    const height = Math.min((2 * rows) / scale, bounds.y + bounds.height - source.y);
    const inView = { ...caption, area: { ...source, width, height } };
    const cells = halfBlocks(picture, { width: columns, height: rows }, inView);
    const [sent, oldCursor] = [this.#sent, this.#cursorCells];
    const newCursor = cursor ? cursorCells(cursor, projection, inView) : new Map<number, string>();
    [this.#sent, this.#cursorCells] = [cells, newCursor];

    const isStale = (cell: number): boolean =>
      !newCursor.has(cell) &&
      (oldCursor.has(cell) ||
        sent?.upper[cell] !== cells.upper[cell] ||
        sent.lower[cell] !== cells.lower[cell] ||
        sent.letters.get(cell) !== cells.letters.get(cell));
    const goTo = (cell: number): string =>
      moveTo(left + (cell % columns), top + Math.floor(cell / columns));
    const spell = speller(this.#depth, picture, caption);
    let text = "";
    for (let first = 0, end = 1; first < columns * rows; first = end++) {
      if (!isStale(first)) continue;
      while (end % columns !== 0 && isStale(end)) end++;
      text += goTo(first) + paintRun(cells, first, end - first, spell);
    }
    for (const [cell, letter] of newCursor) {
      if (oldCursor.get(cell) !== letter) text += `${goTo(cell)}${CURSOR_STYLE}${letter}\x1b[0m`;
    }
    return text;
  }

  erase(): string {
    return "";
  }
}

/** The cursor is a cross. Where that would hide a label, it is the label in brackets. */
function cursorCells(cursor: Point, projection: Projection, caption: Caption): Map<number, string> {
  const { cells: size } = projection;
  const label = caption.labels?.find(({ x, y }) => x === cursor.x && y === cursor.y);
  const text = label && `[${label.text}]`;
  const places = label && text && cellsOfLabel({ ...label, text }, caption.area, size);
  if (places) return new Map(places.map((cell, i) => [cell, text[i]]));
  const dot = dotAt(projection, cursor);
  return new Map([[(dot.y >> 1) * size.width + dot.x, CURSOR]]);
}
