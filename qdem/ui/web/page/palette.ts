// The 64 palette entries, laid out as the paper's Figure 1 is, and the three guns of the chosen one.
import {
  BRIGHTEST_GUN,
  PALETTE_ENTRIES,
  type Palette,
} from "../../../../emulator/hardware/colour/palette.ts";
import { rgbOf } from "../../../../emulator/hardware/colour/picture.ts";
import { editsTo, withEdits, type Edits, type Look } from "../look.ts";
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
  readonly #onEdit: () => void;
  /** The 8600's own palette. The edits only lie over it. */
  #loaded?: Palette;
  #allEdits: Look["edits"] = new Map();
  /** A link's edits, until the machine has come to rest on the palette that they are for. */
  #waiting?: Edits;
  #palette?: Palette;
  #chosen = FIRST_CHOICE;

  constructor(onEdit: () => void) {
    this.#onEdit = onEdit;
    this.#swatches.forEach(({ style }, index) => {
      style.gridArea = `${SIDE - (index % SIDE)} / ${1 + Math.floor(index / SIDE)}`;
    });
    part("swatches").append(...this.#swatches);
    part("swatches").addEventListener("keydown", (event) => this.#press(event));
    part("guns").addEventListener("input", () => {
      const [red, green, blue] = this.#sliders.map((slider) => slider.valueAsNumber);
      this.#edit(new Map(this.edits).set(this.#chosen, [red, green, blue]));
    });
    this.#restore = button("restore-palette", () => this.#edit(new Map()));
  }

  /** The palette with the visitor's edits. */
  get palette(): Palette | undefined {
    return this.#palette;
  }

  /** The edits to the palette that is loaded. */
  get edits(): Edits {
    return this.#waiting ?? editsTo(this.#loaded ?? [], { edits: this.#allEdits });
  }

  get allEdits(): Look["edits"] {
    return this.#allEdits;
  }

  /** Replaces every edit to every palette. */
  reset(allEdits: Look["edits"]): void {
    [this.#allEdits, this.#waiting] = [allEdits, undefined];
    this.#showEntries();
  }

  /** These edits are for whatever palette the machine next comes to rest on. */
  expectEdits(edits: Edits): void {
    this.#waiting = edits;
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

  /** `isPassing` means that the machine is on its way to another moment. */
  show(loaded: Palette, isPassing: boolean, pointed: number | undefined): void {
    this.#loaded = loaded;
    if (this.#waiting && !isPassing) this.#edit(this.#waiting);
    this.#swatches.forEach(({ classList }, i) => classList.toggle("pointed", i === pointed));
    this.#showEntries();
  }

  #edit(edits: Edits): void {
    this.#allEdits = new Map(this.#allEdits).set(String(this.#loaded), edits);
    this.#waiting = undefined;
    this.#showEntries();
    this.#onEdit();
  }

  #showEntries(): void {
    const { edits } = this;
    setAvailable(this.#restore, edits.size > 0);
    const palette = this.#loaded && withEdits(this.#loaded, edits);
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
