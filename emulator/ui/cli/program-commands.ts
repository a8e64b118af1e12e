// terak run and terak debug
import { InvalidArgumentError, type Command } from "commander";
import { InputError } from "../../common/input-error.ts";
import { examples } from "./command-line.ts";
import { addWatchOptions } from "./guest-terminal.ts";
import type { LoadOptions } from "./load-program.ts";
import type { RunOptions } from "./run-action.ts";
import { addScreenOptions } from "./screen-output.ts";

/** About four hours of 1985. */
const USUAL_LIMIT = 4_000_000_000;

export function addRunCommand(program: Command): void {
  addWatchOptions(programCommand(program, "run", "run a PDP-11 a.out file under Venix"))
    .option("--trace", "print each instruction and the registers on standard error")
    .option("--limit <n>", "stop after n instructions; 0 for never", limitOption, USUAL_LIMIT)
    .option(
      "--usage",
      "at the end, print instructions, calls and 1985 time on standard error, as JSON",
    )
    .addHelpText(
      "after",
      examples(
        "terak run grep -n Morton notes.txt",
        "terak run ridges --png ridges.png",
        "terak run ridges --compare expected.png --diff wrong.png",
        "terak run --trace --limit 50 a.out",
      ),
    )
    .action(async (name: string, args: string[], options: RunOptions & LoadOptions) => {
      await (await import("./run-action.ts")).runFile(name, args, options);
    });
}

export function addDebugCommand(program: Command): void {
  programCommand(program, "debug", "step through a PDP-11 a.out file; type help at the prompt")
    .addHelpText(
      "after",
      examples(
        "terak debug ridges",
        "qdem map slope --save-job job && terak debug map.out --disk job",
      ),
    )
    .action(async (name: string, args: string[], options: LoadOptions) => {
      await (await import("./debug-action.ts")).debug(name, args, options);
    });
}

/** All of our options are long and none of V7's are, so they can be mixed in any order. */
function programCommand(program: Command, name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument("<program>", "a V7 a.out file (0407 or 0410), a .ts file, or the example: ridges")
    .argument("[args...]", "its arguments; those that begin with two dashes must follow --")
    .allowUnknownOption()
    .helpOption("--help")
    .option("--disk <dir>", "the folder that holds its files", ".")
    .hook("preAction", () => refuseUnknownOptions(command.args, program.args));
  return addScreenOptions(command);
}

/** `left` is what our own options leave of all that was `typed`. */
function refuseUnknownOptions(left: readonly string[], typed: readonly string[]): void {
  const protectedCount = typed.includes("--") ? typed.length - 1 - typed.indexOf("--") : 0;
  const unknown = left.slice(0, left.length - protectedCount).find((arg) => /^--./.test(arg));
  if (unknown === undefined) return;
  throw new InputError(`unknown option '${unknown}'; if it is the program's, put it after --`);
}

export function limitOption(text: string): number {
  const limit = Number(text.replace(/[_,]/g, "") || NaN);
  if (!Number.isInteger(limit) || limit < 0)
    throw new InvalidArgumentError("It must be a whole number.");
  return limit === 0 ? Infinity : limit;
}
