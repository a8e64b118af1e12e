// `qdem terrain`: four ways to store less than every cell, all later than 1985.
import { InvalidArgumentError, Option, type Command } from "commander";
import { examples } from "../../../../emulator/ui/cli/command-line.ts";
import { addScreenFileOptions } from "../../../../emulator/ui/cli/picture-output.ts";
import { CODINGS, DEFAULT_CODING, DEFAULT_SURFACE, SURFACES } from "../../../terrain/methods.ts";
import { diskOption, numberListOption } from "../data/data-options.ts";
import type { CompareOptions } from "./compare-action.ts";
import { addMeshCommands } from "./mesh-commands.ts";
import { addGroundOptions, addSpanOptions, addStructureOptions } from "./options.ts";
import { addSurfaceOutputOptions, errorOption } from "./options.ts";
import type { PyramidCommandOptions } from "./pyramid-action.ts";
import type { QuadtreeCommandOptions } from "./quadtree-action.ts";
import type { ReadOptions } from "./read-action.ts";

const OUTPUTS = ["output", "show", "display", "zoom", "pan", "indices", "commands"];

export function addTerrainCommand(program: Command): void {
  const terrain = program
    .command("terrain")
    .description("build, draw and compare four terrain structures that came after 1985")
    .addHelpText(
      "after",
      examples("qdem terrain compare", "qdem terrain quadtree --error 30 --show"),
    );
  addQuadtreeCommand(terrain);
  addPyramidCommand(terrain);
  addMeshCommands(terrain);
  addReadCommand(terrain);
  addCompareCommand(terrain);
}

function addQuadtreeCommand(terrain: Command): void {
  const command = terrain
    .command("quadtree")
    .description("square leaves, each with a simple surface (Chen and Tobler 1986)")
    .addOption(
      new Option("--surface <surface>", "what stands for the ground in a leaf")
        .choices(SURFACES)
        .default(DEFAULT_SURFACE),
    )
    .addOption(errorOption("every cell misses by less than this, in the DEM's height unit"))
    .addOption(
      new Option(
        "--table",
        "the paper's table: unless given, every surface at errors of 2, 6 and 10",
      ).conflicts(OUTPUTS),
    );
  addStructureOptions(command, ".qdt for the quadtree")
    .addHelpText(
      "after",
      examples(
        "qdem terrain quadtree --error 30 -o leaves.png -o sample.qdt",
        "qdem terrain quadtree --surface average --error 50 --display slope",
        "qdem terrain quadtree SainteHelens.dem --rows 100,227 --columns 100,227 --table",
      ),
    )
    .action(async (dems: string[], options: QuadtreeCommandOptions) => {
      const { runQuadtree, runQuadtreeTable } = await import("./quadtree-action.ts");
      if (!options.table) return runQuadtree(dems, options);
      const isGiven = (name: string): boolean => command.getOptionValueSource(name) === "cli";
      return runQuadtreeTable(dems, options, {
        surfaces: isGiven("surface") ? [options.surface] : undefined,
        errors: isGiven("error") ? [options.error] : undefined,
      });
    });
}

function addPyramidCommand(terrain: Command): void {
  const command = terrain
    .command("pyramid")
    .description("every cell in a few bits, readable in part or coarsely (Shaffer 1989)")
    .addOption(
      new Option("--coding <coding>", "the paper's two, which are very lossy, or our exact one")
        .choices(CODINGS)
        .default(DEFAULT_CODING),
    );
  addStructureOptions(command, ".pyr for the pyramid; .gif for its levels, drawn in turn")
    .addHelpText(
      "after",
      examples(
        "qdem terrain pyramid N44W072.hgt -o tile.pyr",
        "qdem terrain pyramid --coding modified --display band",
        "qdem terrain pyramid -o levels.gif",
      ),
    )
    .action(async (dems: string[], options: PyramidCommandOptions) =>
      (await import("./pyramid-action.ts")).runPyramid(dems, options),
    );
}

function addReadCommand(terrain: Command): void {
  const command = terrain
    .command("read")
    .description("a point, a window or a coarser scale from a saved quadtree or pyramid")
    .argument("<file>", "a .qdt or .pyr file")
    .optionsGroup("Reading:")
    .addOption(diskOption())
    .addOption(
      new Option("--at <x,y>", "the height of the cell in this column and row")
        .argParser(numberListOption)
        .conflicts(["rows", "columns", ...OUTPUTS]),
    )
    .option("--level <n>", "a pyramid's level, whose cells are 2^n on a side", levelOption);
  addSurfaceOutputOptions(addSpanOptions(command), ".asc or .tif for the heights; .png for a map")
    .addHelpText(
      "after",
      examples(
        "qdem terrain read sample.qdt --at 200,150",
        "qdem terrain read tile.pyr --rows 512,767 --columns 0,255 -o part.tif",
        "qdem terrain read tile.pyr --level 2 --display band",
      ),
    )
    .action(async (file: string, options: ReadOptions) =>
      (await import("./read-action.ts")).runRead(file, options),
    );
}

function addCompareCommand(terrain: Command): void {
  const command = terrain
    .command("compare")
    .description("all four structures beside the plain Morton file: bytes, error and time")
    .addOption(errorOption())
    .option("-o, --output <file.png>", "a picture of the four")
    .option("--json", "print the figures as JSON");
  addGroundOptions(addScreenFileOptions(command))
    .addHelpText("after", examples("qdem terrain compare --error 30 -o four.png"))
    .action(async (dems: string[], options: CompareOptions) =>
      (await import("./compare-action.ts")).runCompare(dems, options),
    );
}

function levelOption(text: string): number {
  if (!/^\d+$/.test(text.trim())) throw new InvalidArgumentError("It must be 0, 1, 2 and so on.");
  return Number(text);
}
