// A bare `qdem`: the dialogue on a terminal, or as plain lines.
import { resolve } from "node:path";
import {
  checkPictureOptions,
  logCommands,
  outputPicture,
  type PictureOptions,
} from "../../../../emulator/ui/cli/picture-output.ts";
import { existsSync, readFileSync, statSync } from "node:fs";
import { checkWritable, writeWhole } from "../../../../emulator/ui/host/files.ts";
import { noteIdlePace } from "../../../../emulator/ui/cli/guest-terminal.ts";
import { hasTerminal } from "../../../../emulator/ui/host/terminal-modes.ts";
import { encodePng } from "../../../../emulator/ui/host/png.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { Session } from "../../../session/session.ts";
import { FolderDataDisk } from "../../host/folder-data-disk.ts";
import { formatRecording } from "../../../session/recording/recording.ts";
import { outputKind } from "../data/grid-output.ts";
import { LinePrinter, talkInLines } from "./plain-lines.ts";
import { watch, type WatchingOptions } from "./watch.ts";

export interface MenuOptions extends WatchingOptions, PictureOptions {
  readonly record?: string;
  readonly plain?: boolean;
}

/** With nobody there to answer: the shaded sample and its overlay. */
const UNATTENDED_ANSWERS = ["shade", "none", "screen", "", "", "20 70", "overlay", "zones", "all"];
const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

export async function runMenu(options: MenuOptions): Promise<void> {
  let { output } = options;
  const { record } = options;
  if (output !== undefined) outputKind(output, [".png"]);
  if (record !== undefined) checkWritable(record);
  checkPictureOptions(options);
  const pictureFiles = [output, options.indices, options.commands];
  if (
    record !== undefined &&
    pictureFiles.some((path) => path && resolve(path) === resolve(record))
  ) {
    throw new InputError(`${record} is named for two outputs`);
  }

  const isWatched = hasTerminal() && !options.plain;
  const disk = new FolderDataDisk(options.disk);
  const session = await Session.start({ disk, encodePng }, isWatched && options.pace !== "full");
  const writeCommands = logCommands(session.terak, options);
  const saveRecording = (): void => {
    const hasAnswers = session.inputs.some(({ kind }) => kind === "answer");
    if (record !== undefined && hasAnswers) writeWhole(record, formatRecording(session.inputs));
  };
  // A session that is interrupted, or that fails, keeps its recording too.
  process.once("exit", saveRecording);

  if (isWatched) {
    await watch(session, options);
  } else {
    for (const [signal, code] of Object.entries(EXIT_CODES))
      process.once(signal, () => process.exit(code));
    const printer = new LinePrinter(session);
    if ((await talkInLines(session, printer)) === 0 && !process.stdin.isTTY) {
      for (const answer of UNATTENDED_ANSWERS) {
        await session.enter(answer);
        await session.settle();
        if (session.refusal !== undefined) throw new InputError(session.refusal);
      }
      const isNamed = output !== undefined;
      output ??= unattendedName(encodePng(session.venix.terak.screen.frame()));
      session.say("", `There was no terminal and no input, so the sample is drawn in ${output}.`);
      if (!isNamed && existsSync(output)) session.say("It replaced the same picture.");
      printer.print();
    }
    noteIdlePace("qdem", { ...options, plain: true });
  }

  process.off("exit", saveRecording);
  saveRecording();
  const { caption } = session;
  const unwritten = output ?? options.indices;
  if (!caption && unwritten !== undefined) {
    if (process.exitCode) return;
    throw new InputError(`nothing was drawn, so ${unwritten} was not written`);
  }
  writeCommands();
  const quiet = isWatched || !options.graphics || !caption;
  await outputPicture(session.screen.frame(), { ...options, output, caption, quiet });
}

/** qdem.png, or qdem-2.png and so on where that holds anything but this very picture. */
function unattendedName(png: Uint8Array): string {
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? "qdem.png" : `qdem-${copy}.png`;
    if (!existsSync(name) || (statSync(name).isFile() && readFileSync(name).equals(png)))
      return name;
  }
}
