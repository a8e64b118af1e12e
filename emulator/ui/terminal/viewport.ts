// The part of the colour screen that a pane shows, and how large. It follows the graphic cursor.
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../hardware/colour/colour-system.ts";
import type { Area, Size } from "../../pictures/caption.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A dot is the least that the terminal can colour: one of its pixels, or half a cell. */
export interface Projection {
  /** The pixels of the 8600 that can be shown: the whole screen, or the map alone. */
  readonly bounds: Area;
  /** The pixels that are in view. */
  readonly source: Area;
  /** The cells that show those pixels. */
  readonly cells: Area;
  /** Dots to a cell. */
  readonly cell: Size;
  /** Dots to a pixel of the 8600. */
  readonly scale: number;
}

export const WHOLE_SCREEN: Area = { x: 0, y: 0, width: SCREEN_WIDTH, height: SCREEN_HEIGHT };
const GREATEST_ZOOM = 16;
/** Keeps a division that should come out whole from falling just short. */
const SLACK = 1e-9;
/** The share of the view, at each edge, that the cursor cannot enter without moving it. */
const EDGE = 1 / 8;

export class Viewport {
  zoom = 1;
  #source?: Area;

  zoomIn(): void {
    this.zoom = Math.min(this.zoom * 2, GREATEST_ZOOM);
  }

  zoomOut(): void {
    this.zoom = Math.max(this.zoom / 2, 1);
  }

  project(pane: Area, cell: Size, cursor: Point, bounds = WHOLE_SCREEN): Projection {
    const [across, down] = [pane.width * cell.width, pane.height * cell.height];
    const exact = this.zoom * Math.min(across / bounds.width, down / bounds.height);
    const scale = exact >= 1 ? Math.floor(exact) : exact;
    const width = clamp(Math.floor(across / scale + SLACK), 1, bounds.width);
    const height = clamp(Math.floor(down / scale + SLACK), 1, bounds.height);
    const last = this.#source;
    const kept = last?.width === width && last.height === height ? last : undefined;
    const x = follow(cursor.x, kept?.x, width, bounds.x, bounds.width);
    const y = follow(cursor.y, kept?.y, height, bounds.y, bounds.height);
    this.#source = { x, y, width, height };

    // At full size or more no pixel is left out, even if it needs a last cell to itself.
    const round = scale >= 1 ? Math.ceil : Math.round;
    const columns = clamp(round((width * scale) / cell.width), 1, pane.width);
    const rows = clamp(round((height * scale) / cell.height), 1, pane.height);
    const cells = {
      x: pane.x + ((pane.width - columns) >> 1),
      y: pane.y,
      width: columns,
      height: rows,
    };
    return { bounds, source: this.#source, cells, cell, scale };
  }
}

/** The pixel at the middle of a cell. */
export function pixelAt(
  { source, cells, cell, scale }: Projection,
  column: number,
  row: number,
): Point {
  const x = Math.floor(((column - cells.x + 0.5) * cell.width) / scale);
  const y = Math.floor(((row - cells.y + 0.5) * cell.height) / scale);
  return {
    x: source.x + clamp(x, 0, source.width - 1),
    y: source.y + clamp(y, 0, source.height - 1),
  };
}

/** The dot at the middle of a pixel, counted from the picture's top left. */
export function dotAt({ source, cells, cell, scale }: Projection, { x, y }: Point): Point {
  return {
    x: clamp(Math.floor((x - source.x + 0.5) * scale), 0, cells.width * cell.width - 1),
    y: clamp(Math.floor((y - source.y + 0.5) * scale), 0, cells.height * cell.height - 1),
  };
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(Math.min(value, most), least);
}

/** Where a view starts along one axis: centred on the cursor at first, then moved only as needed. */
function follow(
  cursor: number,
  start: number | undefined,
  length: number,
  first: number,
  whole: number,
): number {
  const edge = Math.floor(length * EDGE);
  const wanted = clamp(start ?? cursor - (length >> 1), cursor + edge + 1 - length, cursor - edge);
  return clamp(wanted, first, first + whole - length);
}
