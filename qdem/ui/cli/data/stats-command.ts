// `qdem stats`: its options and help.
import { Option, type Command } from "commander";
import { examples } from "../../../../emulator/ui/cli/command-line.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { ENGINES } from "../../../maps/query.ts";
import type { StatsOptions } from "./stats-action.ts";
import { addCoverageOptions, addDemOptions, demsArgument } from "./data-options.ts";

export function addStatsCommand(program: Command): void {
  const command = program
    .command("stats")
    .description("cells, area and share by class; with a DEM, the heights under each class")
    .argument("<coverage>", "a name on the disk, a 2DRE file, or any coverage file")
    .addArgument(demsArgument("default: none"))
    .option("--dem <dem>", "the same as the second argument")
    .option("--by <coverage>", "a row for each pair of classes that meet, as for slopes by soil")
    .addOption(
      new Option("--engine <engine>", "count in PDP-11 code, or on the host").choices(ENGINES),
    )
    .addOption(new Option("--csv", "print CSV").conflicts("json"))
    .option("--json", "print JSON");
  addCoverageOptions(addDemOptions(command))
    .addHelpText(
      "after",
      examples(
        "qdem stats steep.2dre",
        "qdem stats steep.2dre --by basins",
        "qdem stats counties jacksboro --csv",
      ),
    )
    .action(async (coverage: string, dems: string[], options: StatsOptions) => {
      const { dem } = options;
      if (dem !== undefined && dems.some((name) => name !== dem)) {
        throw new InputError(`the DEM is given twice, as ${dems.join(" ")} and as --dem ${dem}`);
      }
      await (
        await import("./stats-action.ts")
      ).runStats(coverage, dem === undefined ? dems : [dem], options);
    });
}
