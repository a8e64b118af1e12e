// The 64 palette entries, laid out as the paper's Figure 1 is, and the three guns of the chosen one.
import {
  BRIGHTEST_GUN,
  PALETTE_ENTRIES,
  type Palette,
} from "../../../../emulator/colour/palette.ts";
import { rgbOf } from "../../../../emulator/pictures/picture.ts";
import type { Send, View } from "../messages.ts";
import { arrowOf, button, byId, cssColour, make, part, setAvailable, setText } from "./dom.ts";

const SIDE = 8;
const GUNS = ["red", "green", "blue"] as const;
const FIRST_CHOICE = 4;

export class PalettePanel {
  readonly #swatches = Array.from({ length: PALETTE_ENTRIES }, (_, index) =>
    make(
      "button",
      { type: "button", role: "radio", onclick: () => this.choose(index) },
      `${index}`,
    ),
  );
  readonly #sliders = GUNS.map((gun) => byId(gun, HTMLInputElement));
  readonly #restore: HTMLButtonElement;
  #palette?: Palette;
  #chosen = FIRST_CHOICE;

  constructor(send: Send) {
    this.#swatches.forEach(({ style }, index) => {
      style.gridArea = `${SIDE - (index % SIDE)} / ${1 + Math.floor(index / SIDE)}`;
    });
    part("swatches").append(...this.#swatches);
    part("swatches").addEventListener("keydown", (event) => this.#press(event));
    part("guns").addEventListener("input", () => {
      const [red, green, blue] = this.#sliders.map((slider) => slider.valueAsNumber);
      send({ kind: "set-entry", index: this.#chosen, guns: [red, green, blue] });
    });
    this.#restore = button("restore-palette", () => send({ kind: "restore-palette" }));
  }

  choose(index: number): void {
    this.#chosen = index;
    this.#swatches.forEach((swatch, i) => {
      swatch.ariaChecked = String(i === index);
      swatch.tabIndex = i === index ? 0 : -1;
    });
    const guns = this.#palette?.[index] ?? [];
    guns.forEach((level, gun) => {
      this.#sliders[gun].valueAsNumber = level;
      setText(part(`${GUNS[gun]}-level`), String(level));
    });
    setText(part("entry-name"), `Entry ${index}`);
  }

  show({ palette, cursor, isPaletteEdited }: View): void {
    setAvailable(this.#restore, isPaletteEdited);
    this.#swatches.forEach(({ classList }, i) => classList.toggle("pointed", i === cursor?.index));
    if (String(palette) === String(this.#palette)) return;
    this.#palette = palette;
    palette.forEach((guns, index) => {
      const [red, green, blue] = guns;
      const swatch = this.#swatches[index];
      swatch.style.background = cssColour(rgbOf(guns));
      swatch.classList.toggle("light", 3 * red + 6 * green + blue > 4 * BRIGHTEST_GUN);
      swatch.ariaLabel = `Entry ${index}: red ${red}, green ${green}, blue ${blue}`;
    });
    this.choose(this.#chosen);
  }

  #press(event: KeyboardEvent): void {
    const direction = arrowOf(event);
    if (!direction) return;
    event.preventDefault();
    const column = (Math.floor(this.#chosen / SIDE) + direction.x + SIDE) % SIDE;
    const row = (this.#chosen - direction.y + SIDE) % SIDE;
    this.choose(SIDE * column + row);
    this.#swatches[this.#chosen].focus();
  }
}
