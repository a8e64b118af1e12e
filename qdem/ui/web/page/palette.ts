// The 64 palette entries, laid out as the paper's Figure 1 is, and the three guns of the chosen one.
import {
  BRIGHTEST_GUN,
  PALETTE_ENTRIES,
  type Guns,
  type Palette,
} from "../../../../emulator/hardware/colour/palette.ts";
import { rgbOf } from "../../../../emulator/hardware/colour/picture.ts";
import { arrowOf, button, byId, cssColour, make, part, setAvailable, setText } from "./dom.ts";
import type { Edits } from "./link.ts";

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
  /** The machine's own. The edits only lie over it, so that a replay is none the wiser. */
  #loaded?: Palette;
  #edits = new Map<number, Guns>();
  /** The palette that the edits were made to, once that is known. */
  #edited?: string;
  #palette?: Palette;
  #chosen = FIRST_CHOICE;

  constructor(onEdit: () => void) {
    this.#swatches.forEach(({ style }, index) => {
      style.gridArea = `${SIDE - (index % SIDE)} / ${1 + Math.floor(index / SIDE)}`;
    });
    part("swatches").append(...this.#swatches);
    part("swatches").addEventListener("keydown", (event) => this.#press(event));
    part("guns").addEventListener("input", () => {
      const [red, green, blue] = this.#sliders.map((slider) => slider.valueAsNumber);
      this.#edits.set(this.#chosen, [red, green, blue]);
      this.#showEntries();
      onEdit();
    });
    this.#restore = button("restore-palette", () => {
      this.edits = new Map();
      onEdit();
    });
  }

  /** With the visitor's edits. */
  get palette(): Palette | undefined {
    return this.#palette;
  }

  get edits(): Edits {
    return this.#edits;
  }

  /** They are for whatever palette the machine next comes to rest on. */
  set edits(edits: Edits) {
    this.#edits = new Map(edits);
    this.#edited = undefined;
    this.#showEntries();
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

  /** The edits end when QDEM loads another palette, but not one that it passes on its way. */
  show(loaded: Palette, isPassing: boolean, pointed: number | undefined): void {
    this.#loaded = loaded;
    if (!isPassing) {
      if (this.#edited !== undefined && this.#edited !== String(loaded)) this.#edits.clear();
      this.#edited = String(loaded);
    }
    this.#swatches.forEach(({ classList }, i) => classList.toggle("pointed", i === pointed));
    this.#showEntries();
  }

  #showEntries(): void {
    setAvailable(this.#restore, this.#edits.size > 0);
    const palette = this.#loaded?.map((guns, index) => this.#edits.get(index) ?? guns);
    if (!palette || String(palette) === String(this.#palette)) return;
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
