// What the terak and qdem commands share: help, version, and mistakes told in one line.
import { readFileSync } from "node:fs";
import { Command, CommanderError, InvalidArgumentError, type Option } from "commander";
import { packagePath, protectingInputs } from "../host/files.ts";
import { asInputError, InputError } from "../../common/input-error.ts";
import { parseDecimal, plainText } from "../../common/text.ts";

/** As in a shell, the exit status is this plus the number of the signal that ended a guest. */
export const EXIT_ON_SIGNAL = 128;
/** The exit status at a limit is that of timeout(1). */
export const EXIT_AT_LIMIT = 124;

export function createProgram(name: string, description: string): Command {
  const manifest = readFileSync(packagePath("package.json"), "utf8");
  const { version } = JSON.parse(manifest) as { version: string };
  return new Command(name)
    .description(description)
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (message) => tell(name, message.replace(/^error: /, "")),
    });
}

export async function runProgram(program: Command): Promise<void> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") tell(program.name(), `cannot write the output: ${error.message}`);
    process.exit(error.code === "EPIPE" ? 0 : 1);
  });
  // Node's fetch starts some WebAssembly that nobody waits for, and that may find no memory.
  process.on("unhandledRejection", (error) => {
    const mistake = asInputError(error);
    if (mistake?.kind !== "out-of-memory") throw error;
    if (!process.exitCode) tell(program.name(), mistake.message);
    process.exit(1);
  });
  try {
    refuseSecondValues(program);
    await protectingInputs(() => program.parseAsync());
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode;
      return;
    }
    const mistake = asInputError(error);
    if (!mistake) throw error;
    tell(program.name(), mistake.message);
    process.exitCode = 1;
  }
}

/** Commander keeps the last value of an option that is given twice, and drops the first. */
function refuseSecondValues(command: Command): void {
  for (const option of command.options.filter(takesOneValue)) {
    let first: string | undefined;
    command.on(`option:${option.name()}`, (value: string) => {
      if ((first ??= value) === value) return;
      throw new InputError(`${option.long} is given twice, as ${first} and as ${value}`);
    });
  }
  command.commands.forEach(refuseSecondValues);
}

/** An option that may repeat has a parser that takes the earlier values too, as a choice's does. */
function takesOneValue({ required, optional, variadic, parseArg, argChoices }: Option): boolean {
  const mayRepeat = variadic || (parseArg?.length === 2 && argChoices === undefined);
  return (required || optional) && !mayRepeat;
}

/** One line on standard error. */
export function tell(command: string, message: string): void {
  process.stderr.write(`${command}: ${plainText(message)}\n`);
}

/** The closing section of a command's help. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

export function numberOption(text: string): number {
  const value = parseDecimal(text);
  if (value === undefined) throw new InvalidArgumentError("It must be a number.");
  return value;
}

export function countOption(text: string): number {
  if (!/^0*[1-9]\d*$/.test(text.trim())) {
    throw new InvalidArgumentError("It must be a whole number, 1 or more.");
  }
  return Number(text);
}
