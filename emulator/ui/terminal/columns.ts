// Text measured in terminal columns, as blessed will lay it out, and its few styles.
import blessed from "blessed";

const { unicode } = blessed as unknown as { unicode: { strWidth(text: string): number } };
const graphemes = new Intl.Segmenter();

export const bold = (text: string): string => `\x1b[1m${text}\x1b[0m`;
export const inverse = (text: string): string => `\x1b[7m${text}\x1b[0m`;

export function widthOf(text: string): number {
  return unicode.strWidth(text);
}

/** What a reader takes for single letters: an accent stays with its base. */
export function lettersOf(text: string): string[] {
  return Array.from(graphemes.segment(text), ({ segment }) => segment);
}

/** The longest start of the text that fits. */
export function clip(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let [kept, used] = ["", 0];
  for (const letter of text) {
    used += widthOf(letter);
    if (used > width) break;
    kept += letter;
  }
  return kept;
}

export function pad(text: string, width: number): string {
  const kept = clip(text, width);
  return kept + " ".repeat(Math.max(width - widthOf(kept), 0));
}

/** Breaks between words where it can. */
export function wrap(line: string, width: number): string[] {
  const rows: string[] = [];
  let rest = line;
  while (widthOf(rest) > width) {
    const most = clip(rest, Math.max(width, 2));
    const row = /^(.*\S) /.exec(rest.slice(0, most.length + 1))?.[1] ?? most;
    rows.push(row);
    rest = rest.slice(row.length).trimStart();
  }
  return rest === "" && rows.length > 0 ? rows : [...rows, rest];
}
