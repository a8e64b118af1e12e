// The colour screen as the user works with it: its latest picture, the zoom and the graphic cursor.
import { PLANES } from "../../hardware/colour/frame-buffer.ts";
import { blankCaption, type Caption, type Size } from "../../pictures/caption.ts";
import type { Picture } from "../../hardware/colour/picture.ts";
import type { Session } from "../../../qdem/session/session.ts";
import type { Rectangle } from "../../../qdem/data/grid-source.ts";
import { placeCursor, shownCursor, stepCursor, type Point } from "../../../qdem/session/pointing.ts";
import type { Key } from "./input.ts";
import { contains } from "./layout.ts";
import { clamp, pixelAt, Viewport, WHOLE_SCREEN, type Projection } from "./viewport.ts";

/** Keeps one area of the terminal showing a picture. It remembers what it has sent. */
export interface Painter {
  /** The dots that it can colour in one character cell. */
  readonly cell: Size;
  /** The escape sequences that bring the area up to date; empty if it already is. */
  paint(picture: Picture, caption: Caption, projection: Projection, cursor?: Point): string;
  /** Removes whatever clearing the screen would leave behind. */
  erase(): string;
}

/** A quick step is this share of the pixels in view. */
const QUICK_STEP = 1 / 10;

export class PicturePane {
  readonly viewport = new Viewport();
  isBlank = true;
  caption = blankCaption(WHOLE_SCREEN);
  readonly #session: Session;
  #picture: Picture;
  #revision: number;
  #projection?: Projection;
  #painted?: {
    readonly painter: Painter;
    readonly picture: Picture;
    readonly caption: Caption;
    readonly cursor: string;
  };

  constructor(session: Session) {
    this.#session = session;
    this.#picture = session.screen.frame();
    this.#revision = session.screen.revision;
  }

  get picture(): Picture {
    return this.#picture;
  }

  /** What lies under the cursor. */
  get readout(): string {
    const { screen } = this.#session;
    const zoom = this.viewport.zoom > 1 ? `zoom ${this.viewport.zoom}` : "";
    if (this.isBlank) return "Nothing is drawn yet.";
    if (!this.#cursor) return zoom || "An arrow key or a click reads out the map.";
    const { x, y } = this.#cursor;
    const index = screen.readDot(x, y);
    const planes = `planes ${index.toString(2).padStart(PLANES, "0")}`;
    const colour = `colour ${index} (${screen.palette[index].join(" ")})`;
    const parts = [this.#session.groundAt(x, y), planes, colour, `x ${x} y ${y}`, zoom];
    return parts.filter(Boolean).join("  ");
  }

  /** Takes in what has been drawn, and tells whether the picture is now different. */
  refresh(): boolean {
    const { screen, caption } = this.#session;
    if (caption) this.caption = caption;
    // The palette menu has gone, and no map was under it.
    else if (this.caption.labels) this.caption = blankCaption(WHOLE_SCREEN);
    if (screen.revision === this.#revision) return false;
    this.#revision = screen.revision;
    const [old, fresh] = [this.#picture, screen.frame()];
    const isSame =
      Buffer.compare(old.indices, fresh.indices) === 0 &&
      String(old.colours) === String(fresh.colours);
    if (isSame) return false;
    this.#picture = fresh;
    this.isBlank = !fresh.indices.some((index) => index !== 0);
    return true;
  }

  /** `bounds` is the part of the colour screen that the pane is for. */
  paint(painter: Painter, pane: Rectangle, bounds: Rectangle): string {
    const [picture, caption, last] = [this.#picture, this.caption, this.#painted];
    this.#projection = this.viewport.project(
      pane,
      painter.cell,
      this.#session.screen.cursor,
      bounds,
    );
    const cursor = JSON.stringify([this.#cursor, this.#projection.source]);
    const isSame =
      last?.painter === painter && last.picture === picture && last.caption === caption;
    if (isSame && last.cursor === cursor) return "";
    this.#painted = { painter, picture, caption, cursor };
    return painter.paint(picture, caption, this.#projection, this.#cursor);
  }

  /** A step is one swatch on the palette menu, and on a map the least that can be seen. */
  stepCursor(direction: Point, modifier: Key["modifier"]): void {
    const { scale = 1, source, bounds = WHOLE_SCREEN } = this.#projection ?? {};
    const lengths = { plain: 1 / scale, shift: (source?.width ?? 0) * QUICK_STEP, control: 1 };
    const length = Math.max(Math.round(lengths[modifier ?? "plain"]), 1);
    stepCursor(this.#session, direction, length);
    const { x, y } = this.#session.screen.cursor;
    placeCursor(this.#session, {
      x: clamp(x, bounds.x, bounds.x + bounds.width - 1),
      y: clamp(y, bounds.y, bounds.y + bounds.height - 1),
    });
  }

  /** False if the cell shows no part of the picture. */
  placeCursor(column: number, row: number): boolean {
    if (!this.#projection || !contains(this.#projection.cells, column, row)) return false;
    placeCursor(this.#session, pixelAt(this.#projection, column, row));
    return true;
  }

  get #cursor(): Point | undefined {
    const cursor = shownCursor(this.#session);
    const bounds = this.#projection?.bounds ?? WHOLE_SCREEN;
    return cursor && contains(bounds, cursor.x, cursor.y) ? cursor : undefined;
  }
}
