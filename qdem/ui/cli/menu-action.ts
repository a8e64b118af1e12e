// A bare `qdem`: the dialogue on a terminal, or as plain lines.
import { checkWritable, writeWhole } from "../../../emulator/host/files.ts";
import { encodePng } from "../../../emulator/host/png.ts";
import { Session } from "../../session/session.ts";
import { FolderDataDisk } from "../host/folder-data-disk.ts";
import { formatRecording } from "../../session/recording/recording.ts";
import { outputKind } from "./grid-output.ts";
import { LinePrinter, talkInLines } from "./plain-lines.ts";
import { hasTerminal, watch, type WatchingOptions } from "./watch.ts";

export interface MenuOptions extends WatchingOptions {
  readonly record?: string;
  readonly plain?: boolean;
  readonly output?: string;
}

/** With nobody there to answer: the shaded sample and its overlay. */
const UNATTENDED_ANSWERS = ["shade", "none", "screen", "", "", "20 70", "overlay", "zones", "all"];
const UNATTENDED_PICTURE = "qdem.png";
const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

export async function runMenu(options: MenuOptions): Promise<void> {
  let { output } = options;
  const { record } = options;
  if (output !== undefined) outputKind(output, [".png"]);
  for (const path of [output, record]) if (path !== undefined) checkWritable(path);

  const session = await Session.start({ disk: new FolderDataDisk(options.disk), encodePng });
  const saveRecording = (): void => {
    const hasAnswers = session.inputs.some(({ kind }) => kind === "answer");
    if (record !== undefined && hasAnswers) writeWhole(record, formatRecording(session.inputs));
  };
  // A session that is interrupted, or that fails, keeps its recording too.
  process.once("exit", saveRecording);

  if (hasTerminal() && !options.plain) {
    await watch(session, options);
  } else {
    for (const [signal, code] of Object.entries(EXIT_CODES))
      process.once(signal, () => process.exit(code));
    const printer = new LinePrinter(session);
    if ((await talkInLines(session, printer)) === 0 && !process.stdin.isTTY) {
      for (const answer of UNATTENDED_ANSWERS) {
        await session.enter(answer);
        await session.settle();
      }
      output ??= UNATTENDED_PICTURE;
      session.say("", `There was no terminal and no input, so the sample is drawn in ${output}.`);
      printer.print();
    }
  }

  process.off("exit", saveRecording);
  saveRecording();
  if (output !== undefined) writeWhole(output, encodePng(session.screen.frame()));
}
