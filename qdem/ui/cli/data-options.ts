// The options that say where a DEM or a coverage is and how to read it.
import { InvalidArgumentError, Option, type Command } from "commander";
import { countOption } from "../../../emulator/cli/command-line.ts";
import { parseDecimal } from "../../../emulator/text.ts";
import { LENGTH_UNITS, type GroundUnit, type LengthUnit } from "../../data/frame.ts";

export interface DemOptions {
  readonly disk?: string;
  readonly band?: number;
  readonly heightUnit?: LengthUnit;
  readonly groundUnit?: GroundUnit;
  readonly crs?: string;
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

export function addDemOptions(command: Command): Command {
  const unit = (allowed: readonly GroundUnit[]) => (text: string) => {
    const found = UNIT_SPELLINGS.find(([spelling]) => spelling.test(text))?.[1];
    if (found && allowed.includes(found)) return found;
    throw new InvalidArgumentError(`It must be one of ${allowed.join(", ")}.`);
  };
  return command
    .optionsGroup("Reading:")
    .addOption(diskOption())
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
    .option("--band <n>", "which band of a GeoTIFF (default: 1)", countOption);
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

export function repeatedOption(next: string, earlier: string[] | undefined): string[] {
  return [...(earlier ?? []), next];
}
