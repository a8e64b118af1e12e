// All that shows the 8600's picture: the monitor, its cursor, the planes and the palette.
import {
  ALL_PLANES,
  SCREEN_HEIGHT,
  SCREEN_WIDTH,
} from "../../../../emulator/hardware/colour/frame-buffer.ts";
import type { Picture } from "../../../../emulator/hardware/colour/picture.ts";
import { coloursThrough, type Look } from "../look.ts";
import type { Pixel, Send, PanelView } from "../messages.ts";
import { GraphicCursor } from "./cursor.ts";
import type { Moment } from "./link.ts";
import { Monitor } from "./monitor.ts";
import { PalettePanel } from "./palette.ts";
import { PlanePanel } from "./planes.ts";

export class PictureDisplay {
  readonly monitor = new Monitor();
  readonly planes = new PlanePanel(
    () => this.#changeLook(),
    () => this.#askForPaint(),
  );
  readonly palette = new PalettePanel(() => this.#changeLook());
  readonly #cursor: GraphicCursor;
  readonly #send: Send;
  #indices?: Uint8Array;
  #pointed?: Pixel;
  #isPaintDue = false;
  #isMoving = false;

  constructor(send: Send) {
    this.#send = send;
    this.#cursor = new GraphicCursor(send);
  }

  /** The picture, with the planes and the palette as the visitor has them. */
  get picture(): Picture | undefined {
    const [indices, { palette }] = [this.#indices, this.palette];
    const colours = palette && coloursThrough(palette, this.planes.mask);
    return indices && colours && { width: SCREEN_WIDTH, height: SCREEN_HEIGHT, indices, colours };
  }

  get look(): Look {
    return { planeMask: this.planes.mask, edits: this.palette.allEdits };
  }

  set look({ planeMask, edits }: Look) {
    this.planes.mask = planeMask;
    this.palette.reset(edits);
    this.#changeLook();
  }

  get isBlank(): boolean {
    return !this.#indices?.some(Boolean);
  }

  /** Whatever the moment leaves out goes back to how QDEM has it. */
  adjust({ planeMask = ALL_PLANES, edits }: Moment): void {
    this.look = { planeMask, edits: new Map() };
    if (edits) this.palette.expectEdits(edits);
  }

  /** Selects the palette entry that a pixel with this index is shown in. */
  choose(index: number): void {
    this.palette.choose(index & this.planes.mask);
  }

  show({ indices, palette, cursor, activity }: PanelView): void {
    const [before, wasMoving] = [this.palette.palette, this.#isMoving];
    this.#isMoving = ["working", "replaying", "seeking"].includes(activity);
    this.#indices = indices ?? this.#indices;
    this.#pointed = cursor;
    this.palette.show(palette, activity === "seeking", cursor && cursor.index & this.planes.mask);
    this.#showCursor();
    if (indices || this.palette.palette !== before || this.#isMoving !== wasMoving)
      this.#askForPaint();
  }

  #changeLook(): void {
    this.#send({ kind: "look", look: this.look });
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
