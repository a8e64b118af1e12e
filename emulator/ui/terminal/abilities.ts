// Asking a terminal what it can show, and making sense of its replies.
import { spawnSync } from "node:child_process";
import type { Size } from "../../pictures/caption.ts";
import type { ColourDepth } from "../../pictures/escapes.ts";

export type Graphics = "blocks" | "sixel" | "kitty";
export type GraphicsChoice = Graphics | "auto";

/** How long a picture waits for the terminal to say what it can show. */
export const REPLY_MS = 500;
/** How long a later reply is still waited for, so that it is not left for the shell to read. */
export const LATE_REPLY_MS = 3000;

/** A VT340's cell, for a terminal that does not say. */
const USUAL_CELL: Size = { width: 10, height: 20 };
/** The sixels need the palette's 64 colours, and black and white for the cursor. */
const COLOURS_NEEDED = 66;
const SIXEL_ATTRIBUTE = "4";

/** Asks for the size in pixels of a cell, and of the whole text area. */
const SIZE_QUERY = "\x1b[16t\x1b[14t";
/** Some terminals print this query, so the caret then goes back and erases the rest of its line. */
const KITTY_QUERY = "\x1b7\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\\x1b8\x1b[K";
/** Asks for the sixels' present limit, which xterm cuts to its window, and for their greatest. */
const SIXEL_LIMIT_QUERY = "\x1b[?2;1;0S\x1b[?2;4;0S";
const COLOUR_REGISTER_QUERY = "\x1b[?1;1;0S";
/** Every terminal answers this query, so it goes last and its reply ends the wait. */
const ATTRIBUTE_QUERY = "\x1b[c";

/** The first xterm that shows 24-bit colours as they are. */
const DIRECT_COLOUR_XTERM = 331;

/** 24 bits where the terminal is known to have them, or has no TERM as on Windows; else 256 colours. */
export function colourDepth(environment: NodeJS.ProcessEnv = process.env): ColourDepth {
  const { COLORTERM = "", TERM, XTERM_VERSION = "" } = environment;
  if (/^(truecolor|24bit)$/i.test(COLORTERM) || !TERM) return 24;
  if (/direct|truecolor|24bit|kitty|alacritty|ghostty|wezterm|^foot/.test(TERM)) return 24;
  if (environment.TMUX) return tmuxKeepsColours(environment) ? 24 : 8;
  const patch = Number(/\((\d+)\)/.exec(XTERM_VERSION)?.[1]);
  return TERM.startsWith("xterm") && patch >= DIRECT_COLOUR_XTERM ? 24 : 8;
}

/** On a terminal of 256 colours tmux would round our colours, and might give two classes one colour. */
function tmuxKeepsColours(env: NodeJS.ProcessEnv): boolean {
  const features = ["display-message", "-p", "#{?client_name,#{client_termfeatures},RGB}"];
  const { status, stdout } = spawnSync("tmux", features, { env, encoding: "utf8" });
  return status === 0 && stdout.includes("RGB");
}

export class Abilities {
  /** The largest picture in sixels that the terminal will show, if it has said. */
  sixelLimit?: Size;
  readonly #wanted: GraphicsChoice;
  #hasKitty = false;
  #hasSixel = false;
  #colourRegisters = COLOURS_NEEDED;
  #cell?: Size;
  #textArea?: Size;
  #unanswered = 0;
  #askedAt = 0;
  #onAnswer?: () => void;

  constructor(wanted: GraphicsChoice, environment: NodeJS.ProcessEnv) {
    // A multiplexer answers for itself, not for the terminal that it is shown on.
    const isMultiplexed = /^(tmux|screen)/.test(environment.TERM ?? "") || "TMUX" in environment;
    this.#wanted = wanted === "auto" && isMultiplexed ? "blocks" : wanted;
  }

  get isWorthAsking(): boolean {
    return this.#wanted !== "blocks";
  }

  /** Asks what the terminal can show or, after a resize, only its sizes. Pass the replies to `hear`. */
  ask(write: (query: string) => void, about: "all" | "sizes" = "all"): void {
    if (!this.isWorthAsking) return;
    const kinds = this.#wanted === "auto" ? KITTY_QUERY + COLOUR_REGISTER_QUERY : "";
    const limit = this.#wanted === "kitty" ? "" : SIXEL_LIMIT_QUERY;
    write((about === "all" ? kinds + limit : "") + SIZE_QUERY + ATTRIBUTE_QUERY);
    this.#unanswered++;
    this.#askedAt = performance.now();
  }

  /** Waits until the terminal has answered, or has had so many milliseconds since it was asked. */
  async untilAnswered(patience: number): Promise<void> {
    if (this.#unanswered === 0) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#onAnswer = resolve;
      timer = setTimeout(resolve, Math.max(this.#askedAt + patience - performance.now(), 0));
    });
    clearTimeout(timer);
  }

  /** No more replies will be read. */
  giveUp(): void {
    this.#unanswered = 0;
    this.#onAnswer?.();
  }

  /** The graphics for a pane. Sixels cannot be placed unless a cell's size is known. */
  get graphics(): Graphics {
    const isUnplaceable =
      this.#wanted === "auto" && this.printedGraphics === "sixel" && !this.isMeasured;
    return isUnplaceable ? "blocks" : this.printedGraphics;
  }

  /** The graphics for a command's picture, which has rows of its own. */
  get printedGraphics(): Graphics {
    if (this.#wanted !== "auto") return this.#wanted;
    if (this.#hasKitty) return "kitty";
    const hasColours = this.#colourRegisters >= COLOURS_NEEDED;
    return this.#hasSixel && hasColours ? "sixel" : "blocks";
  }

  get isMeasured(): boolean {
    return (this.#cell ?? this.#textArea) !== undefined;
  }

  /** A cell's size in pixels, in a window of so many cells. */
  cell(window: Size): Size {
    if (this.#cell || !this.#textArea) return this.#cell ?? USUAL_CELL;
    return {
      width: Math.max(Math.floor(this.#textArea.width / window.width), 1),
      height: Math.max(Math.floor(this.#textArea.height / window.height), 1),
    };
  }

  /** False if the sequence is no reply to our queries, and so must be a key. */
  hear(reply: string): boolean {
    const numbers = reply.match(/\d+/g) ?? [];
    const [, height, width] = numbers.map(Number);
    if (reply.startsWith("_Gi=31;OK")) this.#hasKitty = true;
    if (/^\[\?1;0;\d+S$/.test(reply)) this.#colourRegisters = Number(numbers[2]);
    if (/^\[\?2;0(;[1-9]\d*){2}S$/.test(reply)) {
      // What is too high for the window can scroll, but what is too wide is cut off.
      const [, , across, down] = numbers.map(Number);
      const { width: widest = Infinity, height: highest = 0 } = this.sixelLimit ?? {};
      this.sixelLimit = { width: Math.min(across, widest), height: Math.max(down, highest) };
    }
    if (/^\[6(;[1-9]\d?\d?){2}t$/.test(reply)) this.#cell = { width, height };
    if (/^\[4(;[1-9]\d{0,4}){2}t$/.test(reply)) this.#textArea = { width, height };
    if (/^\[\?[\d;]*c$/.test(reply)) {
      this.#hasSixel = numbers.slice(1).includes(SIXEL_ATTRIBUTE);
      if (--this.#unanswered <= 0) this.giveUp();
    }
    return /^(_G|\[\?|\[[46];[\d;]*t$)/.test(reply);
  }
}
