// Where a command's picture goes: to a PNG, to raw indices, to a comparison or to the terminal.
import { realpathSync } from "node:fs";
import { extname, resolve } from "node:path";
import { InvalidArgumentError, Option, type Command } from "commander";
import { CommandLog } from "../../systems/draw/command-log.ts";
import { SCREEN_HEIGHT } from "../../hardware/colour/frame-buffer.ts";
import { checkWritable, readHostFile, writeWhole } from "../host/files.ts";
import { readPictureFile } from "../host/picture-file.ts";
import { encodePng } from "../host/png.ts";
import type { GraphicsChoice } from "../terminal/abilities.ts";
import { InputError } from "../../common/input-error.ts";
import { captionOfPart, type Caption } from "../../pictures/caption.ts";
import { compareIndices, comparePictures, verdictOf } from "../../pictures/compare.ts";
import type { Lettering } from "../../pictures/lettering.ts";
import type { Picture, RgbaImage } from "../../hardware/colour/picture.ts";
import { fieldOf, FIELDS, planeOf, type Field } from "../../pictures/views.ts";
import type { Terak } from "../../hardware/terak.ts";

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
  readonly film?: string;
  readonly interlace?: boolean;
}

interface Showing {
  /** Keeps the picture off standard output. */
  readonly quiet?: boolean;
  /** The picture's words, for a terminal that cannot show its pixels. */
  readonly caption?: Caption | Lettering;
  /** Notes that will be printed under a picture in the terminal, which leaves them room. */
  readonly notes?: Iterable<string>;
  /** Where a comparison is reported, if not on standard output. */
  readonly verdictTo?: NodeJS.WritableStream;
}

export function graphicsOption(): Option {
  return new Option("--graphics <kind>", "show the picture in the terminal, in this way").choices([
    "auto",
    "blocks",
    "sixel",
    "kitty",
  ]);
}

/** Every picture option but -o, which each command describes in its own way. */
export function addPictureOptions(command: Command): Command {
  command
    .option("--plane <n>", "only one bit plane, 0 to 5, in black and white", planeOption)
    .addOption(new Option("--field <lines>", "only one field, 640 x 240").choices(FIELDS))
    .option("--sheet", "a labelled sheet of the six planes, the picture and the palette")
    .addOption(graphicsOption());
  return addScreenFileOptions(command)
    .option(
      "--compare <file>",
      "fail if any pixel differs from a PNG's colour or an --indices file's",
    )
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
  const { output, indices, commands, compare, diff, film } = options;
  if (options.sheet && options.plane !== undefined) {
    throw new InputError("--sheet shows every plane, so it cannot go with --plane");
  }
  const hasUseForPart =
    (output ?? compare ?? options.graphics) !== undefined || !namesFile(options);
  if (options.sheet && !hasUseForPart) throw new InputError("--sheet needs a PNG file to go in");
  if ((options.plane ?? options.field) !== undefined && !hasUseForPart && indices === undefined) {
    throw new InputError(
      `${film === undefined ? "--commands" : "--film"} holds every plane and field, so --plane and --field need another output`,
    );
  }
  if (diff !== undefined && compare === undefined) throw new InputError("--diff needs --compare");
  for (const path of [output, diff]) {
    if (path === undefined || extname(path).toLowerCase() === ".png") continue;
    throw new InputError(`a picture is written as PNG, so ${path} must end in .png`);
  }
  if (options.interlace && film === undefined) throw new InputError("--interlace needs --film");
  if (film !== undefined && extname(film).toLowerCase() !== ".gif") {
    throw new InputError(`a film is written as GIF, so ${film} must end in .gif`);
  }
  const read = new Set([...inputs, compare].flatMap((path) => (path ? [identity(path)] : [])));
  const written = new Set<string>();
  for (const path of [output, indices, commands, diff, film]) {
    if (path === undefined) continue;
    checkWritable(path);
    const file = identity(path);
    if (read.has(file)) throw new InputError(`${path} is an input, so it cannot also be written`);
    if (written.has(file)) throw new InputError(`${path} is named for two outputs`);
    written.add(file);
  }
  if (compare === undefined) return;
  const isIndices = "indices" in readExpected(compare, options);
  if (isIndices && options.sheet && (output ?? options.graphics) === undefined) {
    throw new InputError(`--sheet can be compared only with a PNG, and ${compare} holds indices`);
  }
}

function identity(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** A PNG; or a file of --indices, for the whole screen or for the part that the options keep. */
function readExpected(path: string, { field, plane }: PictureOptions): RgbaImage | Picture {
  const expected = readPictureFile(readHostFile(path), path, field !== undefined);
  if (!("indices" in expected)) return expected;
  const isOnePlane = expected.indices.every((index) => index <= 1);
  return partOf(expected, {
    field: expected.height === SCREEN_HEIGHT ? field : undefined,
    plane: isOnePlane ? undefined : plane,
  });
}

function partOf(picture: Picture, { field, plane }: PictureOptions): Picture {
  const lines = field === undefined ? picture : fieldOf(picture, field);
  return plane === undefined ? lines : planeOf(lines, plane);
}

export function namesFile({ output, indices, commands, compare, film }: PictureOptions): boolean {
  return (output ?? indices ?? commands ?? compare ?? film) !== undefined;
}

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
  const { output, plane, indices, compare, diff, quiet } = options;
  const part = partOf(frame, options);
  const picture = options.sheet ? (await import("../../pictures/sheet.ts")).sheetOf(part) : part;

  if (output !== undefined) writeWhole(output, encodePng(picture));
  if (indices !== undefined) writeWhole(indices, part.indices);
  if (!quiet && (options.graphics || !namesFile(options))) await showInTerminal(picture, options);
  if (compare === undefined) return undefined;
  const expected = readExpected(compare, options);
  const comparison =
    "indices" in expected
      ? compareIndices(part, expected, plane)
      : comparePictures(picture, expected);
  const differs = comparison.differingPixels > 0;
  if (diff !== undefined) writeWhole(diff, encodePng(comparison.difference));
  if (differs && !process.exitCode) process.exitCode = 1;
  // A failing exit always has its reason somewhere.
  const { verdictTo = quiet ? process.stderr : process.stdout } = options;
  if (!quiet || differs) verdictTo.write(verdictOf(comparison));
  return comparison.differingPixels;
}

async function showInTerminal(picture: Picture, options: PictureOptions & Showing): Promise<void> {
  const { showPicture } = await import("../terminal/show-picture.ts");
  const { caption, field, plane, sheet, graphics } = options;
  const isWhole = !sheet && (field ?? plane) === undefined;
  const ofPart =
    caption && "area" in caption && !sheet ? captionOfPart(caption, field, plane) : undefined;
  await showPicture(picture, isWhole ? caption : ofPart, graphics, [...(options.notes ?? [])]);
}
