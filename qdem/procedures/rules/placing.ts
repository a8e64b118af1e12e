// Where a map and its legend go on the 640 x 480 screen. The legend runs along the right edge or
// along the bottom, and the map is centred in the rest.
import { toInt, toLong, type Int } from "../../../emulator/guest/index.ts";

export const WIDTH = 640;
export const HEIGHT = 480;

/** What a zoomed map leaves free for its legend: a strip at the side, or one below. */
export const LEGEND_WIDTH = 160;
const LEGEND_HEIGHT = 80;
const NARROWEST_LEGEND = 108;
const LOWEST_LEGEND = 30;
const TALLEST_LEGEND = 110;

/** The pixels to a cell at which a whole grid is shown. */
export function fittingZoom(columns: Int, rows: Int): Int {
  const beside: Int = Math.min(toInt((WIDTH - LEGEND_WIDTH) / columns), toInt(HEIGHT / rows));
  const above: Int = Math.min(toInt(WIDTH / columns), toInt((HEIGHT - LEGEND_HEIGHT) / rows));
  return Math.max(Math.max(beside, above), 1);
}

/** The cells to a pixel at which a whole grid is shown. It is a power of two. */
export function fittingReduction(columns: Int, rows: Int): Int {
  let reduction: Int = 1;
  while (partsIn(columns, reduction) > WIDTH || partsIn(rows, reduction) > HEIGHT) reduction *= 2;
  return reduction;
}

/** How many of a row's or a column's cells are shown, on a side of the screen of so many pixels. */
export function cellsShown(cells: Int, pixels: Int, zoom: Int, reduction: Int): Int {
  return toInt(Math.min(cells, toLong(partsIn(pixels, zoom)) * reduction));
}

/** How many pixels of that side the shown cells fill. */
export function pixelsFilled(cells: Int, pixels: Int, zoom: Int, reduction: Int): Int {
  return Math.min(partsIn(cells, reduction) * zoom, pixels);
}

/** The width of the legend beside a map, or 0 if there is no room. */
export function legendWidth(mapWidth: Int): Int {
  return WIDTH - mapWidth < NARROWEST_LEGEND ? 0 : Math.min(WIDTH - mapWidth, LEGEND_WIDTH);
}

/** The height of the legend below a map, or 0 if it is beside the map or there is no room. */
export function legendHeight(mapWidth: Int, mapHeight: Int): Int {
  if (legendWidth(mapWidth) > 0 || HEIGHT - mapHeight < LOWEST_LEGEND) return 0;
  return Math.min(HEIGHT - mapHeight, TALLEST_LEGEND);
}

export function mapLeft(mapWidth: Int): Int {
  return (WIDTH - legendWidth(mapWidth) - mapWidth) >> 1;
}

export function mapTop(mapWidth: Int, mapHeight: Int): Int {
  return (HEIGHT - legendHeight(mapWidth, mapHeight) - mapHeight) >> 1;
}

/** Division, rounded up. */
export function partsIn(whole: Int, part: Int): Int {
  return toInt(toInt(whole + part - 1) / part);
}
