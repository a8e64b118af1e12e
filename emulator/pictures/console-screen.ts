// The console's monitor: 80 x 24 characters that obey a VT100's escapes. @xterm/headless does the
// work, and is loaded only when a screen is opened.
import type { IBufferCell, Terminal } from "@xterm/headless";

export const CONSOLE_COLUMNS = 80;
export const CONSOLE_ROWS = 24;

/** Neighbouring characters that look alike. */
export interface Span {
  readonly text: string;
  readonly bold: boolean;
  readonly underline: boolean;
  readonly inverse: boolean;
  /** One of a terminal's 256 colours, if the guest chose one. */
  readonly ink?: number;
  readonly paper?: number;
}

/** A row has no blank cells at its end. */
export type ConsoleRow = readonly Span[];

export interface Caret {
  readonly column: number;
  readonly row: number;
}

export interface ConsoleScreenOptions {
  /** How many rows are kept after they have scrolled off the top. */
  readonly scrollback?: number;
  /** Gets the keys with which a terminal answers a question, such as where its caret is. */
  readonly onReply?: (keys: Uint8Array) => void;
}

export const textOfRow = (row: ConsoleRow): string => row.map(({ text }) => text).join("");

export class ConsoleScreen {
  /** Grows with every write, so that a front end can tell whether to paint again. */
  version = 0;
  /** How often the guest has rung the bell. */
  bells = 0;

  private constructor(private readonly terminal: Terminal) {
    terminal.onBell(() => this.bells++);
  }

  static async open({
    scrollback = 1000,
    onReply,
  }: ConsoleScreenOptions = {}): Promise<ConsoleScreen> {
    const { Terminal } = await loadXterm();
    const terminal = new Terminal({
      cols: CONSOLE_COLUMNS,
      rows: CONSOLE_ROWS,
      scrollback,
      allowProposedApi: true,
      logLevel: "off",
    });
    terminal.onData((reply) => {
      if (reply !== "") onReply?.(new TextEncoder().encode(reply));
    });
    return new ConsoleScreen(terminal);
  }

  /** Takes UTF-8, and shows it at once. A line feed does not return the carriage. */
  write(bytes: Uint8Array | string): void {
    if (bytes.length === 0) return;
    // xterm puts a write off until a timer fires, unless it is the first after a key.
    this.terminal.input("");
    this.terminal.write(bytes);
    this.version++;
  }

  get caret(): Caret {
    const { cursorX, cursorY } = this.terminal.buffer.active;
    return { column: Math.min(cursorX, CONSOLE_COLUMNS - 1), row: cursorY };
  }

  /** How many rows of scrollback lie above the screen. */
  get rowsAbove(): number {
    return this.terminal.buffer.active.baseY;
  }

  /** Whether the guest has asked for arrow keys as `ESC O A`, in place of `ESC [ A`. */
  get wantsApplicationArrows(): boolean {
    return this.terminal.modes.applicationCursorKeysMode;
  }

  /** Whether the guest has asked for the keypad's keys as sequences, in place of digits. */
  get wantsApplicationKeypad(): boolean {
    return this.terminal.modes.applicationKeypadMode;
  }

  /** `count` rows from row `first`. The screen's top row is 0, and the scrollback's are negative. */
  rows(first = 0, count = CONSOLE_ROWS): ConsoleRow[] {
    return Array.from({ length: count }, (_, i) => this.#row(this.rowsAbove + first + i));
  }

  /** The screen's 24 rows as plain text. */
  lines(): string[] {
    return this.rows().map(textOfRow);
  }

  #row(index: number): ConsoleRow {
    const buffer = this.terminal.buffer.active;
    const line = index >= 0 && index < buffer.length ? buffer.getLine(index) : undefined;
    const cells = Array.from({ length: CONSOLE_COLUMNS }, (_, x) => line?.getCell(x) ?? []).flat();
    const spans: Span[] = [];
    for (const cell of cells.slice(0, cells.findLastIndex(isMarked) + 1)) {
      // The right half of a wide character has no width.
      if (cell.getWidth() === 0) continue;
      const [span, last] = [spanOf(cell), spans.at(-1)];
      if (!last || !lookAlike(last, span)) spans.push(span);
      else spans[spans.length - 1] = { ...last, text: last.text + span.text };
    }
    return spans;
  }
}

function isMarked(cell: IBufferCell): boolean {
  const isBlank = cell.getChars().trim() === "";
  return !isBlank || cell.isInverse() !== 0 || cell.isUnderline() !== 0 || cell.isBgPalette();
}

function spanOf(cell: IBufferCell): Span {
  return {
    text: cell.getChars() || " ",
    bold: cell.isBold() !== 0,
    underline: cell.isUnderline() !== 0,
    inverse: cell.isInverse() !== 0,
    ink: cell.isFgPalette() ? cell.getFgColor() : undefined,
    paper: cell.isBgPalette() ? cell.getBgColor() : undefined,
  };
}

const LOOKS = ["bold", "underline", "inverse", "ink", "paper"] as const;
const lookAlike = (a: Span, b: Span): boolean => LOOKS.every((look) => a[look] === b[look]);

let xterm: Promise<{ Terminal: typeof Terminal }> | undefined;

function loadXterm(): Promise<{ Terminal: typeof Terminal }> {
  // While it loads, xterm looks into `window`, which a web worker lacks.
  const lacksWindow = !("window" in globalThis) && "WorkerGlobalScope" in globalThis;
  if (lacksWindow && !xterm) Reflect.set(globalThis, "window", globalThis);
  xterm ??= import("@xterm/headless").then((loaded) => {
    if (lacksWindow) Reflect.deleteProperty(globalThis, "window");
    return loaded.default;
  });
  return xterm;
}
