// `qdem replay`.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { tell } from "../../../../emulator/ui/cli/command-line.ts";
import {
  checkPictureOptions,
  logCommands,
  namesFile,
  outputPicture,
  type PictureOptions,
} from "../../../../emulator/ui/cli/picture-output.ts";
import {
  packagePath,
  checkWritable,
  readHostFile,
  writeWhole,
} from "../../../../emulator/ui/host/files.ts";
import { encodePng } from "../../../../emulator/ui/host/png.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { Session } from "../../../session/session.ts";
import { matchName, MemoryDataDisk } from "../../../session/disk/data-disk.ts";
import { FolderDataDisk } from "../../host/folder-data-disk.ts";
import { filmReplay } from "../../../session/recording/film.ts";
import { Player } from "../../../session/recording/player.ts";
import { parseRecording, type Recording } from "../../../session/recording/recording.ts";
import { outputKind } from "../data/grid-output.ts";
import { LinePrinter } from "./plain-lines.ts";
import { hasTerminal, noteIdlePace, watch, type WatchingOptions } from "./watch.ts";

export interface ReplayOptions extends WatchingOptions, PictureOptions {
  readonly headless?: boolean;
}

const SHIPPED = packagePath("roms/recordings");

export async function runReplay(name: string, options: ReplayOptions): Promise<void> {
  const { output } = options;
  const isFilm = output !== undefined && outputKind(output, [".png", ".gif"]) === ".gif";
  const pictureOptions = isFilm ? { ...options, output: undefined } : options;
  checkPictureOptions(pictureOptions, [name]);
  if (isFilm) checkWritable(output);
  const recording = openRecording(name);
  const folder = new FolderDataDisk(options.disk);
  const disk = new MemoryDataDisk({}, folder);
  const recordingFolder = existsSync(name) ? dirname(resolve(name)) : undefined;
  const wantsFiles = namesFile(options);
  const isWatched = hasTerminal() && !options.headless && !wantsFiles;
  const isPaced = isWatched && options.pace !== "full";
  const session = await Session.start({ disk, encodePng, recordingFolder }, isPaced);
  const writeCommands = logCommands(session.terak, options);

  if (isWatched) {
    await watch(session, options, recording);
  } else {
    const player = new Player(session, recording);
    if (isFilm) writeWhole(output, await filmReplay(session, player));
    else await player.playToEnd();
    new LinePrinter(session).print();
    noteIdlePace(options);
    if (wantsFiles && !session.caption)
      tell("qdem", `${name} draws nothing, so the screen is black`);
    writeCommands();
    await outputPicture(session.screen.frame(), {
      ...pictureOptions,
      quiet: !options.graphics,
      caption: session.caption,
    });
  }
  keepNewFiles(disk, folder, options.disk !== undefined);
}

/** A replay adds files only to a disk that was named, and never replaces one. */
function keepNewFiles({ written }: MemoryDataDisk, folder: FolderDataDisk, isNamed: boolean): void {
  for (const { name, bytes } of written) {
    if (!isNamed) tell("qdem", `${name} was not kept; --disk DIR keeps what a replay writes`);
    else if (matchName(name, folder.list()))
      tell("qdem", `${name} is on the disk already, and was left as it is`);
    else folder.write({ [name]: bytes });
  }
}

function openRecording(name: string): Recording {
  const shipped = readdirSync(SHIPPED).map((file) => basename(file, ".rec"));
  if (existsSync(name)) return parseRecording(readHostFile(name), name);
  const stem = name.replace(/\.rec$/, "");
  if (shipped.includes(stem)) return parseRecording(readHostFile(`${SHIPPED}/${stem}.rec`), name);
  throw new InputError(
    `${name}: no such file, and the shipped recordings are ${shipped.join(", ")}`,
  );
}
