// What a terminal sends, as events. blessed's own reader loses mouse reports that share a read,
// and takes pastes and the terminal's replies for typing.

export interface Key {
  readonly kind: "key";
  /** Such as "enter", "left", "f2" or "ctrl-c". */
  readonly name: string;
  readonly modifier?: "shift" | "control";
}

export interface Mouse {
  readonly kind: "mouse";
  readonly action: "press" | "drag" | "wheel-up" | "wheel-down";
  /** From 0, at the top left. */
  readonly column: number;
  readonly row: number;
}

export type TerminalEvent =
  | Key
  | Mouse
  | { readonly kind: "text"; readonly text: string }
  /** A sequence that is no key, without its first ESC. */
  | { readonly kind: "reply"; readonly text: string };

const ESC = "\x1b";
/** Sequences as they stand after their ESC. The Linux console spells F1 to F5 with two brackets. */
const WHOLE_SEQUENCE = /^(?:\[\[[A-E]|\[(?!\[)[0-?]*[ -/]*[@-~]|O\d?[A-Z]|_G[ -~]*\p{Cc}\\)/u;
const PART_SEQUENCE = /^(?:\[\[|\[[0-?]*[ -/]*|O\d?|_(?:G[ -~]*\p{Cc}?)?)?$/u;
const KEY_SEQUENCE = /^[[O](\[?\d*?)(?:;(\d+))?([A-Z~])$/;
const MOUSE_REPORT = /^\[<(\d+);(\d+);(\d+)M$/;
const [PASTE_START, PASTE_END] = ["[200~", "[201~"];

const SEQUENCE_KEYS: Partial<Record<string, string>> = {
  ...{ A: "up", B: "down", C: "right", D: "left", H: "home", F: "end", Z: "tab", M: "enter" },
  ...{ "1~": "home", "7~": "home", "4~": "end", "8~": "end", "3~": "delete" },
  ...{ "5~": "page-up", "6~": "page-down" },
  ...{ P: "f1", Q: "f2", R: "f3", S: "f4", "11~": "f1", "12~": "f2", "13~": "f3", "14~": "f4" },
  ...{ "[A": "f1", "[B": "f2", "[C": "f3", "[D": "f4" },
};
const CONTROL_KEYS: Partial<Record<string, string>> = {
  ...{ "\r": "enter", "\n": "enter", "\t": "tab", [ESC]: "escape" },
  ...{ "\b": "backspace", "\x7f": "backspace" },
};
const MOUSE_ACTIONS: Partial<Record<number, Mouse["action"]>> = {
  0: "press",
  32: "drag",
  64: "wheel-up",
  65: "wheel-down",
};
const MOUSE_MODIFIER_BITS = 4 | 8 | 16;

export class InputDecoder {
  #rest = "";
  #isPasting = false;
  #followsReturn = false;

  /** The input ends in what may be the start of a sequence, or may be the Escape key. */
  get isWaiting(): boolean {
    return this.#rest !== "";
  }

  read(chunk: string): TerminalEvent[] {
    const events: TerminalEvent[] = [];
    this.#rest += chunk;
    while (this.#rest !== "") {
      if (this.#rest.startsWith(ESC) && PART_SEQUENCE.test(this.#rest.slice(1))) break;
      const event = this.#next();
      if (event) events.push(event);
    }
    return events;
  }

  /** Call when the input has paused. A lone ESC was the key; a longer start still awaits its end. */
  pause(): TerminalEvent[] {
    if (this.#isPasting || this.#rest.length > 2 || this.#rest === `${ESC}[`) return [];
    const [first, text] = [this.#rest.charAt(0), this.#rest.slice(1)];
    this.#rest = "";
    return first === ESC ? [{ kind: "key", name: "escape" }, ...this.read(text)] : [];
  }

  #next(): TerminalEvent | undefined {
    const sequence = this.#rest.startsWith(ESC) && WHOLE_SEQUENCE.exec(this.#rest.slice(1))?.[0];
    const token = sequence ? ESC + sequence : (/^\P{Cc}+/u.exec(this.#rest)?.[0] ?? this.#rest[0]);
    const endsLinePair = token === "\n" && this.#followsReturn;
    this.#rest = this.#rest.slice(token.length);
    this.#followsReturn = token === "\r";

    if (sequence === PASTE_START || sequence === PASTE_END) {
      this.#isPasting = sequence === PASTE_START;
      return undefined;
    }
    if (sequence) return this.#isPasting ? undefined : sequenceEvent(sequence);
    if (!/\p{Cc}/u.test(token)) return { kind: "text", text: token };
    if (endsLinePair) return undefined;
    const name = CONTROL_KEYS[token] ?? `ctrl-${String.fromCharCode(token.charCodeAt(0) + 96)}`;
    const isLiteral = this.#isPasting && name !== "enter" && name !== "ctrl-c";
    return isLiteral ? { kind: "text", text: " " } : { kind: "key", name };
  }
}

function sequenceEvent(text: string): TerminalEvent {
  const [button, column, row] = MOUSE_REPORT.exec(text)?.slice(1).map(Number) ?? [-1];
  const action = MOUSE_ACTIONS[button & ~MOUSE_MODIFIER_BITS];
  if (action) return { kind: "mouse", action, column: column - 1, row: row - 1 };

  const [, number = "", modifiers = "1", final = ""] = KEY_SEQUENCE.exec(text) ?? [];
  const name = SEQUENCE_KEYS[final === "~" || number === "[" ? number + final : final];
  if (name === undefined) return { kind: "reply", text };
  if (modifiers === "1") return { kind: "key", name };
  return { kind: "key", name, modifier: modifiers === "2" ? "shift" : "control" };
}
