// The Terak's console: what QDEM has printed, with the open choices to click, and the line to type on.
import { stepChoice } from "../../../session/pointing.ts";
import type { Send, View } from "../messages.ts";
import { arrowOf, byId, make, part, setText } from "./dom.ts";

const LINES_KEPT = 1000;
/** How far right of its column a choice's number ends. */
const NUMBER_WIDTH = 3;

/** Columns would be spoilt by wrapping, so a narrow console scrolls them sideways. */
const TABLE_ROW = /\S {2,}\S.* {2,}\S/;
/** A number and a word, or a file's name. A row with figures side by side is a table's. */
const CHOICE = /(?<=^ *| {2})\d+ {2}(\S+(?: \S+)*)/g;
const FIGURES = /\S {2,}[\d.,%-]+ +[\d.,%-]+( |$)/;

const HINTS: Record<View["activity"], string> = {
  asking: "Click a choice, or type an answer.",
  working: "The Terak is working.",
  replaying: "A recording is playing. Type to take over.",
  paused: "The Terak is paused.",
  seeking: "Running again to that moment…",
  over: "QDEM has quit. Enter starts it again.",
};
const CURSOR_HINT = "Pick a colour on the monitor, or with the arrows.";

export class Console {
  readonly #scroller = part("console-screen");
  readonly #log = part("console-lines");
  readonly #prompt = part("prompt");
  readonly #hint = part("console-hint");
  readonly #line = byId("line", HTMLInputElement);
  readonly #send: Send;
  #view?: View;
  readonly #listed: HTMLButtonElement[] = [];

  constructor(send: Send) {
    this.#send = send;
    part("console").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#enter(this.#line.value);
    });
    this.#line.addEventListener("keydown", (event) => this.#press(event));
    this.#line.addEventListener("paste", (event) => this.#paste(event));
    this.#scroller.addEventListener("click", ({ target }) => {
      const choice = target instanceof Element && target.closest("button");
      if (choice) this.#enter(choice.value);
      if (getSelection()?.isCollapsed) this.invite();
    });
    new ResizeObserver(() => this.#scrollToEnd()).observe(this.#scroller);
  }

  /** Takes the focus, unless that would raise a touch keyboard. */
  invite(): void {
    if (matchMedia("(pointer: fine)").matches) this.#line.focus({ preventScroll: true });
  }

  show(view: View): void {
    const { lines, firstLine, openLine, prompt, activity } = view;
    const before = this.#view;
    this.#view = view;
    if (firstLine === 0) this.#log.replaceChildren();
    const rows = lines.map(rowOf);
    this.#log.append(...rows);
    this.#offer(rows, prompt?.choices);
    while (this.#log.childElementCount > LINES_KEPT) this.#log.firstElementChild?.remove();
    setText(this.#prompt, prompt?.text ?? openLine);
    setText(
      this.#hint,
      prompt?.usesCursor && activity === "asking" ? CURSOR_HINT : HINTS[activity],
    );
    if (lines.length > 0 || prompt?.text !== before?.prompt?.text) this.#scrollToEnd();
  }

  /** The latest list is live. An answer that is turned down does not print it again. */
  #offer(rows: readonly HTMLElement[], choices: readonly string[] = []): void {
    for (const row of rows) {
      const buttons = [...row.querySelectorAll("button")];
      if (buttons.at(0)?.textContent.trimStart().startsWith("1 ")) {
        for (const old of this.#listed.splice(0)) old.disabled = true;
      }
      this.#listed.push(...buttons);
    }
    for (const choice of this.#listed) choice.disabled = !choices.includes(choice.value);
  }

  #scrollToEnd(): void {
    this.#scroller.scrollTop = this.#scroller.scrollHeight;
  }

  #enter(line: string): void {
    this.#line.value = "";
    this.#send({ kind: "type", line });
  }

  #press(event: KeyboardEvent): void {
    const line = this.#line;
    const { prompt, activity } = this.#view ?? {};
    const direction = arrowOf(event);
    if (event.key === "Escape" && activity === "asking" && line.value !== "") {
      line.value = "";
    } else if (direction && prompt?.usesCursor && line.value === "") {
      this.#send({ kind: "nudge", direction, length: 1 });
    } else if (direction?.y) {
      line.value = stepChoice(line.value, direction.y, prompt?.choices ?? []);
    } else if (event.key === "PageUp" || event.key === "PageDown") {
      const { clientHeight } = this.#scroller;
      this.#scroller.scrollBy(0, (event.key === "PageUp" ? -0.8 : 0.8) * clientHeight);
    } else {
      return;
    }
    event.preventDefault();
  }

  /** Each whole line of a paste is an answer. */
  #paste(event: ClipboardEvent): void {
    const lines = (event.clipboardData?.getData("text") ?? "").split(/\r?\n/);
    const rest = lines.pop() ?? "";
    if (lines.length === 0) return;
    event.preventDefault();
    for (const line of lines) this.#enter(this.#line.value + line);
    this.#line.value = rest;
  }
}

function rowOf(line: string): HTMLElement {
  const found = FIGURES.test(line) ? [] : [...line.matchAll(CHOICE)];
  if (found.length === 0)
    return make("div", { className: TABLE_ROW.test(line) ? "table" : "" }, line);
  const starts = found.map(({ index }) => Math.max(line.indexOf(" ", index) - NUMBER_WIDTH, 0));
  const buttons = found.map(({ 1: word }, i) => {
    const text = line.slice(starts[i], starts.at(i + 1)).trimEnd();
    const label = text.slice(text.indexOf(`  ${word}`, 1) + 2 + word.length).trimStart();
    const lead = text.slice(0, text.length - label.length);
    return make(
      "button",
      { type: "button", value: word, tabIndex: -1 },
      lead,
      make("span", {}, label),
    );
  });
  return make("div", { className: "choices" }, ...buttons);
}
