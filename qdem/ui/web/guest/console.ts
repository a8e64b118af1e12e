// A guest's console on the page: 80 x 24 characters, and raw keys.
import type { ConsoleRow, Span } from "../../../../emulator/pictures/console-screen.ts";
import { make, part, setText } from "../page/dom.ts";
import type { Arrow, ConsoleView, GuestRequest } from "./messages.ts";

const NAMED_KEYS = new Map([
  ["Enter", "\r"],
  ["Backspace", "\b"],
  ["Tab", "\t"],
  ["Escape", "\x1b"],
  ["Delete", "\x7f"],
]);
const ARROWS = new Map<string, Arrow>([
  ["ArrowUp", "up"],
  ["ArrowDown", "down"],
  ["ArrowRight", "right"],
  ["ArrowLeft", "left"],
]);
/** For a touch screen, whose keyboard lacks most of these. */
const BUTTONS = { Esc: "\x1b", "^C": "\x03", "^D": "\x04", Enter: "\r" };

export class GuestConsole {
  readonly element: HTMLElement;

  readonly #above = make("div");
  readonly #rows = make("div", { id: "guest-rows", role: "log" });
  readonly #caret = make("i", { id: "guest-caret" });
  /** It takes the keys, a paste and a phone's keyboard, and is kept empty. */
  readonly #input = make("textarea", {
    id: "guest-keys",
    autocapitalize: "none",
    spellcheck: false,
    ariaLabel: "The console's keyboard. Shift and Tab leaves it.",
  });
  readonly #screen = make("div", { id: "guest-screen" });

  /** `signal` ends its listening to the rest of the page. */
  constructor(
    private readonly send: (request: GuestRequest) => void,
    signal: AbortSignal,
  ) {
    const input = this.#input;
    this.#screen.append(
      this.#above,
      make("div", { id: "guest-grid" }, this.#rows, this.#caret, input),
    );
    this.#screen.addEventListener("click", () => getSelection()?.isCollapsed && this.focus());
    input.addEventListener(
      "input",
      (event) => (event instanceof InputEvent && event.isComposing) || this.#takeText(),
    );
    input.addEventListener("compositionend", () => this.#takeText());
    // Before the exhibit's own handlers, to which Escape and the arrows mean other things.
    addEventListener("keydown", (event) => this.#press(event), { capture: true, signal });
    const buttons = Object.entries(BUTTONS).map(([label, text]) =>
      make(
        "button",
        {
          type: "button",
          onclick: () => {
            send({ kind: "keys", text });
            this.focus();
          },
        },
        label,
      ),
    );
    const chin = make(
      "div",
      { className: "chin" },
      make("span", {}, make("b", {}, "8510/b console")),
      ...buttons,
    );
    this.element = make("div", { id: "guest-console", className: "case" }, this.#screen, chin);
  }

  focus(): void {
    this.#input.focus({ preventScroll: true });
  }

  show({ above, rows, caret }: ConsoleView): void {
    setText(this.#above, above);
    this.#rows.replaceChildren(...rows.map(rowElement));
    this.#screen.style.setProperty("--column", String(caret.column));
    this.#screen.style.setProperty("--row", String(caret.row));
    this.#screen.scrollTop = this.#screen.scrollHeight;
  }

  #takeText(): void {
    const text = this.#input.value.replaceAll("\n", "\r");
    this.#input.value = "";
    if (text !== "") this.send({ kind: "keys", text });
  }

  /** Keys count at the console, and at the picture, where a click leaves the focus. */
  #press(event: KeyboardEvent): void {
    if (event.target !== this.#input && event.target !== part("glass")) return;
    const arrow = ARROWS.get(event.key);
    const text = textOf(event);
    if (arrow) this.send({ kind: "arrow", arrow, isQuick: event.shiftKey });
    else if (text !== undefined) this.send({ kind: "keys", text });
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}

/** Undefined for a key that is the browser's: Ctrl-V pastes, and Shift and Tab moves the focus. */
function textOf(event: KeyboardEvent): string | undefined {
  const { key, shiftKey, metaKey, altKey, isComposing } = event;
  const isControl = event.ctrlKey && !altKey;
  if (metaKey || isComposing || (key === "Tab" && shiftKey)) return undefined;
  if (key.length > 1) return NAMED_KEYS.get(key);
  if (!isControl) return key;
  const isSent = /^[@-_a-z]$/.test(key) && key !== "v" && !(shiftKey && /[a-z]/i.test(key));
  return isSent ? String.fromCharCode(key.charCodeAt(0) & 0x1f) : undefined;
}

function rowElement(row: ConsoleRow): HTMLElement {
  const looks = (span: Span): string =>
    (["bold", "underline", "inverse"] as const).filter((look) => span[look]).join(" ");
  return make("div", {}, ...row.map((span) => make("span", { className: looks(span) }, span.text)));
}
