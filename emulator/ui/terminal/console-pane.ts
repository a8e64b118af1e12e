// A guest's console screen as rows of a pane: whole, or in brief beside the picture.
import type { Size } from "../../pictures/caption.ts";
import {
  CONSOLE_ROWS,
  textOfRow,
  type ConsoleRow,
  type ConsoleScreen,
  type Span,
} from "../../pictures/console-screen.ts";
import { RESET } from "../../pictures/escapes.ts";
import { clip, inverse, widthOf, wrap } from "./columns.ts";
import { clamp, type Point } from "./viewport.ts";

export class ConsolePane {
  /** How many rows the user has gone back. */
  back = 0;

  constructor(private readonly screen: ConsoleScreen) {}

  /** A pane that is too low for all 24 rows follows the caret. The caret is counted from its corner. */
  whole({ width, height }: Size): { rows: string[]; caret: Point } {
    const { screen } = this;
    const { column, row } = screen.caret;
    const count = Math.min(height, CONSOLE_ROWS);
    const top = Math.max(row + 1 - count, 0);
    this.back = clamp(this.back, 0, screen.rowsAbove + top);
    const rows = screen.rows(top - this.back, count).map((spans) => styled(spans, width));
    if (this.back === 0) return { rows, caret: { x: Math.min(column, width - 1), y: row - top } };
    const notice = inverse(clip(" More below: PgDn ", width));
    return { rows: rows.with(-1, notice), caret: { x: 0, y: count - 1 } };
  }

  caretRow(width: number): string {
    return styled(this.screen.rows(this.screen.caret.row, 1)[0], width);
  }

  /** The last words above the caret's row, without the blank lines and padding that take up room. */
  margin({ width, height }: Size): string[] {
    const count = 2 * height;
    const lines = this.screen.rows(this.screen.caret.row - count, count).map(textOfRow);
    const rows = lines.flatMap(halvesOf).flatMap((line) => {
      const words = line.trim().replace(/ {3,}/g, "  ");
      return words === "" ? [] : wrap(words, width);
    });
    return rows.slice(Math.max(rows.length - height, 0));
  }
}

/** A row of a listing in two columns is parted at the gap near its middle. */
function halvesOf(line: string): string[] {
  return /^(.{36,41}?) {2}(\S.*)$/.exec(line)?.slice(1) ?? [line];
}

function styled(row: ConsoleRow, width: number): string {
  let [shown, room] = ["", width];
  for (const span of row) {
    const [text, codes] = [clip(span.text, room), codesOf(span)];
    room -= widthOf(text);
    shown += codes === "" ? text : codes + text + RESET;
  }
  return shown;
}

function codesOf({ bold, underline, inverse, ink, paper }: Span): string {
  const codes = [
    bold && "1",
    underline && "4",
    inverse && "7",
    ink !== undefined && `38;5;${ink}`,
    paper !== undefined && `48;5;${paper}`,
  ];
  return codes.map((code) => (code ? `\x1b[${code}m` : "")).join("");
}
