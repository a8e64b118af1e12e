// Where a map and its legend go on the 640 x 480 screen.
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../emulator/hardware/colour/colour-system.ts";
import { InputError } from "../../emulator/common/input-error.ts";
import type { Header } from "../data/header.ts";
import type { Frame } from "../data/frame.ts";
import type { Rectangle } from "../data/grid-source.ts";
import type { ScreenScale } from "../data/screen-scale.ts";
import { cellsShown, legendHeight, legendWidth, mapLeft } from "../procedures/rules/placing.ts";
import { mapTop, pixelsFilled } from "../procedures/rules/placing.ts";
import type { Query } from "./query.ts";

export interface Layout extends ScreenScale {
  /** The cells that are shown. */
  readonly cells: Rectangle;
  /** The pixels that show them. */
  readonly map: Rectangle;
  /** The screen position of cell 0,0, which panning takes off the screen. */
  readonly origin: readonly [x: number, y: number];
  /** Absent when the map leaves no room. */
  readonly legend?: Rectangle;
}

/** No more cells than the 8600 has pixels. */
export function isPeriodSize({ width, height }: Frame): boolean {
  return width * height <= SCREEN_WIDTH * SCREEN_HEIGHT;
}

export function layoutOf(
  header: Pick<Header, "frame" | "screen">,
  view: Pick<Query, "zoom" | "pan"> = {},
): Layout {
  const { frame } = header;
  const isFullSize = view.zoom !== undefined || view.pan !== undefined;
  const zoom = view.zoom ?? header.screen.zoom;
  const reduction = isFullSize ? 1 : header.screen.reduction;
  const [panX, panY] = view.pan ?? [0, 0];
  if (!Number.isInteger(zoom) || zoom < 1 || zoom > SCREEN_HEIGHT) {
    throw new InputError(`the zoom must be a whole number from 1 to ${SCREEN_HEIGHT}, not ${zoom}`);
  }
  if (!isIndex(panX, frame.width) || !isIndex(panY, frame.height)) {
    throw new InputError(
      `cannot pan to ${panX},${panY}: the cells run from 0,0 to ${frame.width - 1},${frame.height - 1}`,
    );
  }

  const columns = cellsShown(frame.width - panX, SCREEN_WIDTH, zoom, reduction);
  const rows = cellsShown(frame.height - panY, SCREEN_HEIGHT, zoom, reduction);
  const width = pixelsFilled(columns, SCREEN_WIDTH, zoom, reduction);
  const height = pixelsFilled(rows, SCREEN_HEIGHT, zoom, reduction);
  const [x, y] = [mapLeft(width), mapTop(width, height)];
  return {
    zoom,
    reduction,
    cells: { x: panX, y: panY, width: columns, height: rows },
    map: { x, y, width, height },
    origin: [x - panX * zoom, y - panY * zoom],
    legend: legendBeside(width, height),
  };
}

/** Every cell, for a map that goes to a file. */
export function wholeGrid({ width, height }: Frame): Layout {
  const cells = { x: 0, y: 0, width, height };
  return { zoom: 1, reduction: 1, cells, map: cells, origin: [0, 0] };
}

/** The cell that a pixel shows, if it is on the map. */
export function cellAt(layout: Layout, x: number, y: number): [x: number, y: number] | undefined {
  const { cells, map, zoom, reduction } = layout;
  if (!isIndex(x - map.x, map.width) || !isIndex(y - map.y, map.height)) return undefined;
  return [
    cells.x + Math.floor((x - map.x) / zoom) * reduction,
    cells.y + Math.floor((y - map.y) / zoom) * reduction,
  ];
}

/** What to tell the user of a map that does not show every cell. */
export function viewNote(
  { cells, reduction }: Layout,
  { width, height }: Frame,
): string | undefined {
  if (reduction > 1) {
    return `${width} x ${height} cells do not fit the screen, so the map is reduced 1:${reduction}`;
  }
  if (cells.width === width && cells.height === height) return undefined;
  return `the screen shows ${cells.width} x ${cells.height} of the ${width} x ${height} cells`;
}

function legendBeside(mapWidth: number, mapHeight: number): Rectangle | undefined {
  const [width, height] = [legendWidth(mapWidth), legendHeight(mapWidth, mapHeight)];
  if (width > 0) return { x: SCREEN_WIDTH - width, y: 0, width, height: SCREEN_HEIGHT };
  if (height > 0) return { x: 0, y: SCREEN_HEIGHT - height, width: SCREEN_WIDTH, height };
  return undefined;
}

function isIndex(value: number, length: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < length;
}
