// The tour: the shipped recordings and the race as one-click demonstrations, and their captions.
import { InputError } from "../../../../emulator/common/input-error.ts";
import { plainText } from "../../../../emulator/common/text.ts";
import type { Demo } from "../assets.ts";
import type { NamedBytes, View } from "../messages.ts";
import { button, make, part, setText } from "./dom.ts";
import { RACE } from "./race.ts";

export class Demos {
  readonly #demos: readonly Demo[];
  readonly #tour: readonly Omit<Demo, "text">[];
  readonly #buttons: HTMLButtonElement[];
  /** The place in the tour of the one that the session began with, or -1. */
  #current = -1;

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
    button("next-demo", () => play(this.following.name));
    setText(part("race-kind"), this.#placeOf(demos.length));
  }

  get first(): Demo {
    return this.#demos[0];
  }

  /** The one that the session began with, if any. */
  get current(): Demo | undefined {
    return this.#current < 0 ? undefined : this.#demos[this.#current];
  }

  get following(): Omit<Demo, "text"> {
    return this.#tour[this.#current + 1];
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
    part("playing").hidden = !played?.isUntouched;
    part("welcome").hidden = Boolean(played?.isUntouched) || readings.length > 0;
    part("play-again").hidden = !played;
    setText(part("next-word"), isDemo ? "Next" : "Start the tour");
    setText(part("next-title"), isDemo ? `: ${this.following.title}` : "");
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
