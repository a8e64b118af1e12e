// The dialogue as rows of a pane: in full with its scrollback, or in brief beside the picture.
import type { Size } from "../../../emulator/pictures/caption.ts";
import { bold, clip, inverse, pad, widthOf, wrap } from "../../../emulator/ui/terminal/columns.ts";
import { clamp } from "../../../emulator/ui/terminal/viewport.ts";
import type { Prompt } from "../../session/session.ts";

/** A row of a pane, with the column at which each of its choices begins. */
export interface Row {
  readonly text: string;
  readonly choices?: readonly { readonly word: string; readonly column: number }[];
}

const CURSOR_ADVICE =
  "Move with the arrow keys and press Enter, click a colour, or type its number.";
const LEAST_NEWS_ROWS = 4;

export const plainRows = (texts: readonly string[]): Row[] => texts.map((text) => ({ text }));

export class Scrollback {
  /** How many rows the user has gone back. */
  back = 0;
  /** Each row has its line's number, and where in that line it starts. */
  #rows: { readonly text: string; readonly line: number; readonly start: number }[] = [];
  /** The first row of each line. */
  #firstRows: number[] = [];
  #width = 0;

  /** `lines` only grows. The top row says so if line `firstUnread` has scrolled out of view. */
  rows(
    lines: readonly string[],
    firstUnread: number,
    { width, height }: Size,
    places: Prompt["places"] = [],
  ): Row[] {
    this.#wrap(lines, width);
    this.back = clamp(this.back, 0, this.#rows.length - height);
    const end = this.#rows.length - this.back;
    const top = Math.max(end - height, 0);
    const rows = this.#rows.slice(top, end).map(({ text, line, start }): Row => {
      const here = places.filter(
        ({ line: at, column, width: length }) =>
          at === line && column < start + text.length && column + length > start,
      );
      const choices = here.map(({ word, column }) => ({
        word,
        column: widthOf(lines[line].slice(start, Math.max(column, start))),
      }));
      return { text, choices };
    });
    const more = (text: string): Row => ({ text: inverse(clip(text, width)) });
    if (height < 3) return rows;
    if (top > (this.#firstRows.at(firstUnread) ?? end)) rows[0] = more(" More above: PgUp ");
    if (this.back > 0) rows[height - 1] = more(" More below: PgDn ");
    return rows;
  }

  #wrap(lines: readonly string[], width: number): void {
    if (width !== this.#width) [this.#rows, this.#firstRows, this.#width] = [[], [], width];
    for (let line = this.#firstRows.length; line < lines.length; line++) {
      this.#firstRows.push(this.#rows.length);
      let end = 0;
      for (const text of wrap(lines[line], width)) {
        const start = lines[line].indexOf(text, end);
        this.#rows.push({ text, line, start });
        end = start + text.length;
      }
    }
  }
}

/** What QDEM has said from line `firstUnread` on, then the choices without their labels. */
export function marginRows(
  lines: readonly string[],
  firstUnread: number,
  prompt: Prompt | undefined,
  { width, height }: Size,
): Row[] {
  const { places = [], usesCursor = false } = prompt ?? {};
  const isMenu = prompt?.name === "menu";
  const said = lines.slice(firstUnread);
  // The menu's heading, after the last blank line, is left out: the legend names the DEM.
  const end = isMenu && said.includes("") ? said.lastIndexOf("") : said.length;
  const news = said
    .slice(0, end)
    .filter((text, i) => text !== "" && !places.some(({ line }) => line === firstUnread + i));
  const newsRows = [...news, ...(usesCursor && news.length === 0 ? [CURSOR_ADVICE] : [])].flatMap(
    (line) => plainRows(wrap(line, width)),
  );
  const heading = plainRows(isMenu ? [bold(clip("What next?", width))] : []);
  const items = (prompt?.choices ?? []).map((word, i) => ({
    text: clip(`${String(i + 1).padStart(3)}  ${word}`, width),
    choices: [{ word, column: 0 }],
  }));
  const isTall = newsRows.length + 1 + heading.length + items.length > height;
  const list = [...heading, ...(isTall ? paired(items, width) : items)];

  const shorten = (rows: Row[], most: number): Row[] =>
    rows.length <= most
      ? rows
      : [...rows.slice(0, Math.max(most - 1, 0)), { text: inverse(clip(" More: Tab ", width)) }];
  const top = shorten(newsRows, Math.max(height - list.length, LEAST_NEWS_ROWS));
  const hasGap = top.length > 0 && list.length > 0 && top.length + list.length < height;
  return shorten([...top, ...plainRows(hasGap ? [""] : []), ...list], height);
}

/** The items in two columns, if they fit. */
function paired(items: Required<Row>[], width: number): Row[] {
  const [half, rows] = [width >> 1, Math.ceil(items.length / 2)];
  if (items.some(({ text }) => widthOf(text) >= half)) return items;
  return items.slice(0, rows).map((left, i) => {
    const { text = "", choices = [] } = items.at(rows + i) ?? {};
    return {
      text: pad(left.text, half) + text,
      choices: [...left.choices, ...choices.map(({ word }) => ({ word, column: half }))],
    };
  });
}

/** The open question's choice that a row shows at a column, if there is one. */
export function choiceAt(row: Row | undefined, column: number): string | undefined {
  return row?.choices?.findLast((choice) => choice.column <= column)?.word;
}
