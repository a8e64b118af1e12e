// The six bit planes in small, each with a switch that hides it.
import {
  PLANES,
  SCREEN_HEIGHT,
  SCREEN_WIDTH,
} from "../../../../emulator/hardware/colour/frame-buffer.ts";
import type { Picture } from "../../../../emulator/hardware/colour/picture.ts";
import { planeOf } from "../../../../emulator/pictures/views.ts";
import { paint } from "../canvas.ts";
import { make, part } from "./dom.ts";

const SHRINK = 2;
const SIZE = { width: SCREEN_WIDTH / SHRINK, height: SCREEN_HEIGHT / SHRINK };

export class PlanePanel {
  readonly #planes = Array.from({ length: PLANES }, () => ({
    canvas: make("canvas", { ...SIZE, ariaHidden: "true" }),
    box: make("input", { type: "checkbox", checked: true }),
  }));

  /** Six more pictures a frame are not worth painting for no one. */
  isInView = false;

  constructor(onChange: () => void, onComingIntoView: () => void) {
    const labels = this.#planes.map(({ canvas, box }, plane) => {
      const value = make("small", {}, `value ${1 << plane}`);
      return make("label", {}, canvas, make("span", {}, box, `Plane ${plane} `, value));
    });
    part("plane-list").append(...labels);
    part("plane-list").addEventListener("change", onChange);
    new IntersectionObserver((entries) => {
      this.isInView = entries.some(({ isIntersecting }) => isIntersecting);
      if (this.isInView) onComingIntoView();
    }).observe(part("plane-list"));
  }

  /** Bit n is set if plane n is shown. */
  get mask(): number {
    return this.#planes.reduce((mask, { box }, plane) => mask | (Number(box.checked) << plane), 0);
  }

  set mask(mask: number) {
    this.#planes.forEach(({ box }, plane) => (box.checked = Boolean((mask >> plane) & 1)));
  }

  show(picture: Picture): void {
    const indices = new Uint8Array(SIZE.width * SIZE.height);
    for (let y = 0, at = 0; y < SCREEN_HEIGHT; y += SHRINK) {
      for (let x = 0; x < SCREEN_WIDTH; x += SHRINK)
        indices[at++] = picture.indices[y * SCREEN_WIDTH + x];
    }
    const small = { ...picture, ...SIZE, indices };
    this.#planes.forEach(({ canvas }, plane) => paint(canvas, planeOf(small, plane)));
  }
}
