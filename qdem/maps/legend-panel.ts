// The white panel beside a map: lines of text and swatches that flow down its columns.
import type { Pen } from "../../emulator/hardware/colour/pen.ts";
import { GLYPH_HEIGHT, GLYPH_WIDTH } from "../../roms/font.ts";
import type { Rectangle } from "../data/grid-source.ts";
import { LEGEND_WIDTH } from "../procedures/rules/placing.ts";

interface KeyEntry {
  readonly colour: number;
  readonly label: string;
}

const MARGIN = 8;
const LINE_HEIGHT = GLYPH_HEIGHT + 2;
const SWATCH_WIDTH = 3 * GLYPH_WIDTH;
const SWATCH_LETTERS = 4;

export class LegendPanel {
  readonly #pen: Pen;
  readonly #area: Rectangle;
  readonly #ink: number;
  readonly #rows: number;
  readonly #lines: number;
  readonly #letters: number;
  /** The next line to be written. */
  line = 0;

  constructor(pen: Pen, area: Rectangle, ink: number) {
    this.#pen = pen;
    this.#area = area;
    this.#ink = ink;
    this.#rows = Math.floor((area.height - MARGIN) / LINE_HEIGHT);
    this.#lines = this.#rows * Math.ceil(area.width / LEGEND_WIDTH);
    this.#letters = Math.floor((Math.min(area.width, LEGEND_WIDTH) - 2 * MARGIN) / GLYPH_WIDTH);
  }

  get linesLeft(): number {
    return Math.max(this.#lines - this.line, 0);
  }

  /** At spaces. The last of `mostLines` holds all the rest, and is cut when it is written. */
  wrap(text: string, mostLines: number): string[] {
    const pattern = new RegExp(`\\S.{0,${this.#letters - 1}}(?=\\s|$)|\\S{${this.#letters}}`, "gu");
    const lines = [...(text.match(pattern) ?? [])];
    if (lines.length > mostLines) lines.push(lines.splice(mostLines - 1).join(" "));
    return lines;
  }

  write(text: string, { bold = false, mostLines = 2 } = {}): void {
    for (const line of this.wrap(text, mostLines)) {
      this.#nextLine((x, y) => {
        this.#pen.text(x, y, cut(line, this.#letters));
        if (bold) this.#pen.text(x + 1, y, cut(line, this.#letters));
      });
    }
  }

  /** A blank line, where the panel is tall enough to spare one. */
  space(): void {
    if (this.#area.height > this.#area.width) this.line++;
  }

  /** Where the entries outnumber the lines left, every second or third one stands for the rest. */
  key(entries: readonly KeyEntry[]): void {
    const stride = Math.ceil(entries.length / Math.max(this.linesLeft, 1));
    for (const { colour, label } of entries.filter((_, i) => i % stride === 0)) {
      this.#nextLine((x, y) => {
        this.#pen.text(
          x + SWATCH_LETTERS * GLYPH_WIDTH,
          y,
          cut(label, this.#letters - SWATCH_LETTERS),
        );
        this.#swatch(x, y, SWATCH_WIDTH, colour);
      });
    }
  }

  /** The colours side by side on one line. */
  ramp(colours: readonly number[]): void {
    const width = Math.floor((this.#letters * GLYPH_WIDTH - 1) / colours.length);
    this.#nextLine((x, y) => {
      colours.forEach((colour, i) => this.#swatch(x + i * width, y, width, colour));
    });
  }

  #nextLine(draw: (x: number, y: number) => void): void {
    if (this.linesLeft === 0) return;
    this.#pen.setColour(this.#ink);
    draw(
      this.#area.x + MARGIN + Math.floor(this.line / this.#rows) * LEGEND_WIDTH,
      this.#area.y + MARGIN + (this.line % this.#rows) * LINE_HEIGHT,
    );
    this.line++;
  }

  /** The outline is four lines, as ORed colours cannot paint over one another. */
  #swatch(left: number, top: number, width: number, colour: number): void {
    const [right, bottom] = [left + width, top + GLYPH_HEIGHT - 1];
    this.#pen.setColour(this.#ink);
    for (const y of [top, bottom]) this.#pen.line(left, y, right, y);
    for (const x of [left, right]) this.#pen.line(x, top, x, bottom);
    this.#pen.setColour(colour);
    this.#pen.box(left + 1, top + 1, right - 1, bottom - 1);
  }
}

function cut(text: string, letters: number): string {
  return text.length > letters ? `${text.slice(0, letters - 3)}...` : text;
}
