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
  readonly action: "press" | "drag" | "wheel-up" | "wheel-down" | "other";
  /** From 0, at the top left. */
  readonly column: number;
  readonly row: number;
}

type Meaning =
  | Key
  | Mouse
  | { readonly kind: "text"; readonly text: string }
  /** A sequence that is no key of ours, without its first ESC. */
  | { readonly kind: "reply"; readonly text: string };

/** `raw` is what was typed or pasted, for a guest that reads the keys itself. */
export type TerminalEvent = Meaning & { readonly raw: string };

const ESC = "\x1b";
// Sequences as they stand after their ESC. The Linux console spells F1 to F5 with two brackets, and
// rxvt ends a shifted key with "$". A terminal without SGR mouse reports sends "[M" and three bytes.
const WHOLE_SEQUENCE =
  /^(?:\[\[[A-E]|\[\d+\$|\[M.{3}|\[(?![[M])[0-?]*[ -/]*[@-~]|O\d?[A-Za-z]|_G[ -~]*\p{Cc}\\)/u;
const PART_SEQUENCE = /^(?:\[\[|\[M.{0,2}|\[(?!\d+\$)[0-?]*[ -/]*|O\d?|_(?:G[ -~]*\p{Cc}?)?)?$/u;
const KEY_SEQUENCE = /^[[O](\[?\d*?)(?:;(\d+))?([A-Z~])$/;
const MOUSE_REPORT = /^\[<(\d+);(\d+);(\d+)([Mm])$/;
/** An old mouse report adds this to each of its numbers. */
const OLD_MOUSE_OFFSET = 32;
/** What the keypad types, where it sends "Oj" to "Oy". */
const KEYPAD = "*+,-./0123456789";
const [PASTE_START, PASTE_END] = ["[200~", "[201~"];

const SEQUENCE_KEYS: Partial<Record<string, string>> = {
  ...{ A: "up", B: "down", C: "right", D: "left", H: "home", F: "end", Z: "tab", M: "enter" },
  ...{ "1~": "home", "7~": "home", "4~": "end", "8~": "end", "3~": "delete" },
  ...{ "5~": "page-up", "6~": "page-down" },
  ...{ P: "f1", Q: "f2", R: "f3", S: "f4", "11~": "f1", "12~": "f2", "13~": "f3", "14~": "f4" },
  ...{ "[A": "f1", "[B": "f2", "[C": "f3", "[D": "f4", "[E": "f5", "15~": "f5" },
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
    return first === ESC ? [{ kind: "key", name: "escape", raw: ESC }, ...this.read(text)] : [];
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
    return { ...this.#meaningOf(token, endsLinePair), raw: token };
  }

  #meaningOf(token: string, endsLinePair: boolean): Meaning {
    const isSequence = token.startsWith(ESC) && token !== ESC;
    if (endsLinePair || (isSequence && this.#isPasting)) return { kind: "text", text: "" };
    if (isSequence) return mouseReport(token.slice(1)) ?? keySequence(token.slice(1));
    if (!/\p{Cc}/u.test(token)) return { kind: "text", text: token };
    const name = CONTROL_KEYS[token] ?? `ctrl-${String.fromCharCode(token.charCodeAt(0) + 96)}`;
    const isLiteral = this.#isPasting && name !== "enter" && name !== "ctrl-c";
    return isLiteral ? { kind: "text", text: " " } : { kind: "key", name };
  }
}

function mouseReport(text: string): Mouse | undefined {
  const report = MOUSE_REPORT.exec(text);
  if (!report && !text.startsWith("[M")) return undefined;
  const [button, column, row] = report
    ? report.slice(1, 4).map(Number)
    : Array.from(text.slice(2), (byte) => byte.charCodeAt(0) - OLD_MOUSE_OFFSET);
  const isRelease = report?.[4] === "m";
  const action = (isRelease ? undefined : MOUSE_ACTIONS[button & ~MOUSE_MODIFIER_BITS]) ?? "other";
  return { kind: "mouse", action, column: column - 1, row: row - 1 };
}

function keySequence(text: string): Meaning {
  if (/^O[j-y]$/.test(text)) {
    return { kind: "text", text: KEYPAD[text.charCodeAt(1) - "j".charCodeAt(0)] };
  }
  const [, number = "", modifiers = "1", final = ""] = KEY_SEQUENCE.exec(asXterm(text)) ?? [];
  const name = SEQUENCE_KEYS[final === "~" || number === "[" ? number + final : final];
  if (name === undefined) return { kind: "reply", text };
  if (modifiers === "1") return { kind: "key", name };
  return { kind: "key", name, modifier: modifiers === "2" ? "shift" : "control" };
}

/** rxvt marks Shift and Ctrl by a key's last character, where xterm has a number. */
function asXterm(text: string): string {
  const last = text.slice(-1);
  if (/^[[O][a-d]$/.test(text)) return `[1;${text.startsWith("O") ? 5 : 2}${last.toUpperCase()}`;
  return /^\[\d+[$^@]$/.test(text) ? `${text.slice(0, -1)};${last === "$" ? 2 : 5}~` : text;
}
