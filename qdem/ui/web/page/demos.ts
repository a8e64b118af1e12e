// The shipped recordings as one-click demonstrations, and the caption for whatever is playing.
import { InputError } from "../../../../emulator/input-error.ts";
import { plainText } from "../../../../emulator/text.ts";
import type { Demo } from "../assets.ts";
import type { NamedBytes, View } from "../messages.ts";
import { button, make, part, setText } from "./dom.ts";

export class Demos {
  readonly #demos: readonly Demo[];
  readonly #buttons: HTMLButtonElement[];
  readonly #play: (recording: NamedBytes) => void;
  readonly #again: HTMLButtonElement;
  readonly #next: HTMLButtonElement;
  /** The place in the list of the one that the session began with, or -1. */
  #current = -1;

  constructor(demos: readonly Demo[], play: (recording: NamedBytes) => void, again: () => void) {
    this.#demos = demos;
    this.#play = play;
    this.#buttons = demos.map(({ name, title, about }) =>
      make(
        "button",
        { type: "button", value: name, onclick: () => this.play(name) },
        make("strong", {}, title),
        make("span", {}, about),
      ),
    );
    part("demo-list").append(...this.#buttons.map((item) => make("li", {}, item)));
    const playNext = (): void => this.play(this.#following.name);
    this.#next = button("next-demo", playNext);
    this.#again = button("play-again", again);
    button("invitation", () => {
      playNext();
      this.#next.focus({ preventScroll: true });
    });
  }

  play(name: string): void {
    const demo = this.#demos.find((other) => other.name === name);
    if (!demo) throw new InputError(`there is no demonstration called "${name}"`);
    this.#play({ name: fileNameOf(demo), bytes: new TextEncoder().encode(demo.text) });
  }

  show({ played }: View): void {
    this.#current = this.#demos.findIndex((demo) => fileNameOf(demo) === played?.name);
    this.#buttons.forEach((item, i) => (item.ariaCurrent = String(i === this.#current)));
    const isDemo = this.#current >= 0;
    part("welcome").hidden = played !== undefined;
    part("playing").hidden = this.#again.hidden = !played;
    setText(this.#next, isDemo ? `Next: ${this.#following.title}` : "Start the tour");
    if (!played) return;
    const place = `Demonstration ${this.#current + 1} of ${this.#demos.length}`;
    setText(part("playing-kind"), isDemo ? place : "A visitor's recording");
    setText(part("playing-title"), plainText(played.title ?? played.name));
    setText(part("playing-about"), plainText(played.about ?? ""));
  }

  get #following(): Demo {
    return this.#demos[(this.#current + 1) % this.#demos.length];
  }
}

/** No file of a visitor's has a folder in its name, so none can pass for a demonstration. */
function fileNameOf({ name }: Demo): string {
  return `recordings/${name}.rec`;
}
