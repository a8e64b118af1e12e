// All that shows the 8600's picture: the monitor, its cursor, the planes and the palette.
import {
  ALL_PLANES,
  SCREEN_HEIGHT,
  SCREEN_WIDTH,
} from "../../../../emulator/hardware/colour/frame-buffer.ts";
import { rgbOf, type Picture } from "../../../../emulator/hardware/colour/picture.ts";
import type { Pixel, Send, View } from "../messages.ts";
import { GraphicCursor } from "./cursor.ts";
import type { Moment } from "./link.ts";
import { Monitor } from "./monitor.ts";
import { PalettePanel } from "./palette.ts";
import { withPlanes } from "./picture-view.ts";
import { PlanePanel } from "./planes.ts";

export class PictureDisplay {
  readonly monitor = new Monitor();
  readonly planes = new PlanePanel(() => this.#askForPaint());
  readonly palette = new PalettePanel(() => this.#askForPaint());
  readonly #cursor: GraphicCursor;
  #indices?: Uint8Array;
  #pointed?: Pixel;
  #isPaintDue = false;
  #isMoving = false;

  constructor(send: Send) {
    this.#cursor = new GraphicCursor(send);
  }

  /** With the planes and the palette as the visitor has them. */
  get picture(): Picture | undefined {
    const [indices, colours] = [this.#indices, this.palette.palette?.map(rgbOf)];
    const picture = indices &&
      colours && { width: SCREEN_WIDTH, height: SCREEN_HEIGHT, indices, colours };
    return picture && withPlanes(picture, this.planes.mask);
  }

  get isBlank(): boolean {
    return !this.#indices?.some(Boolean);
  }

  /** Whatever the moment leaves out goes back to how QDEM has it. */
  adjust({ planeMask = ALL_PLANES, edits = new Map() }: Moment): void {
    this.planes.mask = planeMask;
    this.palette.edits = edits;
    this.#askForPaint();
  }

  show({ indices, palette, cursor, activity }: View): void {
    const [before, wasMoving] = [this.palette.palette, this.#isMoving];
    this.#isMoving = ["working", "replaying", "seeking"].includes(activity);
    this.#indices = indices ?? this.#indices;
    this.#pointed = cursor;
    this.palette.show(palette, activity === "seeking", cursor?.index);
    this.#showCursor();
    if (indices || this.palette.palette !== before || this.#isMoving !== wasMoving)
      this.#askForPaint();
  }

  #showCursor(): void {
    const { palette } = this.palette;
    if (palette) this.#cursor.show(this.#pointed, palette, this.planes.mask);
  }

  /** However many pictures arrive, only the newest is painted, once a frame. */
  #askForPaint(): void {
    if (this.#isPaintDue) return;
    this.#isPaintDue = true;
    requestAnimationFrame(() => {
      this.#isPaintDue = false;
      const { picture } = this;
      if (!picture) return;
      this.monitor.show(picture);
      if (this.planes.isInView || !this.#isMoving) this.planes.show(picture);
      this.#showCursor();
    });
  }
}
