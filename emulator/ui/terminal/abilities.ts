// Asking a terminal what it can show, and making sense of its replies.
import { spawnSync } from "node:child_process";
import type { Size } from "../../pictures/caption.ts";
import type { ColourDepth } from "../../pictures/escapes.ts";

export type Graphics = "blocks" | "sixel" | "kitty";
export type GraphicsChoice = Graphics | "auto";

/** How long a picture waits for the terminal to say what it can show. */
export const REPLY_MS = 500;

/** A VT340's, for a terminal that does not say. */
const USUAL_CELL: Size = { width: 10, height: 20 };
/** The palette, and black and white for the cursor. */
const COLOURS_NEEDED = 66;
const SIXEL_ATTRIBUTE = "4";

/** The size of a cell in pixels, and that of the whole text area. */
export const SIZE_QUERY = "\x1b[16t\x1b[14t";
const KITTY_QUERY = "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\";
const COLOUR_REGISTER_QUERY = "\x1b[?1;1;0S";
/** Every terminal answers this one, so it goes last and its reply ends the wait. */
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

/** On a terminal of 256 colours tmux would round ours, and might give two classes one colour. */
function tmuxKeepsColours(env: NodeJS.ProcessEnv): boolean {
  const features = ["display-message", "-p", "#{?client_name,#{client_termfeatures},RGB}"];
  const { status, stdout } = spawnSync("tmux", features, { env, encoding: "utf8" });
  return status === 0 && stdout.includes("RGB");
}

export class Abilities {
  hasAnswered = false;
  readonly #wanted: GraphicsChoice;
  #hasKitty = false;
  #hasSixel = false;
  #colourRegisters = COLOURS_NEEDED;
  #cell?: Size;
  #textArea?: Size;

  constructor(wanted: GraphicsChoice, environment: NodeJS.ProcessEnv) {
    // A multiplexer answers for itself, not for the terminal that it is shown on.
    const isMultiplexed = /^(tmux|screen)/.test(environment.TERM ?? "") || "TMUX" in environment;
    this.#wanted = wanted === "auto" && isMultiplexed ? "blocks" : wanted;
  }

  /** Empty if there is nothing to learn. */
  get query(): string {
    if (this.#wanted === "blocks") return "";
    const kinds = this.#wanted === "auto" ? KITTY_QUERY + COLOUR_REGISTER_QUERY : "";
    return kinds + SIZE_QUERY + ATTRIBUTE_QUERY;
  }

  /** For the menu, with text around it. Sixels cannot be placed unless a cell's size is known. */
  get graphics(): Graphics {
    const isUnplaceable =
      this.#wanted === "auto" && this.printedGraphics === "sixel" && !this.isMeasured;
    return isUnplaceable ? "blocks" : this.printedGraphics;
  }

  /** For a command's picture, which has rows of its own. */
  get printedGraphics(): Graphics {
    if (this.#wanted !== "auto") return this.#wanted;
    if (this.#hasKitty) return "kitty";
    const hasColours = this.#colourRegisters >= COLOURS_NEEDED;
    return this.#hasSixel && hasColours ? "sixel" : "blocks";
  }

  get isMeasured(): boolean {
    return (this.#cell ?? this.#textArea) !== undefined;
  }

  /** In pixels, for a window of so many cells. */
  cell(window: Size): Size {
    if (this.#cell || !this.#textArea) return this.#cell ?? USUAL_CELL;
    return {
      width: Math.max(Math.floor(this.#textArea.width / window.width), 1),
      height: Math.max(Math.floor(this.#textArea.height / window.height), 1),
    };
  }

  hear(reply: string): void {
    const numbers = reply.match(/\d+/g) ?? [];
    const [, height, width] = numbers.map(Number);
    if (reply.startsWith("_Gi=31;OK")) this.#hasKitty = true;
    if (/^\[\?1;0;\d+S$/.test(reply)) this.#colourRegisters = Number(numbers[2]);
    if (/^\[6(;[1-9]\d?\d?){2}t$/.test(reply)) this.#cell = { width, height };
    if (/^\[4(;[1-9]\d{0,4}){2}t$/.test(reply)) this.#textArea = { width, height };
    if (/^\[\?[\d;]*c$/.test(reply)) {
      this.#hasSixel = numbers.slice(1).includes(SIXEL_ATTRIBUTE);
      this.hasAnswered = true;
    }
  }
}
