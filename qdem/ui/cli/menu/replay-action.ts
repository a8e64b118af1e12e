// `qdem replay`.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { tell } from "../../../../emulator/ui/cli/command-line.ts";
import {
  checkPictureOptions,
  logCommands,
  namesFile,
  outputPicture,
} from "../../../../emulator/ui/cli/picture-output.ts";
import { startFilm, type FilmOptions } from "../../../../emulator/ui/cli/screen-output.ts";
import {
  packagePath,
  checkWritable,
  readHostFile,
  writeWhole,
} from "../../../../emulator/ui/host/files.ts";
import { noteIdlePace } from "../../../../emulator/ui/cli/guest-terminal.ts";
import { hasTerminal } from "../../../../emulator/ui/host/terminal-modes.ts";
import { encodePng } from "../../../../emulator/ui/host/png.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { Session } from "../../../session/session.ts";
import { MenuSystem } from "../../../session/menu-system.ts";
import { matchName, MemoryDataDisk } from "../../../session/disk/data-disk.ts";
import { FolderDataDisk } from "../../host/folder-data-disk.ts";
import { filmReplay, playByTicks } from "../../../session/recording/film.ts";
import { Player } from "../../../session/recording/player.ts";
import { parseRecording, type Recording } from "../../../session/recording/recording.ts";
import { outputKind } from "../data/grid-output.ts";
import { LinePrinter } from "./plain-lines.ts";
import { watch } from "./watch.ts";

export interface ReplayOptions extends FilmOptions {
  readonly disk?: string;
  readonly headless?: boolean;
}

const SHIPPED = packagePath("roms/recordings");

export async function runReplay(name: string, options: ReplayOptions): Promise<void> {
  const { output, film, pace = "full" } = options;
  const isPainting = output !== undefined && outputKind(output, [".png", ".gif"]) === ".gif";
  const pictureOptions = isPainting ? { ...options, output: undefined } : options;
  checkPictureOptions(pictureOptions, [name]);
  if (isPainting) checkWritable(output);
  if (isPainting && film !== undefined && resolve(film) === resolve(output)) {
    throw new InputError(`${film} is named for two outputs`);
  }
  const recording = openRecording(name);
  const folder = new FolderDataDisk(options.disk);
  const disk = new MemoryDataDisk({}, folder);
  const recordingFolder = existsSync(name) ? dirname(resolve(name)) : undefined;
  const wantsFiles = namesFile(options);
  const isWatched = hasTerminal() && !options.headless && !wantsFiles;
  // A film, like a person, must see the menu come out.
  const isPaced = film !== undefined || (isWatched && pace !== "full");
  const session = await Session.start({ disk, encodePng, recordingFolder }, isPaced);
  const writeCommands = logCommands(session.terak, options);

  if (isWatched) {
    await watch(session, options, recording);
  } else {
    const player = new Player(session, recording);
    if (film !== undefined) {
      const system = new MenuSystem(session, () => 0);
      const writeFilm = await startFilm(system, { ...options, commandName: "qdem" });
      await playByTicks(system, player);
      writeFilm();
    } else if (!isPainting) await player.playToEnd();
    if (isPainting) {
      // The painting has slices of its own, so after a film it needs a second run.
      const surroundings = { disk: new MemoryDataDisk({}, folder), encodePng, recordingFolder };
      const painter = film === undefined ? session : await Session.start(surroundings);
      writeWhole(output, await filmReplay(painter, new Player(painter, recording)));
    }
    new LinePrinter(session).print();
    noteIdlePace("qdem", { ...options, plain: true });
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
