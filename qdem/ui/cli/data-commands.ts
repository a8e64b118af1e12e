// The commands that move data and measure it: import, convert and stats.
import { Option, type Command } from "commander";
import { examples } from "../../../emulator/cli/command-line.ts";
import type { ImportOptions, StatsOptions } from "./data-actions.ts";
import { addCoverageOptions, addDemOptions, type DemOptions } from "./data-options.ts";

const actions = (): Promise<typeof import("./data-actions.ts")> => import("./data-actions.ts");

export function addImportCommand(program: Command): void {
  const command = program
    .command("import")
    .description("put a DEM on the disk as header and Morton files, or a coverage as a 2DRE file")
    .argument("<file>", "a DEM, a raster of classes, or polygons")
    .option("--name <name>", "its name on the disk (default: the file's)")
    .option("--title <text>", "the title for its maps")
    .option("--coverage", "the raster holds classes, not heights")
    .option("--dem <dem>", "make a coverage on this DEM's grid (default for polygons: the sample)");
  addCoverageOptions(addDemOptions(command))
    .addHelpText(
      "after",
      examples(
        "qdem import SainteHelens.dem --name helens",
        "qdem import washington.asc --height-unit foot --disk maps",
        "qdem import soils.shp --dem helens --attribute SOIL",
      ),
    )
    .action(async (file: string, options: ImportOptions) =>
      (await actions()).runImport(file, options),
    );
}

export function addConvertCommand(program: Command): void {
  const command = program
    .command("convert")
    .description("write any grid that QDEM reads as .asc or .tif, in its own units")
    .argument("<in>", "a name on the disk, or a file")
    .argument("<out>", "a name ending in .asc or .tif");
  addDemOptions(command)
    .addHelpText(
      "after",
      examples("qdem convert N44W072.hgt tile.tif", "qdem convert jacksboro sample.asc"),
    )
    .action(async (input: string, output: string, options: DemOptions) =>
      (await actions()).runConvert(input, output, options),
    );
}

export function addStatsCommand(program: Command): void {
  const command = program
    .command("stats")
    .description("cells, area and share by class; with a DEM, the heights under each class")
    .argument("<coverage>", "a name on the disk, a 2DRE file, or any coverage file")
    .argument("[dem]", "a name on the disk or any DEM file")
    .option("--dem <dem>", "the same as the second argument")
    .addOption(new Option("--csv", "print CSV").conflicts("json"))
    .option("--json", "print JSON");
  addCoverageOptions(addDemOptions(command))
    .addHelpText("after", examples("qdem stats steep.2dre", "qdem stats counties jacksboro --csv"))
    .action(async (coverage: string, dem: string | undefined, options: StatsOptions) =>
      (await actions()).runStats(coverage, { dem, ...options }),
    );
}
