// A logic analyser on the 8600's port: all that reaches it, as a script for `terak draw`.
import { GLYPH_WIDTH, GLYPHS } from "../../../roms/font.ts";
import {
  BOX,
  CLEAR,
  COLOUR,
  DOT,
  HIDE_CURSOR,
  LINE,
  PALETTE,
  PLACE_CURSOR,
  READ_CURSOR_X,
  READ_CURSOR_Y,
  READ_DOT,
  TEXT,
} from "../../hardware/colour/commands.ts";
import type { PortWatcher } from "../../hardware/colour/port.ts";
import { traceText } from "../../hardware/colour/strokes.ts";

const NAMES: Readonly<Record<number, string>> = {
  [COLOUR]: "color",
  [DOT]: "dot",
  [LINE]: "line",
  [BOX]: "box",
  [CLEAR]: "clear",
  [PALETTE]: "palette",
  [READ_DOT]: "# read the pixel at",
  [PLACE_CURSOR]: "cursor",
  [HIDE_CURSOR]: "cursor off",
  [READ_CURSOR_X]: "# read the cursor's x",
  [READ_CURSOR_Y]: "# read the cursor's y",
};
/** Drawn as the font's stand-in, like any code that it lacks. */
const UNKNOWN_LETTER = "\ufffd";
/** Lines are joined so many at a time, which keeps a log of millions small. */
const LINES_IN_PIECE = 4096;

export class CommandLog implements PortWatcher {
  readonly #pieces = ["# All that reached the 8600's port. terak draw runs it again.\n"];
  #lines: string[] = [];
  #text?: { readonly x: number; readonly y: number; letters: string };
  /** A program that waits for the cursor to move asks without end, so a repeated poll is left out. */
  readonly #polls = new Set<number>();

  command([command, ...words]: readonly number[]): void {
    this.#endText();
    if (this.#polls.has(command)) return;
    if (command === READ_CURSOR_X || command === READ_CURSOR_Y) this.#polls.add(command);
    else this.#polls.clear();
    if (command === TEXT) this.#text = { x: words[0], y: words[1], letters: "" };
    else this.#add([NAMES[command], ...words].join(" "));
  }

  letter(code: number): void {
    if (this.#text) this.#text.letters += GLYPHS[code] ? String.fromCharCode(code) : UNKNOWN_LETTER;
  }

  refusal(words: readonly number[]): void {
    this.#endText();
    this.#add(`# refused: ${words.join(" ")}`);
  }

  script(): string {
    const text = this.#text ? textLines(this.#text) : [];
    return this.#pieces.join("") + joined([...this.#lines, ...text]);
  }

  #endText(): void {
    if (this.#text) for (const line of textLines(this.#text)) this.#add(line);
    this.#text = undefined;
  }

  #add(line: string): void {
    if (this.#lines.push(line) < LINES_IN_PIECE) return;
    this.#pieces.push(joined(this.#lines));
    this.#lines = [];
  }
}

const joined = (lines: readonly string[]): string => [...lines, ""].join("\n");

/** A script drops a text's leading spaces, and takes a lone # for a comment: that one goes as dots. */
function textLines({ x, y, letters }: { x: number; y: number; letters: string }): string[] {
  const lines: string[] = [];
  const words = letters.replace(/(?<!\S)#(?!\S)/g, (hash, place: number) => {
    traceText(x + place * GLYPH_WIDTH, y, hash, (u, v) => lines.push(`dot ${u} ${v}`));
    return " ";
  });
  const first = words.search(/\S/);
  return first < 0 ? lines : [`text ${x + first * GLYPH_WIDTH} ${y} ${words.trim()}`, ...lines];
}
