// The picture as half blocks, which any colour terminal can show.
import { paintRun, type ColourDepth } from "../../../emulator/pictures/escapes.ts";
import { halfBlocks, type Cells } from "../../../emulator/pictures/half-blocks.ts";
import type { Picture } from "../../../emulator/pictures/picture.ts";
import type { Point } from "../../session/pointing.ts";
import { moveTo, type Painter } from "./painter.ts";
import { dotAt, type Projection } from "./viewport.ts";

/** Black on white, so that it shows against any colour. */
const CURSOR = "\x1b[1;38;5;16;48;5;231m┼\x1b[0m";
const NOWHERE = -1;

export class BlockPainter implements Painter {
  readonly cell = { width: 1, height: 2 };
  readonly #depth: ColourDepth;
  #sent?: Cells;
  #cursorCell = NOWHERE;

  constructor(depth: ColourDepth) {
    this.#depth = depth;
  }

  paint(picture: Picture, projection: Projection, cursor?: Point): string {
    const { source, scale } = projection;
    const { x: left, y: top, width: columns, height: rows } = projection.cells;
    const width = Math.min(columns / scale, picture.width - source.x);
    const height = Math.min((2 * rows) / scale, picture.height - source.y);
    const cells = halfBlocks(picture, { columns, rows }, { ...source, width, height });
    const dot = cursor && dotAt(projection, cursor);
    const cursorCell = dot ? (dot.y >> 1) * columns + dot.x : NOWHERE;
    const [sent, oldCursorCell] = [this.#sent, this.#cursorCell];
    [this.#sent, this.#cursorCell] = [cells, cursorCell];

    const isStale = (cell: number): boolean =>
      cell !== cursorCell &&
      (cell === oldCursorCell ||
        sent?.upper[cell] !== cells.upper[cell] ||
        sent.lower[cell] !== cells.lower[cell]);
    const goTo = (cell: number): string =>
      moveTo(left + (cell % columns), top + Math.floor(cell / columns));
    let text = "";
    for (let first = 0, end = 1; first < columns * rows; first = end++) {
      if (!isStale(first)) continue;
      while (end % columns !== 0 && isStale(end)) end++;
      text += goTo(first) + paintRun(cells, first, end - first, this.#depth);
    }
    return dot && cursorCell !== oldCursorCell ? text + goTo(cursorCell) + CURSOR : text;
  }

  erase(): string {
    return "";
  }
}
