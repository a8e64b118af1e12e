// The tour: the shipped recordings and the race as one-click demonstrations, and their captions.
import { InputError } from "../../../../emulator/common/input-error.ts";
import { plainText } from "../../../../emulator/common/text.ts";
import type { Demo } from "../assets.ts";
import type { NamedBytes, View } from "../messages.ts";
import { button, isDoubleClick, make, part, setText } from "./dom.ts";
import { RACE } from "./race.ts";

export class Demos {
  readonly #demos: readonly Demo[];
  readonly #tour: readonly Omit<Demo, "text">[];
  readonly #buttons: HTMLButtonElement[];
  /** The place in the tour of the recording that the session began with, or -1. */
  #current = -1;
  /** The race has been run, from the last recording. */
  #hasEnded = false;

  constructor(demos: readonly Demo[], play: (name: string) => void) {
    this.#demos = demos;
    this.#tour = [...demos, RACE];
    this.#buttons = this.#tour.map(({ name, title, about }) =>
      make(
        "button",
        { type: "button", value: name, onclick: () => play(name) },
        make("strong", {}, title),
        make("span", {}, about),
      ),
    );
    part("demo-list").append(...this.#buttons.map((item) => make("li", {}, item)));
    button("next-demo", (event) => isDoubleClick(event) || play(this.following.name));
    setText(part("race-kind"), this.#placeOf(demos.length));
  }

  get first(): Demo {
    return this.#demos[0];
  }

  /** The recording that the session began with, if any. */
  get current(): Demo | undefined {
    return this.#current < 0 ? undefined : this.#demos[this.#current];
  }

  get following(): Omit<Demo, "text"> {
    return this.#tour[this.#hasEnded ? 0 : this.#current + 1];
  }

  /** Call as the race begins, and with false as anything else does. */
  noteRace(isOn: boolean): void {
    this.#hasEnded = isOn && this.#current === this.#demos.length - 1;
    setText(part("race-close"), this.#hasEnded ? "End the tour" : "Back to the Terak");
  }

  recordingOf(name: string): NamedBytes {
    const demo = this.#demos.find((other) => other.name === name);
    if (!demo) throw new InputError(`there is no demonstration called "${name}"`);
    return { name: fileNameOf(demo), bytes: new TextEncoder().encode(demo.text) };
  }

  show({ played, readings }: View): void {
    this.#current = this.#demos.findIndex((demo) => fileNameOf(demo) === played?.name);
    this.#buttons.forEach((item, i) => (item.ariaCurrent = String(i === this.#current)));
    const isDemo = this.#current >= 0;
    const caption = this.#hasEnded ? "tour-end" : "playing";
    for (const id of ["playing", "tour-end"])
      part(id).hidden = id !== caption || !played?.isUntouched;
    part("welcome").hidden = Boolean(played?.isUntouched) || readings.length > 0;
    part("play-again").hidden = !played || this.#hasEnded;
    const goesOn = isDemo && !this.#hasEnded;
    setText(part("next-word"), goesOn ? "Next" : `Start the tour${this.#hasEnded ? " again" : ""}`);
    setText(part("next-title"), goesOn ? `: ${this.following.title}` : "");
    if (!played) return;
    setText(part("playing-kind"), isDemo ? this.#placeOf(this.#current) : "A visitor's recording");
    setText(part("playing-title"), plainText(played.title ?? played.name));
    setText(part("playing-about"), plainText(played.about ?? ""));
  }

  #placeOf(index: number): string {
    return `Demonstration ${index + 1} of ${this.#tour.length}`;
  }
}

/** No file of a visitor's has a folder in its name, so none can pass for a demonstration. */
function fileNameOf({ name }: Demo): string {
  return `recordings/${name}.rec`;
}
