// A title and a plain legend, on a white panel beside or below the map.
import { box, drawText, setColour, toInt, type Int } from "../../../emulator/guest/index.ts";
import { HEIGHT, LEGEND_WIDTH, legendHeight, legendWidth, WIDTH } from "../rules/placing.ts";
import { ascii, fittingLength } from "./console.ts";
import { mapHeight, mapWidth } from "./screen.ts";

export const BLACK = 0;
export const WHITE = 7;
/** An overlay's key is ORed onto the panel, so that it is cleared with the overlay. */
const BLUE_OVER_WHITE = -16;
const MARGIN = 8;
const LETTER_WIDTH = 6;
const LETTER_HEIGHT = 13;
const LINE_HEIGHT = 15;
const SWATCH_WIDTH = 18;
const KEY_INDENT = 24;
/** It is more than two lines hold. */
export const LONGEST_CAPTION = 60;

let panelTop: Int = 0;
let ink: Int = BLACK;
// Where the next line goes, and where the map's own lines ended.
let lineX: Int = 0;
let lineY: Int = 0;
let freeX: Int = 0;
let freeY: Int = 0;

export function beginLegend(): void {
  const height: Int = legendHeight(mapWidth, mapHeight);
  const left: Int = height > 0 ? 0 : WIDTH - legendWidth(mapWidth);
  panelTop = height > 0 ? HEIGHT - height : 0;
  setColour(WHITE);
  if (left < WIDTH) box(left, panelTop, WIDTH - 1, HEIGHT - 1);
  ink = BLACK;
  lineX = left + MARGIN;
  lineY = panelTop + MARGIN;
}

export function endLegend(): void {
  freeX = lineX;
  freeY = lineY;
  ink = BLUE_OVER_WHITE;
}

/** Call when the overlays have been cleared. */
export function forgetOverlayKeys(): void {
  lineX = freeX;
  lineY = freeY;
}

/** Takes two lines if it needs them. */
export function writeCaption(text: string): void {
  text = ascii(text.slice(0, LONGEST_CAPTION).trim());
  const length: Int = fittingLength(text, lettersFrom(0));
  writeLegendLine(0, text.slice(0, length));
  if (length < text.length) writeLegendLine(0, text.slice(length).trim());
}

/** A blank line, where the panel is tall enough to spare one. */
export function spaceLegend(): void {
  if (panelTop === 0) writeLegendLine(0, "");
}

export function writeKey(colour: Int, label: string): void {
  setColour(colour);
  if (lineX < WIDTH) box(lineX, lineY, lineX + SWATCH_WIDTH, lineY + LETTER_HEIGHT - 1);
  writeLegendLine(KEY_INDENT, ascii(label));
}

/** Lines flow down the panel's columns. Those that find no room are left out. */
function writeLegendLine(indent: Int, text: string): void {
  if (lineX >= WIDTH) return;
  setColour(ink);
  drawText(lineX + indent, lineY, text.slice(0, lettersFrom(indent)));
  lineY += LINE_HEIGHT;
  if (lineY + LINE_HEIGHT <= HEIGHT) return;
  lineX += LEGEND_WIDTH;
  lineY = panelTop + MARGIN;
}

function lettersFrom(indent: Int): Int {
  const width: Int = Math.min(WIDTH - lineX, LEGEND_WIDTH - MARGIN) - MARGIN - indent;
  return Math.max(toInt(width / LETTER_WIDTH), 1);
}
