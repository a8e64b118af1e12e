// The options that the `qdem terrain` commands share.
import { InvalidArgumentError, Option, type Command } from "commander";
import { countOption, numberOption } from "../../../../emulator/ui/cli/command-line.ts";
import {
  addScreenFileOptions,
  graphicsOption,
} from "../../../../emulator/ui/cli/picture-output.ts";
import type { GraphicsChoice } from "../../../../emulator/ui/terminal/abilities.ts";
import { DISPLAYS, type Display } from "../../../maps/query.ts";
import { DEFAULT_TOLERANCE } from "../../../terrain/accuracy.ts";
import type { Spans } from "../../../terrain/window.ts";
import {
  addDemOptions,
  demsArgument,
  numberListOption,
  repeatedOption,
  type DemOptions,
} from "../data/data-options.ts";

export interface SurfaceOutputOptions {
  readonly disk?: string;
  readonly output?: readonly string[];
  readonly indices?: string;
  readonly commands?: string;
  readonly json?: boolean;
  readonly show?: boolean;
  readonly graphics?: GraphicsChoice;
  readonly display?: Display;
  readonly zoom?: number;
  readonly pan?: readonly number[];
}

export interface StructureOptions extends DemOptions, Spans, SurfaceOutputOptions {}

export function errorOption(help = "the error allowed, in the DEM's height unit"): Option {
  return new Option("--error <e>", help).default(DEFAULT_TOLERANCE).argParser((text) => {
    const error = numberOption(text);
    if (error < 0) throw new InvalidArgumentError("It must be 0 or more.");
    return error;
  });
}

/** `ownFiles` says what else -o can write, such as ".pyr for the pyramid". */
export function addStructureOptions(command: Command, ownFiles: string): Command {
  const files = `${ownFiles}; .png for the screen; .asc or .tif for the rebuilt surface`;
  return addSurfaceOutputOptions(addGroundOptions(command), files);
}

/** Adds the options that name the DEM, how to read it, and which part. */
export function addGroundOptions(command: Command): Command {
  command.addArgument(demsArgument());
  return addSpanOptions(addDemOptions(command));
}

export function addSpanOptions(command: Command): Command {
  return command
    .optionsGroup("Reading:")
    .option("--rows <first,last>", "only these rows; 0 is the northmost", numberListOption)
    .option("--columns <first,last>", "only these columns; 0 is the westmost", numberListOption);
}

export function addSurfaceOutputOptions(command: Command, files: string): Command {
  command
    .optionsGroup("Output:")
    .option("-o, --output <file>", `${files} (may repeat)`, repeatedOption)
    .option("--json", "print the figures as JSON")
    .addOption(new Option("--show", "draw the screen in the terminal").conflicts("json"))
    .addOption(graphicsOption().conflicts("json"))
    .addOption(
      new Option(
        "--display <display>",
        "put this map of the rebuilt surface on the screen",
      ).choices(DISPLAYS),
    )
    .option("--zoom <n>", "pixels to a cell; 1 shows a large grid at full size", countOption)
    .option("--pan <x,y>", "the cell at the top left", numberListOption);
  return addScreenFileOptions(command);
}
