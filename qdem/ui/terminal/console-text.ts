// The Terak's console as rows of a pane: in full with its scrollback, or in brief beside the picture.
import type { Prompt } from "../../session/session.ts";
import { choicesIn } from "../../session/pointing.ts";
import { bold, clip, inverse, pad, widthOf, wrap } from "../../../emulator/ui/terminal/columns.ts";
import type { Size } from "../../../emulator/pictures/caption.ts";
import { clamp } from "../../../emulator/ui/terminal/viewport.ts";

const CURSOR_ADVICE =
  "Move with the arrow keys and press Enter, click a colour, or type its number.";
const LEAST_NEWS_ROWS = 4;
/** Left out of the margin, because the status line shows them. */
const COUNTS = /, [\d,]+ instructions.*/;

export class Scrollback {
  /** How many rows the user has gone back. */
  back = 0;
  #rows: string[] = [];
  /** The first row of each line. */
  #starts: number[] = [];
  #width = 0;

  /** `lines` only grows. The top row says so if line `firstUnread` has scrolled out of view. */
  rows(lines: readonly string[], firstUnread: number, { width, height }: Size): string[] {
    if (width !== this.#width) [this.#rows, this.#starts, this.#width] = [[], [], width];
    for (const line of lines.slice(this.#starts.length)) {
      this.#starts.push(this.#rows.length);
      this.#rows.push(...wrap(line, width));
    }
    this.back = clamp(this.back, 0, this.#rows.length - height);
    const end = this.#rows.length - this.back;
    const top = Math.max(end - height, 0);
    const rows = this.#rows.slice(top, end);
    const more = (text: string): string => inverse(clip(text, width));
    if (height < 3) return rows;
    if (top > (this.#starts.at(firstUnread) ?? end)) rows[0] = more(" More above: PgUp ");
    if (this.back > 0) rows[height - 1] = more(" More below: PgDn ");
    return rows;
  }
}

/** What QDEM has said since the last answer, then the choices without their labels. */
export function marginRows(
  said: readonly string[],
  prompt: Prompt | undefined,
  size: Size,
): string[] {
  const { width, height } = size;
  const { choices = [], usesCursor = false } = prompt ?? {};
  const isMenu = prompt?.name === "menu";
  // The menu's heading, after the last blank line, is left out: the legend names the DEM.
  const end = isMenu && said.includes("") ? said.lastIndexOf("") : said.length;
  const news = said
    .slice(0, end)
    .filter((line) => line !== "" && !choiceAt(line, line.length, choices));
  const newsRows = [...news, ...(usesCursor && news.length === 0 ? [CURSOR_ADVICE] : [])].flatMap(
    (line) => wrap(line.replace(COUNTS, ""), width),
  );
  const heading = isMenu ? [bold(clip("What next?", width))] : [];
  const items = choices.map((word, i) => clip(`${String(i + 1).padStart(3)}  ${word}`, width));
  const isTall = newsRows.length + 1 + heading.length + items.length > height;
  const list = [...heading, ...(isTall ? paired(items, width) : items)];

  const shorten = (rows: string[], most: number): string[] =>
    rows.length <= most
      ? rows
      : [...rows.slice(0, Math.max(most - 1, 0)), inverse(clip(" More: Tab ", width))];
  const top = shorten(newsRows, Math.max(height - list.length, LEAST_NEWS_ROWS));
  const hasGap = top.length > 0 && list.length > 0 && top.length + list.length < height;
  return shorten([...top, ...(hasGap ? [""] : []), ...list], height);
}

/** In two columns, if they fit. */
function paired(items: string[], width: number): string[] {
  const [half, rows] = [width >> 1, Math.ceil(items.length / 2)];
  if (items.some((item) => widthOf(item) >= half)) return items;
  return items.slice(0, rows).map((item, i) => pad(item, half) + (items.at(rows + i) ?? ""));
}

/** The open question's choice that a row shows at a column, if there is one. */
export function choiceAt(
  row: string,
  column: number,
  choices: readonly string[],
): string | undefined {
  const shown = choicesIn(row, choices);
  return shown.findLast(({ index }) => widthOf(row.slice(0, index)) - 2 <= column)?.word;
}
