// The colour monitor: the picture as large as its room, the interlace, and full screen.
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../../../emulator/hardware/colour/frame-buffer.ts";
import type { Picture } from "../../../../emulator/hardware/colour/picture.ts";
import { FIELDS, withFieldLit, type Field } from "../../../../emulator/pictures/views.ts";
import { paint } from "../canvas.ts";
import { scaleToFit } from "./scale.ts";
import { button, byId, part } from "./dom.ts";

/** Slow enough to follow, and well under the three flashes a second that can do harm. */
const FIELD_MS = 600;

export class Monitor {
  readonly #canvas = byId("screen", HTMLCanvasElement);
  /** At a fractional scale, this holds the picture at the next whole one, which the browser brings down. */
  readonly #enlarged = byId("enlarged", HTMLCanvasElement);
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

  steady(): void {
    this.#fields.value = "both";
    this.#chooseFields();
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
    const context = this.#enlarged.hidden ? null : this.#enlarged.getContext("2d");
    if (!context) return;
    context.imageSmoothingEnabled = false;
    context.drawImage(this.#canvas, 0, 0, this.#enlarged.width, this.#enlarged.height);
  }

  /** The style sheet gives #room the space that the glass may take. */
  #fit(): void {
    const { width, height } = this.#room.getBoundingClientRect();
    const scale = scaleToFit(width, height, devicePixelRatio);
    const { style } = document.documentElement;
    style.setProperty("--glass-width", `${(SCREEN_WIDTH * scale) / devicePixelRatio}px`);
    style.setProperty("--glass-height", `${(SCREEN_HEIGHT * scale) / devicePixelRatio}px`);
    part("glass").classList.toggle("crisp", scale >= 1);
    // Every pixel is then as wide as the next, and only the edge between two is ever blended.
    this.#enlarged.hidden = Number.isInteger(scale) || scale < 1;
    this.#enlarged.width = SCREEN_WIDTH * Math.ceil(scale);
    this.#enlarged.height = SCREEN_HEIGHT * Math.ceil(scale);
    this.#paint();
  }
}
