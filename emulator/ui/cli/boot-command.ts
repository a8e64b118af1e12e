// terak boot
import { Option, type Command } from "commander";
import { DRIVE_CHOICES } from "../../systems/boot/images.ts";
import type { BootOptions } from "./boot-action.ts";
import { examples } from "./command-line.ts";
import { addWatchOptions } from "./guest-terminal.ts";
import { limitOption } from "./program-commands.ts";
import { addScreenOptions } from "./screen-output.ts";

export function addBootCommand(program: Command): void {
  const drive = new Option(
    "--drive <kind>",
    "the kind of drive, if the image's size does not tell",
  ).choices(Object.keys(DRIVE_CHOICES));
  // People write RK05 as DEC did.
  const checkChoice = drive.parseArg;
  drive.argParser((kind, previous) => checkChoice?.(kind.toLowerCase(), previous));
  const command = program
    .command("boot")
    .description("boot a real system from an RK05, RL01 or RL02 image; Ctrl-E opens the debugger")
    .argument("<images...>", "the image to boot, and any files for the next drives")
    .addOption(drive)
    .option("--write", "let the guest change the images; otherwise its writes are dropped")
    .option(
      "--script <file>",
      "work the console by lines of expect TEXT, send TEXT, press KEY… and point X Y",
    )
    .option("--limit <n>", "stop after n instructions; 0 for never", limitOption)
    .option("--usage", "at the end, print instructions and 1985 time on standard error, as JSON");
  addScreenOptions(addWatchOptions(command), "-o, --output <file>")
    .addHelpText(
      "after",
      examples(
        "terak boot rt11.dsk",
        "terak boot unix.dsk colour.tar --script mix.txt --png mix.png",
      ),
    )
    .action(async (images: string[], options: BootOptions) => {
      await (await import("./boot-action.ts")).boot(images, options);
    });
}
