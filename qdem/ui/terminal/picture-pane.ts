// The colour screen as the user works with it: its latest picture, the zoom and the graphic cursor.
import { PLANES } from "../../../emulator/colour/frame-buffer.ts";
import { blankCaption } from "../../../emulator/pictures/caption.ts";
import type { Picture } from "../../../emulator/pictures/picture.ts";
import type { Session } from "../../session/session.ts";
import type { Rectangle } from "../../maps/layout.ts";
import { placeCursor, shownCursor, stepCursor, type Point } from "../../session/pointing.ts";
import type { Key } from "../../../emulator/host/terminal/input.ts";
import { contains } from "./layout.ts";
import type { Painter } from "./painter.ts";
import { pixelAt, Viewport, type Projection } from "./viewport.ts";

/** A quick step is this share of the pixels in view. */
const QUICK_STEP = 1 / 10;

export class PicturePane {
  readonly viewport = new Viewport();
  isBlank = true;
  readonly #session: Session;
  #picture: Picture;
  #revision: number;
  #projection?: Projection;
  #painted?: { readonly painter: Painter; readonly picture: Picture; readonly cursor: string };

  constructor(session: Session) {
    this.#session = session;
    this.#picture = session.screen.frame();
    this.#revision = session.screen.revision;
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
    const { screen } = this.#session;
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

  paint(painter: Painter, pane: Rectangle): string {
    const [picture, last] = [this.#picture, this.#painted];
    const cursor = JSON.stringify([this.#cursor]);
    if (last?.painter === painter && last.picture === picture && last.cursor === cursor) return "";
    this.#painted = { painter, picture, cursor };
    this.#projection = this.viewport.project(pane, painter.cell, this.#session.screen.cursor);
    return painter.paint(picture, blankCaption(picture), this.#projection, this.#cursor);
  }

  /** A swatch on the palette menu; on a map, the least step that can be seen. */
  stepCursor(direction: Point, modifier: Key["modifier"]): void {
    const { scale = 1, source } = this.#projection ?? {};
    const lengths = { plain: 1 / scale, shift: (source?.width ?? 0) * QUICK_STEP, control: 1 };
    const length = Math.max(Math.round(lengths[modifier ?? "plain"]), 1);
    stepCursor(this.#session, direction, length);
  }

  /** False if the cell shows no part of the picture. */
  placeCursor(column: number, row: number): boolean {
    if (!this.#projection || !contains(this.#projection.cells, column, row)) return false;
    placeCursor(this.#session, pixelAt(this.#projection, column, row));
    return true;
  }

  get #cursor(): Point | undefined {
    return shownCursor(this.#session);
  }
}
