// Prints a command's picture on the terminal, as true pixels or as half blocks with real text.
import { openSync, readFileSync } from "node:fs";
import { ReadStream } from "node:tty";
import { blankCaption, type Caption, type Size } from "../../pictures/caption.ts";
import { paintRun, speller, type ColourDepth } from "../../pictures/escapes.ts";
import { fitCells, HALF_BLOCK, halfBlocks } from "../../pictures/half-blocks.ts";
import { Lettering } from "../../pictures/lettering.ts";
import type { Picture } from "../../hardware/colour/picture.ts";
import { Abilities, colourDepth, REPLY_MS, type GraphicsChoice } from "./abilities.ts";
import { PROTOCOLS, rescale } from "./images.ts";
import { InputDecoder } from "./input.ts";
import { onBlack, roomForMap, shownWidth, swatchOf, wholeLegend } from "./legend-text.ts";

/** For output that goes to a file or a pipe. */
const USUAL_WINDOW: Size = { width: 80, height: 31 };
const PROMPT_ROWS = 1;
/** The columns of "qdem: " before a note. */
const NOTE_PREFIX = 6;

/** A picture that has to be reduced leaves room for the shell's prompt, and for the notes to follow. */
export async function showPicture(
  picture: Picture,
  words: Caption | Lettering = blankCaption(picture),
  wanted: GraphicsChoice = "auto",
  notes: readonly string[] = [],
): Promise<void> {
  const { stdout, env } = process;
  const isWindow = stdout.isTTY && stdout.columns > 0;
  const window = isWindow ? { width: stdout.columns, height: stdout.rows } : USUAL_WINDOW;
  const abilities = new Abilities(wanted, env);
  if (isWindow && env.TERM !== "dumb") await askTerminal(abilities);
  const graphics = abilities.printedGraphics;
  const noteRows = notes.map(({ length }) => Math.ceil((NOTE_PREFIX + length) / window.width));
  const freeRows = noteRows.reduce((left, rows) => left - rows, window.height - PROMPT_ROWS);
  const room = { ...window, height: Math.max(freeRows, Math.ceil(window.height / 2)) };

  if (graphics === "blocks") {
    const [bare, caption] =
      words instanceof Lettering ? words.lift(picture, room) : [picture, words];
    stdout.write(lines(blockRows(bare, caption, room, colourDepth())));
    return;
  }
  const caption = words instanceof Lettering ? blankCaption(picture) : words;
  const [image, legend] = abilities.isMeasured
    ? fitPixels(picture, caption, room, abilities.cell(window))
    : [picture, []];
  stdout.write(PROTOCOLS[graphics].print(image) + lines(legend));
}

/** The whole picture if the window holds it; otherwise the map alone, with its legend as text. */
export function fitPixels(
  picture: Picture,
  caption: Caption,
  room: Size,
  cell: Size,
): [image: Picture, legend: string[]] {
  const { area, legend } = caption;
  // Words that are only in the pixels are better scrolled than reduced.
  const isLow = legend.length > 0 && (room.height + PROMPT_ROWS) * cell.height < picture.height;
  if (!isLow && room.width * cell.width >= picture.width) return [picture, []];
  const swatch = swatchOf(picture, caption, colourDepth());
  const rows = wholeLegend(legend, { ...room, height: 0 }, swatch);
  const mapRows = isLow ? Math.max(room.height - rows.length, room.height / 2) : Infinity;
  const across = (room.width * cell.width) / area.width;
  const scale = Math.min(across, (mapRows * cell.height) / area.height, 1);
  const size = { width: Math.floor(area.width * scale), height: Math.floor(area.height * scale) };
  return [rescale(picture, area, scale, size), panel(rows)];
}

/** The map, as large as the room allows, with its legend beside or below it. */
function blockRows(picture: Picture, caption: Caption, room: Size, depth: ColourDepth): string[] {
  const { legendIs, ...forMap } = roomForMap(caption, room, HALF_BLOCK);
  const { width, height } = fitCells(caption.area, forMap);
  const cells = halfBlocks(picture, { width, height }, caption);
  const spell = speller(depth, picture, caption);
  const map = Array.from({ length: height }, (_, y) => paintRun(cells, y * width, width, spell));
  const legendIn = (size: Size): string[] =>
    wholeLegend(caption.legend, size, swatchOf(picture, caption, depth));
  if (legendIs === "below")
    return [...map, ...panel(legendIn({ ...room, height: room.height - height }), width)];
  const legend = legendIn({ ...room, width: room.width - width - 1 });
  const length = Math.max(height, legend.length);
  return panel(Array.from({ length }, (_, y) => ` ${legend.at(y) ?? ""}`)).map(
    (row, y) => (map.at(y) ?? onBlack("", width)) + row,
  );
}

/** The rows as one black rectangle. */
function panel(rows: readonly string[], leastWidth = 0): string[] {
  const width = Math.max(leastWidth, ...rows.map(shownWidth));
  return rows.map((row) => onBlack(row, width));
}

const lines = (rows: readonly string[]): string => rows.map((row) => `${row}\n`).join("");

/** It reads /dev/tty, as standard input may be a script or a DEM. */
async function askTerminal(abilities: Abilities): Promise<void> {
  if (abilities.query === "" || isInBackground()) return;
  let keyboard: ReadStream;
  try {
    keyboard = new ReadStream(openSync("/dev/tty", "r")).setRawMode(true);
  } catch {
    return;
  }
  const decoder = new InputDecoder();
  await new Promise<void>((resolve) => {
    setTimeout(resolve, REPLY_MS).unref();
    keyboard.setEncoding("utf8").on("data", (chunk: string) => {
      for (const event of decoder.read(chunk))
        if (event.kind === "reply") abilities.hear(event.text);
      if (abilities.hasAnswered) resolve();
    });
    process.stdout.write(abilities.query);
  });
  keyboard.setRawMode(false).destroy();
}

/** A job in the background is stopped if it changes the terminal's mode. False except on Linux. */
function isInBackground(): boolean {
  try {
    const status = readFileSync("/proc/self/stat", "utf8");
    const [, , group, , , foreground] = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return group !== foreground;
  } catch {
    return false;
  }
}
