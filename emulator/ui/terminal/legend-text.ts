// A caption's legend as rows of text with coloured swatches, and its share of a window.
import { stripVTControlCharacters } from "node:util";
import type { Caption, LegendLine, Size } from "../../pictures/caption.ts";
import { paintSwatch, RESET, speller, type ColourDepth } from "../../pictures/escapes.ts";
import { packed } from "../../pictures/half-blocks.ts";
import type { Picture } from "../../hardware/colour/picture.ts";
import { plainText } from "../../common/text.ts";
import { bold, clip, widthOf, wrap } from "./columns.ts";

/** Paints a colour index two columns wide. */
export type Swatch = (index: number) => string;

const SWATCH_COLUMNS = 2;
const GUTTER = 1;
const WIDEST_BESIDE = 32;
const WHITE_ON_BLACK = "\x1b[97;48;5;16m";
const UNPAINTED: Swatch = () => " ".repeat(SWATCH_COLUMNS);

export function swatchOf(picture: Picture, caption: Caption, depth: ColourDepth): Swatch {
  const spell = speller(depth, picture, caption);
  return (index) => paintSwatch(packed(picture.colours[index]), spell);
}

/** Puts a row on the 8600's black, since a white swatch would be lost on a terminal's white. */
export function onBlack(row: string, width: number): string {
  return WHITE_ON_BLACK + padRow(row, width).replaceAll(RESET, RESET + WHITE_ON_BLACK) + RESET;
}

function padRow(row: string, width: number): string {
  return row + " ".repeat(Math.max(width - shownWidth(row), 0));
}

export function shownWidth(row: string): number {
  return widthOf(stripVTControlCharacters(row));
}

/** The widest that a legend may be beside a map, in a window of so many columns. */
export function widthBeside(columns: number): number {
  return Math.min(WIDEST_BESIDE, Math.floor(0.4 * columns));
}

/** The cells for the map, at the top left. The legend goes where it leaves the map larger. */
export function roomForMap(
  { area, legend }: Caption,
  room: Size,
  cell: Size,
): Size & { readonly legendIs: "beside" | "below" } {
  if (legend.length === 0) return { ...room, legendIs: "below" };
  const widest = Math.max(...legend.map(lineWidth));
  const columns = room.width - Math.min(widest, widthBeside(room.width)) - GUTTER;
  const rows = room.height - wholeLegend(legend, { ...room, height: 0 }).length;
  const across = area.width / cell.width;
  const down = area.height / cell.height;
  const above = Math.min(room.width / across, rows / down);
  const atLeft = Math.min(columns / across, room.height / down);
  return above > atLeft
    ? { width: room.width, height: Math.min(Math.ceil(down * above), rows), legendIs: "below" }
    : {
        width: Math.max(Math.min(Math.ceil(across * atLeft), columns), 1),
        height: room.height,
        legendIs: "beside",
      };
}

/** The legend with one entry a row if that fits, else in columns, else in columns without details. */
export function wholeLegend(
  lines: readonly LegendLine[],
  size: Size,
  swatch = UNPAINTED,
): string[] {
  const essentials = lines.filter(({ style }) => style !== "detail");
  const layouts = [
    rowsOf(lines, size.width, swatch, { inColumns: false }),
    rowsOf(lines, size.width, swatch, { inColumns: true }),
  ];
  const fitting = layouts.find(({ length }) => length <= size.height);
  return fitting ?? rowsOf(essentials, size.width, swatch, { inColumns: true });
}

/** The legend within `size`. If need be, long entries are cut short, and then every nth is kept. */
export function fittedLegend(lines: readonly LegendLine[], size: Size, swatch: Swatch): string[] {
  let rows = wholeLegend(lines, size, swatch);
  const essentials = lines.filter(({ style }) => style !== "detail");
  for (let mostRows = size.height; rows.length > size.height && mostRows > 0; mostRows--) {
    rows = rowsOf(essentials, size.width, swatch, { inColumns: true, mostRows });
  }
  for (let stride = 2; rows.length > size.height && stride <= lines.length; stride++) {
    let entry = 0;
    const kept = essentials.filter((line) => !isEntry(line) || entry++ % stride === 0);
    const notice = { text: `(1 in ${stride} shown)` };
    rows = rowsOf([...kept, notice], size.width, swatch, { inColumns: true, mostRows: 1 });
  }
  return rows.slice(0, Math.max(size.height, 0));
}

function rowsOf(
  lines: readonly LegendLine[],
  width: number,
  swatch: Swatch,
  { inColumns, mostRows = Infinity }: { inColumns: boolean; mostRows?: number },
): string[] {
  const rows: string[] = [];
  for (let first = 0, end = 1; first < lines.length; first = end++) {
    while (inColumns && isEntry(lines[first]) && end < lines.length && isEntry(lines[end])) end++;
    const block = lines.slice(first, end);
    const pitch = Math.max(...block.map(lineWidth)) + GUTTER;
    const height = Math.ceil(block.length / Math.max(Math.floor((width + GUTTER) / pitch), 1));
    const items = block.flatMap((line) => lineRows(line, width, swatch, mostRows));
    if (height === block.length || items.length !== block.length) rows.push(...items);
    else {
      const row = (at: number): string[] => items.filter((_, i) => i % height === at);
      const join = (cells: string[]): string => cells.map((item) => padRow(item, pitch)).join("");
      rows.push(...Array.from({ length: height }, (_, at) => join(row(at)).trimEnd()));
    }
  }
  return rows;
}

function lineRows(line: LegendLine, width: number, swatch: Swatch, mostRows: number): string[] {
  const swatches = (line.swatches ?? []).slice(0, Math.floor(width / SWATCH_COLUMNS));
  const lead = swatches.map(swatch).join("");
  const indent = swatches.length > 0 ? SWATCH_COLUMNS * swatches.length + 1 : 0;
  const room = width - indent;
  if (room < 2 || line.text === "") return [lead];
  const parts = linesOf(line).flatMap((text) => wrap(text, room));
  if (parts.length > mostRows)
    parts.push(`${clip(parts.splice(mostRows - 1).join(" "), room - 1)}…`);
  return parts.map(
    (part, i) =>
      padRow(i === 0 ? lead : "", indent) + (line.style === "heading" ? bold(part) : part),
  );
}

function isEntry({ swatches }: LegendLine): boolean {
  return swatches?.length === 1;
}

function linesOf({ text }: LegendLine): string[] {
  return text.split("\n").map(plainText);
}

function lineWidth(line: LegendLine): number {
  const { swatches } = line;
  return (
    Math.max(...linesOf(line).map(widthOf)) + (swatches ? SWATCH_COLUMNS * swatches.length + 1 : 0)
  );
}
