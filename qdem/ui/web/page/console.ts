// The Terak's console: what QDEM has printed, with the open choices to click, and the line to type on.
import type { ChoicePlace } from "../../../session/dialogue/question.ts";
import { stepChoice } from "../../../session/pointing.ts";
import type { ConsoleLine, Send, View } from "../messages.ts";
import { arrowOf, byId, isDoubleClick, isRepeatedClick, make, part, setText } from "./dom.ts";

const LINES_KEPT = 1000;
/** Wrapping would spoil a line that has columns, so a narrow console scrolls it sideways. */
const COLUMNS = /\S {2,}\S.* {2,}\S/;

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
  readonly #form = part("console");
  readonly #scroller = part("console-screen");
  readonly #log = part("console-lines");
  readonly #prompt = part("prompt");
  readonly #hint = part("console-hint");
  readonly #line = byId("line", HTMLInputElement);
  readonly #send: Send;
  #view?: View;
  /** The number of the line that will be printed next. */
  #nextLine = 0;
  /** The buttons of the open question's choices. */
  #offered: HTMLButtonElement[] = [];

  constructor(send: Send) {
    this.#send = send;
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#enter(this.#line.value);
    });
    part("enter").addEventListener(
      "click",
      (event) => isDoubleClick(event) && event.preventDefault(),
    );
    this.#line.addEventListener("keydown", (event) => this.#press(event));
    this.#line.addEventListener("paste", (event) => this.#paste(event));
    this.#scroller.addEventListener("click", (event) => {
      const choice = event.target instanceof Element && event.target.closest("button");
      if (choice && !isRepeatedClick(event)) this.#enter(choice.value);
      if (getSelection()?.isCollapsed) this.invite();
    });
    // A double click on a choice must not select a word, or the line would lose the focus.
    this.#scroller.addEventListener("mousedown", (event) => {
      if (event.detail > 1 && event.target instanceof Element && event.target.closest(".choices"))
        event.preventDefault();
    });
    addEventListener("keydown", (event) => this.#catchStrayKey(event));
    // A finger that goes on to another control has finished with the touch keyboard.
    addEventListener("pointerdown", ({ pointerType, target }) => {
      if (pointerType === "touch" && target instanceof Node && !this.#form.contains(target))
        this.#line.blur();
    });
    new ResizeObserver(() => this.#scrollToQuestion()).observe(this.#scroller);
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
    if (firstLine !== undefined) this.#nextLine = firstLine + lines.length;
    this.#log.append(...lines.map(rowOf));
    while (this.#log.childElementCount > LINES_KEPT) this.#log.firstElementChild?.remove();
    this.#offer(prompt?.places ?? []);
    setText(this.#prompt, prompt?.text ?? openLine);
    setText(
      this.#hint,
      prompt?.usesCursor && activity === "asking" ? CURSOR_HINT : HINTS[activity],
    );
    if (lines.length > 0 || prompt?.text !== before?.prompt?.text) this.#scrollToQuestion();
  }

  #offer(places: readonly ChoicePlace[]): void {
    const rows = this.#log.children;
    const offered = [...new Set(places.map(({ line }) => line))].flatMap((line) => [
      ...(rows.item(rows.length - this.#nextLine + line)?.querySelectorAll("button") ?? []),
    ]);
    for (const choice of [...this.#offered, ...offered])
      choice.disabled = !offered.includes(choice);
    this.#offered = offered;
  }

  /** Scrolls to the end, unless that would hide the first choices of the open question. */
  #scrollToQuestion(): void {
    const scroller = this.#scroller;
    scroller.scrollTop = scroller.scrollHeight;
    const [first, last] = [this.#offered.at(0), this.#offered.at(-1)];
    if (!first || last?.parentElement !== this.#log.lastElementChild) return;
    const hidden = scroller.getBoundingClientRect().top - first.getBoundingClientRect().top;
    if (hidden > 0) scroller.scrollTop -= Math.ceil(hidden);
  }

  #enter(line: string): void {
    this.#line.value = "";
    this.#send({ kind: "type", line });
  }

  /** A letter that is typed where nothing takes letters, such as on the picture, comes here. */
  #catchStrayKey({ key, target, ctrlKey, metaKey, altKey, defaultPrevented }: KeyboardEvent): void {
    const isLetter = /^\S$/u.test(key) && !(ctrlKey || metaKey || altKey || defaultPrevented);
    const takesLetters = "dialog, select, textarea, input:not([type])";
    if (isLetter && target instanceof Element && !target.closest(takesLetters)) this.#line.focus();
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

function rowOf({ text, places }: ConsoleLine): HTMLElement {
  if (places.length === 0)
    return make("div", { className: COLUMNS.test(text) ? "table" : "" }, text);
  const buttons = places.map(({ word, column, width, labelColumn }) =>
    make(
      "button",
      { type: "button", value: word, tabIndex: -1, disabled: true },
      text.slice(column, labelColumn),
      make("span", {}, text.slice(labelColumn, column + width)),
    ),
  );
  return make("div", { className: "choices" }, ...buttons);
}
