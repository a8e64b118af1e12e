// The visitor's own data: how it is being read, with the means to change that, and their disk.
import { GROUND_UNITS, LENGTH_UNITS } from "../../../data/frame.ts";
import { parseDemAnswer } from "../../../session/dialogue/dem-answer.ts";
import type { Reading, ReadingView, Request, Send, View } from "../messages.ts";
import { button, byId, make, part, setText } from "./dom.ts";
import { ask } from "./question.ts";

const CONTENTS: Record<Reading["purpose"], string> = {
  dem: "heights",
  coverage: "classes",
  palette: "colours",
};
const UNITS = { "height-unit": LENGTH_UNITS, "ground-unit": GROUND_UNITS };
/** How to change a unit at the console. Here there are fields for that. */
const UNIT_REMEDY = / \(add "(height|ground)-unit .*\)/;
const TYPED = ["crop", "around", "void"] as const;

export class ReadingPanel {
  readonly #open: (request: Request) => void;
  #dem?: ReadingView;
  #shown = "";

  /** `open` takes a request that draws something new. */
  constructor(open: (request: Request) => void) {
    this.#open = open;
    for (const [setting, units] of Object.entries(UNITS)) {
      const choice = byId(setting, HTMLSelectElement);
      choice.append(...units.map((unit) => make("option", { value: unit }, plural(unit))));
      choice.addEventListener("change", () => this.#readAgain(`${setting} ${choice.value}`));
    }
    part("reading-form").addEventListener("submit", (event) => {
      event.preventDefault();
      const filled = TYPED.map((id) => [id, byId(id, HTMLInputElement).value.trim()]).filter(
        ([, text]) => text,
      );
      this.#readAgain(filled.flat().join(" "), {
        crop: undefined,
        around: undefined,
        void: undefined,
      });
    });
  }

  show({ readings, notes: printed }: View): void {
    const notes = printed.map((note) => note.replace(UNIT_REMEDY, ""));
    const listed = [...part("notes").children].map((note) => note.textContent);
    if (String(listed) !== String(notes))
      part("notes").replaceChildren(...notes.map((note) => make("li", {}, note)));
    part("reading").hidden = readings.length === 0 && notes.length === 0;
    const dem = (this.#dem = readings.find(({ purpose }) => purpose === "dem"));
    // Every time, so that a unit that QDEM has refused does not stay on show.
    showChoice("height-unit", dem?.units?.height);
    showChoice("ground-unit", dem?.units?.ground);
    if (JSON.stringify(readings) === this.#shown) return;
    this.#shown = JSON.stringify(readings);
    part("read-as").replaceChildren(...readings.map((reading) => this.#lineFor(reading)));
    part("reading-form").hidden = !dem;
    for (const id of TYPED)
      byId(id, HTMLInputElement).value = [dem?.options[id] ?? []].flat().join(", ");
    byId("reading-more", HTMLDetailsElement).open =
      dem?.isRefused ?? TYPED.some((id) => dem?.options[id] !== undefined);
  }

  #lineFor({ names, purpose, isRaster, isRefused }: ReadingView): HTMLElement {
    const what = names.length > 1 ? `${names.join(", ")}, joined` : names[0];
    const line = make(
      "li",
      {},
      make("span", {}, `${what}: ${isRefused ? "not opened" : CONTENTS[purpose]}`),
    );
    const other = purpose === "dem" ? "coverage" : "dem";
    const onclick = (): void =>
      this.#open({ kind: "read", readings: [{ names, purpose: other, options: {} }] });
    if (isRaster && names.length === 1)
      line.append(make("button", { type: "button", onclick }, `Read as ${CONTENTS[other]}`));
    return line;
  }

  /** `words` are as they would follow the DEM's name at the console. */
  #readAgain(words: string, dropped: Reading["options"] = {}): void {
    if (!this.#dem) return;
    const { names, purpose } = this.#dem;
    const options = {
      ...this.#dem.options,
      ...dropped,
      ...parseDemAnswer(words, () => false).options,
    };
    this.#open({ kind: "read", readings: [{ names, purpose, options }] });
  }
}

export class DiskPanel {
  readonly #send: Send;
  readonly #open: (request: Request) => void;
  #shown = "";

  constructor(send: Send, open: (request: Request) => void, empty: () => void, isKept: boolean) {
    this.#send = send;
    this.#open = open;
    const lasts = isKept
      ? "stay in this browser until you empty it"
      : "are erased when the exhibit starts afresh";
    setText(
      part("disk-words"),
      `Your disk has these files, which ${lasts}. Click a name to save that file.`,
    );
    button("empty-disk", () =>
      ask(
        "Empty your disk?",
        "The files that you brought, and those that QDEM wrote, are removed from this browser. The samples stay.",
        [{ label: "Empty it", action: empty }],
      ),
    );
  }

  show({ files }: View): void {
    if (JSON.stringify(files) === this.#shown) return;
    this.#shown = JSON.stringify(files);
    const items = files.map(({ name, canOpen }) => {
      const save = make(
        "button",
        { type: "button", onclick: () => this.#send({ kind: "fetch", name }) },
        name,
      );
      const open = make(
        "button",
        {
          type: "button",
          ariaLabel: `Open ${name}`,
          onclick: () => this.#open({ kind: "open", name }),
        },
        "Open",
      );
      return make("span", {}, save, ...(canOpen ? [open] : []));
    });
    part("disk-list").replaceChildren(...items);
    part("disk").hidden = files.length === 0;
  }
}

function showChoice(id: string, value = ""): void {
  const choice = byId(id, HTMLSelectElement);
  if (choice.value !== value) choice.value = value;
}

function plural(unit: string): string {
  return { foot: "feet", "us-foot": "US survey feet" }[unit] ?? `${unit}s`;
}
