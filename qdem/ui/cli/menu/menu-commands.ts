// The menu, which is qdem with no command, and its replay.
import { EventEmitter } from "node:events";
import { Option, type Command } from "commander";
import { examples } from "../../../../emulator/ui/cli/command-line.ts";
import {
  addPictureOptions,
  addScreenFileOptions,
  graphicsOption,
} from "../../../../emulator/ui/cli/picture-output.ts";
import { addFilmOptions } from "../../../../emulator/ui/cli/screen-output.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { PACES } from "../../../../emulator/systems/pace.ts";
import { diskOption } from "../data/data-options.ts";
import type { MenuOptions } from "./menu-action.ts";
import type { ReplayOptions } from "./replay-action.ts";

export function addMenu(program: Command): void {
  program
    .addOption(diskOption())
    .addOption(
      new Option("--pace <pace>", "1985's, 10 or 100 times that, or full speed")
        .choices(PACES)
        .default("full"),
    )
    .addOption(graphicsOption())
    .option("--record <file>", "save your inputs, for qdem replay")
    .option("--plain", "run the menu as plain lines, as it does from a pipe")
    .option("-o, --output <file>", "save the screen as a PNG at the end");
  addScreenFileOptions(program)
    .allowExcessArguments()
    .hook("preSubcommand", passOptionsDown)
    .action(async (options: MenuOptions) => {
      if (program.args.length > 0) {
        const names = program.commands.map((command) => command.name()).join(", ");
        throw new InputError(`there is no command "${program.args[0]}"; there are ${names}`);
      }
      await (await import("./menu-action.ts")).runMenu(options);
    });
}

export function addReplayCommand(program: Command): void {
  const command = program
    .command("replay")
    .description("play a recording back: watched on a terminal, or headless")
    .argument("<recording>", "a file, or the name of a shipped recording")
    .option("-o, --output <file>", ".png for the last picture, .gif for the painting")
    .option("--headless", "print the dialogue as plain lines, even on a terminal");
  addPictureOptions(addFilmOptions(command.addOption(diskOption())));
  command
    .addHelpText(
      "after",
      examples(
        "qdem replay two-overlays --pace 100",
        "qdem replay mine.rec -o painting.gif",
        "qdem replay two-overlays --film both-screens.gif",
        "qdem replay mine.rec --compare expected.png",
      ),
    )
    .action(async (recording: string, options: ReplayOptions) => {
      await (await import("./replay-action.ts")).runReplay(recording, options);
    });
}

/** `qdem --disk DIR map` means the same as `qdem map --disk DIR`. */
function passOptionsDown(program: Command, command: Command): void {
  if (command.commands.length > 0) {
    command.hook("preSubcommand", (_, inner) => passOptionsDown(program, inner));
    return;
  }
  for (const option of program.options) {
    const name = option.attributeName();
    if (program.getOptionValueSource(name) !== "cli") continue;
    if (!command.options.some(({ long }) => long === option.long)) {
      throw new InputError(`${option.long} is for the menu, and not for qdem ${command.name()}`);
    }
    // As if it were typed there, so that a second value is refused. Commander's types hide `emit`.
    if (command instanceof EventEmitter) {
      command.emit(`option:${option.name()}`, program.getOptionValue(name));
    }
  }
}
