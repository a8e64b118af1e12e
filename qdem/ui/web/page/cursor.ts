// The graphic cursor, moved by the mouse, a finger or the arrow keys, and the readout of its pixel.
import { withCursor } from "../../../../emulator/hardware/colour/cursor.ts";
import {
  PLANES,
  SCREEN_HEIGHT,
  SCREEN_WIDTH,
} from "../../../../emulator/hardware/colour/frame-buffer.ts";
import type { Palette } from "../../../../emulator/hardware/colour/palette.ts";
import { BLACK, rgbOf, toRgba } from "../../../../emulator/hardware/colour/picture.ts";
import type { Pixel, Send } from "../messages.ts";
import { arrowOf, byId, cssColour, isRepeatedClick, make, part, setText } from "./dom.ts";

const QUICK_STEP = 16;
const STILL = { x: 0, y: 0 };

export class GraphicCursor {
  readonly #glass = part("glass");
  readonly #cross = byId("cross", HTMLCanvasElement);
  readonly #readout = part("readout");
  readonly #bits = Array.from({ length: PLANES }, (_, plane) =>
    make("span", { title: `Plane ${plane}` }),
  );

  constructor(send: Send) {
    const glass = this.#glass;
    const point = ({ clientX, clientY }: MouseEvent): void => {
      const { left, top, width, height } = glass.getBoundingClientRect();
      const x = Math.floor(((clientX - left) * SCREEN_WIDTH) / width);
      const y = Math.floor(((clientY - top) * SCREEN_HEIGHT) / height);
      send({ kind: "point", at: { x, y } });
    };
    const pick = (): void => send({ kind: "pick" });
    glass.addEventListener("pointerdown", point);
    glass.addEventListener("pointermove", point);
    glass.addEventListener("click", (event) => isRepeatedClick(event) || pick());
    // The finger is scrolling the page.
    glass.addEventListener("pointercancel", () => send({ kind: "hide-cursor" }));
    part("pointed").addEventListener("click", () => glass.blur());
    glass.addEventListener("pointerleave", ({ pointerType }) => {
      if (pointerType === "mouse") send({ kind: "hide-cursor" });
    });
    glass.addEventListener("focus", () => send({ kind: "nudge", direction: STILL, length: 0 }));
    glass.addEventListener("blur", () => send({ kind: "hide-cursor" }));
    glass.addEventListener("keydown", (event) => {
      const direction = arrowOf(event);
      if (direction) send({ kind: "nudge", direction, length: event.shiftKey ? QUICK_STEP : 1 });
      else if (event.key === "Enter" || event.key === " ") pick();
      else return;
      event.preventDefault();
    });
    part("bits").append(...this.#bits.toReversed());
    this.#drawCross();
  }

  /** Bit n of the mask is set if plane n is shown. */
  show(cursor: Pixel | undefined, palette: Palette, planeMask: number): void {
    this.#cross.hidden = !cursor;
    this.#readout.classList.toggle("pointing", cursor !== undefined);
    part("pointed").hidden = !cursor?.ground;
    // Only the keyboard's steps are read out: a mouse would never stop talking.
    this.#readout.ariaLive = this.#glass.matches(":focus-visible") ? "polite" : "off";
    if (!cursor) return;
    const { x, y, index, ground } = cursor;
    this.#glass.style.setProperty("--x", String(x));
    this.#glass.style.setProperty("--y", String(y));
    this.#bits.forEach((bit, plane) => {
      setText(bit, String((index >> plane) & 1));
      bit.classList.toggle("set", Boolean((index >> plane) & 1));
      bit.classList.toggle("masked", !((planeMask >> plane) & 1));
    });
    const shown = index & planeMask;
    const colour = shown === index ? `${index}` : `${index}, shown as ${shown}`;
    part("pixel-swatch").style.background = cssColour(rgbOf(palette[shown]));
    setText(part("pixel-colour"), `colour ${colour} (${palette[shown].join(" ")})`);
    setText(part("pixel-place"), `x ${x} y ${y}  ${ground}`);
  }

  /** The 8600's own cursor, on a clear ground, so that the picture beneath stays untouched. */
  #drawCross(): void {
    const { width, height } = this.#cross;
    const ground = { width, height, indices: new Uint8Array(width * height), colours: [BLACK] };
    const cross = withCursor(ground, { x: width >> 1, y: height >> 1, visible: true });
    const { data } = toRgba(cross);
    cross.indices.forEach((index, pixel) => (data[4 * pixel + 3] = index === 0 ? 0 : 255));
    this.#cross.getContext("2d")?.putImageData(new ImageData(data, width, height), 0, 0);
  }
}
