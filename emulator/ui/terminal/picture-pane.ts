// The colour screen as the user works with it: its latest picture, the zoom and the graphic cursor.
import { PLANES } from "../../hardware/colour/frame-buffer.ts";
import type { Screen } from "../../hardware/colour/pen.ts";
import type { Picture } from "../../hardware/colour/picture.ts";
import { blankCaption, type Area, type Caption, type Size } from "../../pictures/caption.ts";
import type { Key } from "./input.ts";
import { contains } from "./layout.ts";
import { clamp, pixelAt, Viewport, WHOLE_SCREEN, type Point, type Projection } from "./viewport.ts";

/** Keeps one area of the terminal showing a picture. It remembers what it has sent. */
export interface Painter {
  /** The dots that it can colour in one character cell. */
  readonly cell: Size;
  /** The escape sequences that bring the area up to date; empty if it already is. */
  paint(picture: Picture, caption: Caption, projection: Projection, cursor?: Point): string;
  /** Removes whatever clearing the screen would leave behind. */
  erase(): string;
}

export type Captioned = readonly [picture: Picture, caption: Caption];

/** By the names of the arrow keys. */
export const ARROWS: Partial<Record<string, Point>> = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
};

/** A quick step is this share of the pixels in view. */
const QUICK_STEP = 1 / 10;

export class PicturePane {
  readonly viewport = new Viewport();
  picture: Picture;
  caption = blankCaption(WHOLE_SCREEN);
  /** The pixel that a zoomed view keeps in sight while the cursor is hidden. */
  focus?: Point;
  #revision: number;
  #projection?: Projection;
  #painted?: { readonly painter: Painter; readonly shown: Captioned; readonly cursor: string };

  constructor(private readonly screen: Screen) {
    this.picture = screen.frame();
    this.#revision = screen.revision;
  }

  /** The graphic cursor, if it shows within the part of the screen that the pane is for. */
  get cursor(): Point | undefined {
    const { cursor } = this.screen;
    return cursor.visible && contains(this.#bounds, cursor.x, cursor.y) ? cursor : undefined;
  }

  /** The pixel under the cursor, and the zoom. */
  get readout(): string {
    const { screen, cursor, viewport } = this;
    const zoom = viewport.zoom > 1 ? `zoom ${viewport.zoom}` : "";
    if (!cursor) return zoom;
    const { x, y } = cursor;
    const index = screen.readDot(x, y);
    const planes = `planes ${index.toString(2).padStart(PLANES, "0")}`;
    const colour = `colour ${index} (${screen.palette[index].join(" ")})`;
    return [planes, colour, `x ${x} y ${y}`, zoom].join("  ").trimEnd();
  }

  /** Takes in what has been drawn, and tells whether the picture is now different. */
  refresh(): boolean {
    const { screen } = this;
    if (screen.revision === this.#revision) return false;
    this.#revision = screen.revision;
    const [old, fresh] = [this.picture, screen.frame()];
    const isSame =
      Buffer.compare(old.indices, fresh.indices) === 0 &&
      String(old.colours) === String(fresh.colours);
    if (!isSame) this.picture = fresh;
    return !isSame;
  }

  /** `bounds` is the part of the colour screen that the pane is for. */
  paint(painter: Painter, shown: Captioned, pane: Area, bounds: Area): string {
    const { cursor: place } = this.screen;
    const focus = place.visible ? place : (this.focus ?? place);
    this.#projection = this.viewport.project(pane, painter.cell, focus, bounds);
    const cursor = JSON.stringify([this.cursor, this.#projection.source]);
    const last = this.#painted;
    const isSame = last?.painter === painter && last.shown.every((part, i) => part === shown[i]);
    if (isSame && last.cursor === cursor) return "";
    this.#painted = { painter, shown, cursor };
    return painter.paint(...shown, this.#projection, this.cursor);
  }

  /** How far an arrow key moves the cursor, in pixels. A plain step is the least that can be seen. */
  stepLength(modifier: Key["modifier"]): number {
    const { scale = 1, source = WHOLE_SCREEN } = this.#projection ?? {};
    const lengths = { plain: 1 / scale, shift: source.width * QUICK_STEP, control: 1 };
    return Math.max(Math.round(lengths[modifier ?? "plain"]), 1);
  }

  /** The nearest pixel in the part of the screen that the pane is for. */
  nearest({ x, y }: Point): Point {
    const bounds = this.#bounds;
    return {
      x: clamp(x, bounds.x, bounds.x + bounds.width - 1),
      y: clamp(y, bounds.y, bounds.y + bounds.height - 1),
    };
  }

  /** Undefined if the cell shows no part of the picture. */
  pixelAt(column: number, row: number): Point | undefined {
    const projection = this.#projection;
    if (!projection || !contains(projection.cells, column, row)) return undefined;
    return pixelAt(projection, column, row);
  }

  get #bounds(): Area {
    return this.#projection?.bounds ?? WHOLE_SCREEN;
  }
}
