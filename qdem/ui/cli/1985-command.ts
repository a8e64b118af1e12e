// qdem 1985
import { Option, type Command } from "commander";
import { examples } from "../../../emulator/ui/cli/command-line.ts";
import { addWatchOptions } from "../../../emulator/ui/cli/guest-terminal.ts";
import { addScreenOptions } from "../../../emulator/ui/cli/screen-output.ts";
import type { Options1985 } from "./1985-action.ts";
import { diskOption } from "./data/data-options.ts";

export function add1985Command(program: Command): void {
  const command = program
    .command("1985")
    .description("run qdem.out: the whole 1985 program, as PDP-11 code")
    .argument("[dem]", "the name of a DEM on the disk (default: the sample)");
  addScreenOptions(addWatchOptions(command), "-o, --output <file>");
  command.option("--usage", "at the end, print instructions, calls and 1985 time, as JSON");
  const forRunning = command.options.map((option) => option.attributeName());
  const copy = new Option("--copy <dir>", "do not run it, but write it and the sample there");
  command
    .addOption(diskOption())
    .addOption(copy.conflicts(forRunning))
    .addHelpText(
      "after",
      examples(
        "qdem 1985 --pace 100",
        "qdem 1985 helens --disk maps --png last.png",
        "qdem 1985 --copy qdem && tar cf qdem.tar --format=v7 qdem",
      ),
    )
    .action(async (dem: string | undefined, options: Options1985) => {
      await (await import("./1985-action.ts")).run1985(dem, options);
    });
}
