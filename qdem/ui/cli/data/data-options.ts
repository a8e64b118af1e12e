// The options that say where a DEM or a coverage is and how to read it.
import { Argument, InvalidArgumentError, Option, type Command } from "commander";
import { countOption } from "../../../../emulator/ui/cli/command-line.ts";
import { parseDecimal } from "../../../../emulator/common/text.ts";
import { LENGTH_UNITS, signedDegrees, type GroundUnit } from "../../../data/frame.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import type { GridOptions } from "../../../formats/import/read-dem.ts";

export interface DemOptions extends GridOptions {
  readonly disk?: string;
}

export interface CoverageOptions {
  readonly attribute?: string;
  readonly coverageCrs?: string;
}

const UNIT_SPELLINGS: readonly [RegExp, GroundUnit][] = [
  [/^(m|met(re|er)s?)$/i, "metre"],
  [/^(ft|foot|feet)$/i, "foot"],
  [/^us-?(ft|foot|feet)$/i, "us-foot"],
  [/^deg(rees?)?$/i, "degree"],
];

export function diskOption(): Option {
  return new Option("--disk <dir>", "the disk: a folder of DEMs and coverages (default: this one)");
}

export function demsArgument(absence = "default: the sample"): Argument {
  return new Argument(
    "[dem...]",
    `a name on the disk, any DEM file, or tiles to join (${absence})`,
  );
}

export function addDemOptions(command: Command): Command {
  const unit = (allowed: readonly GroundUnit[]) => (text: string) => {
    const found = UNIT_SPELLINGS.find(([spelling]) => spelling.test(text))?.[1];
    if (found && allowed.includes(found)) return found;
    throw new InvalidArgumentError(`It must be one of ${allowed.join(", ")}.`);
  };
  return command
    .optionsGroup("Reading:")
    .addOption(diskOption())
    .option("--crop <w,s,e,n>", "only this part, in the DEM's own coordinates", numberListOption)
    .addOption(
      new Option("--around <lat,lon>", "only a screenful of cells around this place")
        .argParser((text) => numberListOption(signedDegrees(text)))
        .conflicts("crop"),
    )
    .option(
      "--void <n>",
      "take this height for a void (may repeat)",
      (text, earlier: number[] | undefined) => [...(earlier ?? []), ...numberListOption(text)],
    )
    .option(
      "--height-unit <unit>",
      "metre, foot or us-foot, where the file is silent or wrong",
      unit(LENGTH_UNITS),
    )
    .option(
      "--ground-unit <unit>",
      "metre, foot, us-foot or degree, likewise",
      unit([...LENGTH_UNITS, "degree"]),
    )
    .option("--crs <crs>", "the file's coordinate system, such as EPSG:32610")
    .option("--band <n>", "which band of a GeoTIFF or .bil (default: 1)", countOption);
}

export function addCoverageOptions(command: Command): Command {
  return command
    .optionsGroup("Reading:")
    .option("--attribute <name>", "the attribute that gives each polygon its class")
    .option("--coverage-crs <crs>", "the coordinate system of a coverage that names none");
}

export function numberListOption(text: string): number[] {
  return text.split(",").map((word) => {
    const value = parseDecimal(word);
    if (value === undefined) throw new InvalidArgumentError("It must be numbers between commas.");
    return value;
  });
}

/** A note and not a refusal, so that a script which gives such an option keeps working. */
export function noteUnused<Options extends object>(
  observer: Observer,
  options: Options,
  names: readonly (keyof Options & string)[],
  reason: string,
): void {
  for (const name of names.filter((each) => options[each] !== undefined)) {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    observer.note?.({ kind: "idle-option", text: `--${flag} is not used, as ${reason}` });
  }
}

export function repeatedOption(next: string, earlier: string[] | undefined): string[] {
  return [...(earlier ?? []), next];
}
