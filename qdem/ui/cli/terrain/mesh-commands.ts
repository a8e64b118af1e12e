// `qdem terrain restricted` and `qdem terrain bisect`: the two structures that are triangle meshes.
import { Option, type Command } from "commander";
import { countOption, examples, numberOption } from "../../../../emulator/ui/cli/command-line.ts";
import {
  DEFAULT_INDICATOR,
  DEFAULT_NORM,
  DEFAULT_WEIGHT,
} from "../../../terrain/bisect/options.ts";
import { INDICATORS, NORMS } from "../../../terrain/bisect/options.ts";
import { ATOMS, BORDERS, BUILDS, DEFAULT_ATOM } from "../../../terrain/restricted/options.ts";
import {
  DEFAULT_BLOCK,
  DEFAULT_BORDERS,
  DEFAULT_BUILD,
} from "../../../terrain/restricted/options.ts";
import { addCoverageOptions } from "../data/data-options.ts";
import type { BisectCommandOptions, RestrictedCommandOptions } from "./mesh-action.ts";
import { addStructureOptions, errorOption } from "./options.ts";

export function addMeshCommands(terrain: Command): void {
  addRestrictedCommand(terrain);
  addBisectCommand(terrain);
}

function addRestrictedCommand(terrain: Command): void {
  const command = terrain
    .command("restricted")
    .description("a quadtree triangulated without cracks (Sivan and Samet 1992)")
    .addOption(choice("--build <build>", "which of the paper's algorithms", BUILDS, DEFAULT_BUILD))
    .addOption(errorOption("the tolerance, in the DEM's height unit; the true error can pass it"))
    .addOption(choice("--atom <cells>", "the cells in the smallest node", ATOMS, DEFAULT_ATOM))
    .addOption(choice("--borders <kind>", "between leaves of one size", BORDERS, DEFAULT_BORDERS))
    .option(
      "--block <cells>",
      `the side of the combined build's blocks (default: ${DEFAULT_BLOCK})`,
      countOption,
    );
  addMeshOptions(command)
    .addHelpText(
      "after",
      examples(
        "qdem terrain restricted --error 200 -o triangles.png -o ground.glb",
        "qdem terrain restricted N44W072.hgt --build top-down --borders whole --json",
      ),
    )
    .action(async (dems: string[], options: RestrictedCommandOptions) =>
      (await import("./mesh-action.ts")).runRestricted(dems, options),
    );
}

function addBisectCommand(terrain: Command): void {
  const weight = `count this many times (default: ${DEFAULT_WEIGHT})`;
  const command = terrain
    .command("bisect")
    .description("right triangles, halved until they fit (Gerstner and Hannappel)")
    .addOption(errorOption())
    .addOption(choice("--norm <norm>", "bound the worst, mean or RMS error", NORMS, DEFAULT_NORM))
    .addOption(
      choice(
        "--indicator <kind>",
        "from every cell, or the paper's coefficients, which give no bound",
        INDICATORS,
        DEFAULT_INDICATOR,
      ),
    )
    .option("--keep-topography", "keep exactly the peaks, pits and saddles")
    .option("--focus <coverage[=classes]>", "refine in these classes (default: all but 0)")
    .option("--focus-weight <n>", `errors in focus ${weight}`, numberOption)
    .option("--coast <sea-level>", "refine along the shore at this height", numberOption)
    .option("--coast-weight <n>", `errors on the shore ${weight}`, numberOption);
  addCoverageOptions(addMeshOptions(command))
    .addHelpText(
      "after",
      examples(
        "qdem terrain bisect --error 5 -o ground.obj",
        "qdem terrain bisect --error 80 --focus zones=1 --show",
        "qdem terrain bisect --error 40 --keep-topography --isolines 100 -o lines.geojson",
      ),
    )
    .action(async (dems: string[], options: BisectCommandOptions) =>
      (await import("./mesh-action.ts")).runBisect(dems, options),
    );
}

function addMeshOptions(command: Command): Command {
  return addStructureOptions(
    command,
    ".obj or .glb for the mesh; .geojson for its isolines",
  ).option(
    "--isolines <interval>",
    "trace isolines, and draw them in place of the triangles",
    numberOption,
  );
}

function choice(flags: string, help: string, choices: readonly string[], usual: string): Option {
  return new Option(flags, help).choices(choices).default(usual);
}
