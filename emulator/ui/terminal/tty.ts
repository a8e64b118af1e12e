// The terminal itself: its modes, its input, and the blessed screen that draws the text.
import { PassThrough } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import blessed, { type Widgets } from "blessed";
import { InputDecoder, type TerminalEvent } from "./input.ts";
import type { Size } from "../../pictures/caption.ts";
import type { Panes } from "./layout.ts";
import { moveTo } from "../../pictures/escapes.ts";
import type { Point } from "./viewport.ts";

export type PaneTexts = Partial<Record<keyof Panes, readonly string[]>>;

/** The terminal's modes for mouse buttons, dragging, SGR mouse reports and bracketed paste. */
const MODES = [1000, 1002, 1006, 2004];
/** How long a lone ESC waits to become a sequence. */
const ESCAPE_MS = 50;
const BLESSED_SIGNALS = ["SIGINT", "SIGQUIT", "SIGTERM"] as const;
const [HIDE_CARET, SHOW_CARET] = ["\x1b[?25l", "\x1b[?25h"];

/** Holds the terminal from its construction until `close`. */
export class Tty {
  readonly #screen = openScreen();
  readonly #boxes = new Map<string, Widgets.BoxElement>();
  readonly #utf8 = new StringDecoder();
  readonly #decoder = new InputDecoder();
  readonly #onEvents: (events: TerminalEvent[]) => void;
  #pause?: NodeJS.Timeout;
  #caret = "";

  constructor(onEvents: (events: TerminalEvent[]) => void) {
    this.#onEvents = onEvents;
    process.stdin.setRawMode(true).on("data", this.#read).resume();
    this.write(MODES.map((mode) => `\x1b[?${mode}h`).join(""));
  }

  get size(): Size {
    return { width: process.stdout.columns || 80, height: process.stdout.rows || 24 };
  }

  write(text: string): void {
    this.#screen.program.flush();
    if (text !== "") process.stdout.write(text);
  }

  /** Empties the screen and gives each pane a box. */
  lay(panes: Panes): void {
    for (const box of this.#boxes.values()) box.destroy();
    this.#boxes.clear();
    for (const [name, { x, y, width, height }] of Object.entries({ ...panes })) {
      if (height < 1) continue;
      const place = { left: x, top: y, width, height };
      this.#boxes.set(
        name,
        blessed.box({ parent: this.#screen, ...place, tags: false, wrap: false }),
      );
    }
    const { program } = this.#screen;
    [program.cols, program.rows] = [this.size.width, this.size.height];
    this.write("\x1b[r");
    this.#screen.realloc();
    this.#caret = "";
  }

  /** blessed sends the text that has changed. It knows nothing of the picture, and leaves its cells. */
  show(texts: PaneTexts, picture: string, caret: Point): void {
    for (const [name, rows] of Object.entries(texts))
      this.#boxes.get(name)?.setContent(rows.join("\n"));
    this.#screen.render();
    const place = moveTo(caret.x, caret.y);
    if (picture === "" && place === this.#caret) return this.write("");
    this.#caret = place;
    this.write(HIDE_CARET + picture + place + SHOW_CARET);
  }

  close(): void {
    clearTimeout(this.#pause);
    this.write(MODES.map((mode) => `\x1b[?${mode}l`).join(""));
    this.#screen.destroy();
    process.stdin.off("data", this.#read).pause().setRawMode(false);
  }

  readonly #read = (chunk: Buffer): void => {
    clearTimeout(this.#pause);
    const events = this.#decoder.read(this.#utf8.write(chunk));
    if (this.#decoder.isWaiting) {
      // After a busy spell timers run before reads, so a second timer lets waiting input in first.
      const giveUp = (): void => this.#onEvents(this.#decoder.pause());
      this.#pause = setTimeout(() => (this.#pause = setTimeout(giveUp, 1)), ESCAPE_MS);
    }
    this.#onEvents(events);
  };
}

function openScreen(): Widgets.Screen {
  // blessed cannot parse today's terminfo and prints errors, so it is made to use its own copy.
  (blessed as unknown as { Tput: { ipaths: string[] } }).Tput.ipaths.length = 0;
  const ours = new Set(BLESSED_SIGNALS.flatMap((signal) => process.listeners(signal)));
  const screen = blessed.screen({
    input: new PassThrough(),
    terminal: "xterm-256color",
    fullUnicode: true,
    forceUnicode: true,
  });
  // blessed's handlers would exit with 0 on a signal.
  for (const signal of BLESSED_SIGNALS) {
    for (const listener of process.listeners(signal))
      if (!ours.has(listener)) process.off(signal, listener);
  }
  // Otherwise arrows and dots go out in the VT100's line-drawing set.
  Object.assign(screen.tput, { brokenACS: true });
  // On a resize, blessed would redraw the old layout at once.
  screen.program.removeAllListeners("resize");
  return screen;
}
