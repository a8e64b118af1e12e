// terak draw
import type { Command } from "commander";
import { SCRIPT_COMMANDS, usageOf } from "../../systems/draw/syntax.ts";
import { examples } from "./command-line.ts";
import type { DrawCommandOptions } from "./draw-action.ts";
import { addWatchOptions } from "./guest-terminal.ts";
import { addScreenOptions } from "./screen-output.ts";

export function addDrawCommand(program: Command): void {
  const command = program
    .command("draw")
    .description("run a drawing script on the 8600; with no file to write, show it in the terminal")
    .argument(
      "<script>",
      "a file with one command to a line, - for standard input, or the example: claims",
    );
  const commands = [...SCRIPT_COMMANDS.keys()].map((name) => `  ${usageOf(name)}`);
  addWatchOptions(addScreenOptions(command, "-o, --output <file>"))
    .addHelpText("after", `\nScript commands (# begins a comment):\n${commands.join("\n")}`)
    .addHelpText(
      "after",
      examples(
        "terak draw claims -o claims.png",
        "terak draw mix.txt --palette overlay --sheet -o planes.png",
        "terak draw mix.txt --compare expected.raw --diff wrong.png",
        "terak draw cycle.txt --pace 1985 --film cycle.gif",
      ),
    )
    .action(async (script: string, options: DrawCommandOptions) => {
      await (await import("./draw-action.ts")).draw(script, options);
    });
}
