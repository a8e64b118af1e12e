// The visitor's own data: how it is being read, with the means to change that.
import { GROUND_UNITS, LENGTH_UNITS } from "../../../data/frame.ts";
import { parseDemAnswer } from "../../../session/dialogue/dem-answer.ts";
import type { Reading, ReadingView, Send, View } from "../messages.ts";
import { byId, make, part } from "./dom.ts";

const CONTENTS: Record<Reading["purpose"], string> = {
  dem: "heights",
  coverage: "classes",
  palette: "colours",
};
const UNITS = { "height-unit": LENGTH_UNITS, "ground-unit": GROUND_UNITS };
/** The settings that are typed, in the order of a DEM's line at the console, where crs takes all that follows. */
const TYPED = ["crop", "around", "void", "band", "crs"] as const;

export class ReadingPanel {
  readonly #send: Send;
  #dem?: ReadingView;
  #shown = "";

  constructor(send: Send) {
    this.#send = send;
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
      this.#readAgain(filled.flat().join(" "), TYPED);
    });
  }

  show({ readings, notes, activity }: View): void {
    const listed = [...part("notes").children].map((note) => note.textContent);
    if (String(listed) !== String(notes))
      part("notes").replaceChildren(...notes.map((note) => make("li", {}, note)));
    part("reading").hidden = readings.length === 0 && notes.length === 0;
    const isUnchanged = JSON.stringify(readings) === this.#shown;
    // The visitor's latest setting may still be on its way through QDEM's questions.
    if (isUnchanged && activity === "working") return;
    const dem = (this.#dem = readings.find(({ purpose }) => purpose === "dem"));
    // Even if unchanged, so that a unit that QDEM has refused does not stay on show.
    showChoice("height-unit", dem?.units?.height);
    showChoice("ground-unit", dem?.units?.ground);
    if (isUnchanged) return;
    this.#shown = JSON.stringify(readings);
    part("read-as").replaceChildren(...readings.map((reading) => this.#lineFor(reading)));
    part("reading-form").hidden = !dem;
    part("units").hidden = !dem?.units;
    for (const id of TYPED)
      byId(id, HTMLInputElement).value = [dem?.options[id] ?? []].flat().join(", ");
    byId("reading-more", HTMLDetailsElement).open =
      dem?.isRefused ?? TYPED.some((id) => dem?.options[id] !== undefined);
    if (dem?.isRefused) part("reading").scrollIntoView({ block: "nearest" });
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
      this.#send({ kind: "read", reading: { names, purpose: other, options: {} } });
    if (isRaster && names.length === 1)
      line.append(make("button", { type: "button", onclick }, `Read as ${CONTENTS[other]}`));
    return line;
  }

  /** `words` are as they would follow the DEM's name at the console. */
  #readAgain(words: string, cleared: readonly string[] = []): void {
    if (!this.#dem) return;
    const kept = Object.entries(this.#dem.options).filter(([key]) => !cleared.includes(key));
    const options = { ...Object.fromEntries(kept), ...parseDemAnswer(words, () => false).options };
    this.#dem = { ...this.#dem, options };
    this.#send({ kind: "read", reading: { names: this.#dem.names, purpose: "dem", options } });
  }
}

function showChoice(id: string, value = ""): void {
  const choice = byId(id, HTMLSelectElement);
  if (choice.value !== value) choice.value = value;
}

function plural(unit: string): string {
  return { foot: "feet", "us-foot": "US survey feet" }[unit] ?? `${unit}s`;
}
