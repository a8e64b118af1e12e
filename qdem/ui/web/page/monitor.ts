// The colour monitor: the picture at a whole-number size, the interlace, and full screen.
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../../../emulator/colour/frame-buffer.ts";
import type { Picture } from "../../../../emulator/pictures/picture.ts";
import { FIELDS, type Field } from "../../../../emulator/pictures/views.ts";
import { paint } from "../canvas.ts";
import { scaleToFit, withFieldLit } from "./picture-view.ts";
import { button, byId, part } from "./dom.ts";

/** Slow enough to follow, and well under the three flashes a second that can do harm. */
const FIELD_MS = 600;

export class Monitor {
  readonly #canvas = byId("screen", HTMLCanvasElement);
  readonly #room = part("room");
  readonly #fields = byId("fields", HTMLSelectElement);
  #picture?: Picture;
  #lit?: Field;
  #timer?: number;

  constructor() {
    const monitor = part("monitor");
    const fullScreen = button("full-screen", () => void monitor.requestFullscreen());
    fullScreen.hidden = !document.fullscreenEnabled;
    monitor.addEventListener("fullscreenchange", () => {
      (document.fullscreenElement ? part("glass") : fullScreen).focus();
    });
    this.#fields.addEventListener("change", () => this.#chooseFields());
    new ResizeObserver(() => this.#fit()).observe(this.#room);
    addEventListener("resize", () => this.#fit());
    this.#chooseFields();
  }

  show(picture: Picture): void {
    this.#picture = picture;
    this.#paint();
  }

  #chooseFields(): void {
    const { value } = this.#fields;
    clearInterval(this.#timer);
    if (value === "turns") {
      this.#light("even");
      const turn = (): void => this.#light(this.#lit === "even" ? "odd" : "even");
      this.#timer = window.setInterval(turn, FIELD_MS);
    } else {
      this.#light(FIELDS.find((field) => field === value));
    }
  }

  #light(field: Field | undefined): void {
    this.#lit = field;
    this.#paint();
  }

  #paint(): void {
    const picture = this.#picture;
    if (picture) paint(this.#canvas, this.#lit ? withFieldLit(picture, this.#lit) : picture);
  }

  /** The style sheet gives #room the space that the glass may take. */
  #fit(): void {
    const { width, height } = this.#room.getBoundingClientRect();
    const scale = scaleToFit(width, height, devicePixelRatio);
    const { style } = document.documentElement;
    style.setProperty("--glass-width", `${(SCREEN_WIDTH * scale) / devicePixelRatio}px`);
    style.setProperty("--glass-height", `${(SCREEN_HEIGHT * scale) / devicePixelRatio}px`);
    this.#canvas.classList.toggle("crisp", Number.isInteger(scale));
  }
}
