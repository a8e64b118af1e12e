// Prints a command's picture on the terminal, as true pixels or as half blocks with real text.
import { openSync } from "node:fs";
import { ReadStream } from "node:tty";
import { blankCaption, type Caption, type Size } from "../../pictures/caption.ts";
import { paintRun, speller, type ColourDepth } from "../../pictures/escapes.ts";
import { fitCells, HALF_BLOCK, halfBlocks } from "../../pictures/half-blocks.ts";
import { Lettering } from "../../pictures/lettering.ts";
import type { Picture } from "../../hardware/colour/picture.ts";
import { isInBackground } from "../host/terminal-modes.ts";
import {
  Abilities,
  colourDepth,
  LATE_REPLY_MS,
  REPLY_MS,
  type GraphicsChoice,
} from "./abilities.ts";
import { PROTOCOLS, rescale } from "./images.ts";
import { InputDecoder } from "./input.ts";
import { onBlack, roomForMap, shownWidth, swatchOf, wholeLegend } from "./legend-text.ts";

/** The window that is assumed for output that goes to a file or a pipe. */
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
  const stopListening = isWindow && env.TERM !== "dumb" ? askTerminal(abilities) : undefined;
  try {
    await abilities.untilAnswered(REPLY_MS);
    stdout.write(pictureText(picture, words, abilities, window, notes));
    await abilities.untilAnswered(LATE_REPLY_MS);
  } finally {
    stopListening?.();
  }
}

function pictureText(
  picture: Picture,
  words: Caption | Lettering,
  abilities: Abilities,
  window: Size,
  notes: readonly string[],
): string {
  const graphics = abilities.printedGraphics;
  const noteRows = notes.map(({ length }) => Math.ceil((NOTE_PREFIX + length) / window.width));
  const freeRows = noteRows.reduce((left, rows) => left - rows, window.height - PROMPT_ROWS);
  const room = { ...window, height: Math.max(freeRows, Math.ceil(window.height / 2)) };

  if (graphics === "blocks") {
    const [bare, caption] =
      words instanceof Lettering ? words.lift(picture, room) : [picture, words];
    return lines(blockRows(bare, caption, room, colourDepth()));
  }
  const caption = words instanceof Lettering ? blankCaption(picture) : words;
  const [image, legend] = abilities.isMeasured
    ? fitPixels(picture, caption, room, abilities.cell(window))
    : [picture, []];
  const limit = graphics === "sixel" ? abilities.sixelLimit : undefined;
  return PROTOCOLS[graphics].print(limit ? within(image, limit) : image) + lines(legend);
}

/** xterm shows nothing of a picture that is over its limit. */
function within(picture: Picture, limit: Size): Picture {
  const { width, height } = picture;
  const scale = Math.min(limit.width / width, limit.height / height);
  if (scale >= 1) return picture;
  const size = { width: Math.floor(width * scale), height: Math.floor(height * scale) };
  return rescale(picture, { x: 0, y: 0, width, height }, scale, size);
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

/** Replies are read from /dev/tty, as standard input may be a file. Gives a function to stop that. */
function askTerminal(abilities: Abilities): (() => void) | undefined {
  if (!abilities.isWorthAsking || isInBackground()) return undefined;
  let keyboard: ReadStream;
  try {
    keyboard = new ReadStream(openSync("/dev/tty", "r")).setRawMode(true);
  } catch {
    return undefined;
  }
  const decoder = new InputDecoder();
  keyboard.on("error", () => abilities.giveUp());
  keyboard.setEncoding("utf8").on("data", (chunk: string) => {
    for (const event of decoder.read(chunk)) {
      if (event.kind === "reply") abilities.hear(event.text);
      else if (event.kind === "key" && event.name === "ctrl-c") abilities.giveUp();
    }
  });
  abilities.ask((query) => process.stdout.write(query));
  return () => void keyboard.setRawMode(false).destroy();
}
