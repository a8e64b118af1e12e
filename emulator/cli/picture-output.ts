// Where a command's picture goes: to a PNG, to raw indices, to a comparison or to the terminal.
import { realpathSync } from "node:fs";
import { extname, resolve } from "node:path";
import { InvalidArgumentError, Option, type Command } from "commander";
import { CommandLog } from "../colour/command-log.ts";
import { checkWritable, readHostFile, writeWhole } from "../host/files.ts";
import { decodePng, encodePng } from "../host/png.ts";
import type { GraphicsChoice } from "../host/terminal/abilities.ts";
import { InputError } from "../input-error.ts";
import { captionOfPart, type Caption } from "../pictures/caption.ts";
import { comparePictures, type Comparison } from "../pictures/compare.ts";
import type { Lettering } from "../pictures/lettering.ts";
import type { Picture, RgbaImage } from "../pictures/picture.ts";
import { fieldOf, FIELDS, planeOf, type Field } from "../pictures/views.ts";
import type { Terak } from "../terak.ts";

export interface PictureOptions {
  readonly output?: string;
  readonly plane?: number;
  readonly field?: Field;
  readonly sheet?: boolean;
  readonly indices?: string;
  readonly commands?: string;
  readonly compare?: string;
  readonly diff?: string;
  readonly graphics?: GraphicsChoice;
}

interface Showing {
  /** Keeps the picture off standard output. */
  readonly quiet?: boolean;
  /** The picture's words, for a terminal that cannot show its pixels. */
  readonly caption?: Caption | Lettering;
}

export function graphicsOption(): Option {
  return new Option("--graphics <kind>", "show the picture in the terminal, in this way").choices([
    "auto",
    "blocks",
    "sixel",
    "kitty",
  ]);
}

/** All but -o, which each command describes in its own way. */
export function addPictureOptions(command: Command): Command {
  command
    .option("--plane <n>", "only one bit plane, 0 to 5, in black and white", planeOption)
    .addOption(new Option("--field <lines>", "only one field, 640 x 240").choices(FIELDS))
    .option("--sheet", "a labelled sheet of the six planes, the picture and the palette")
    .addOption(graphicsOption());
  return addScreenFileOptions(command)
    .option("--compare <expected.png>", "count the pixels that differ, and fail if any do")
    .option("--diff <file.png>", "with --compare, write a picture of those pixels");
}

/** What every command that draws can write, besides a picture. */
export function addScreenFileOptions(command: Command): Command {
  return command
    .option("--indices <file>", "write the colour indices, a byte a pixel, row by row")
    .option("--commands <file>", "write all that reached the 8600's port, as a terak draw script");
}

function planeOption(text: string): number {
  if (!/^[0-5]$/.test(text.trim())) throw new InvalidArgumentError("The planes are 0 to 5.");
  return Number(text);
}

/** Finds mistakes before the work is done. No output may replace one of `inputs`. */
export function checkPictureOptions(options: PictureOptions, inputs: readonly string[] = []): void {
  const { output, indices, commands, compare, diff } = options;
  if (options.sheet && options.plane !== undefined) {
    throw new InputError("--sheet shows every plane, so it cannot go with --plane");
  }
  if (diff !== undefined && compare === undefined) throw new InputError("--diff needs --compare");
  for (const path of [output, diff]) {
    if (path === undefined || extname(path).toLowerCase() === ".png") continue;
    throw new InputError(`a picture is written as PNG, so ${path} must end in .png`);
  }
  const read = new Set([...inputs, compare].flatMap((path) => (path ? [identity(path)] : [])));
  const written = new Set<string>();
  for (const path of [output, indices, commands, diff]) {
    if (path === undefined) continue;
    checkWritable(path);
    const file = identity(path);
    if (read.has(file)) throw new InputError(`${path} is an input, so it cannot also be written`);
    if (written.has(file)) throw new InputError(`${path} is named for two outputs`);
    written.add(file);
  }
  if (compare !== undefined) readPng(compare);
}

function identity(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

const readPng = (path: string): RgbaImage => decodePng(readHostFile(path), path);

/** Call before anything is drawn. Gives a function that writes the file of --commands, if any. */
export function logCommands(terak: Terak, { commands }: PictureOptions): () => void {
  if (commands === undefined) return () => undefined;
  const log = new CommandLog();
  terak.colourPort.watch(log);
  return () => writeWhole(commands, log.script());
}

/**
 * With --compare it returns the number of differing pixels, and if there are any makes the exit
 * status 1. `quiet` keeps it off standard output.
 */
export async function outputPicture(
  frame: Picture,
  options: PictureOptions & Showing,
): Promise<number | undefined> {
  const { output, plane, field, indices, compare, diff, quiet } = options;
  let part = frame;
  if (field !== undefined) part = fieldOf(part, field);
  if (plane !== undefined) part = planeOf(part, plane);
  const picture = options.sheet ? (await import("../pictures/sheet.ts")).sheetOf(part) : part;

  if (output !== undefined) writeWhole(output, encodePng(picture));
  if (indices !== undefined) writeWhole(indices, part.indices);
  const hasFiles = (output ?? indices ?? options.commands ?? compare) !== undefined;
  if (!quiet && (options.graphics || !hasFiles)) await showInTerminal(picture, options);
  if (compare === undefined) return undefined;
  const comparison = comparePictures(picture, readPng(compare));
  if (diff !== undefined) writeWhole(diff, encodePng(comparison.difference));
  if (comparison.differingPixels > 0) process.exitCode = 1;
  // A failing exit always has its reason somewhere.
  if (!quiet) process.stdout.write(verdict(comparison));
  else if (comparison.differingPixels > 0) process.stderr.write(verdict(comparison));
  return comparison.differingPixels;
}

function verdict({ differingPixels, first }: Comparison): string {
  const count = differingPixels === 1 ? "1 pixel differs" : `${differingPixels} pixels differ`;
  return first ? `${count}, starting at x ${first.x}, y ${first.y}\n` : `${count}\n`;
}

async function showInTerminal(picture: Picture, options: PictureOptions & Showing): Promise<void> {
  const { showPicture } = await import("../host/terminal/show-picture.ts");
  const { caption, field, plane, sheet, graphics } = options;
  const isWhole = !sheet && (field ?? plane) === undefined;
  const ofPart =
    caption && "area" in caption && !sheet ? captionOfPart(caption, field, plane) : undefined;
  await showPicture(picture, isWhole ? caption : ofPart, graphics);
}
