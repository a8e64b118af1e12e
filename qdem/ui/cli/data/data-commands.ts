// The commands that move data: import and convert.
import { type Command } from "commander";
import { examples } from "../../../../emulator/ui/cli/command-line.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import type { ImportOptions } from "./data-actions.ts";
import { addCoverageOptions, addDemOptions, type DemOptions } from "./data-options.ts";

const actions = (): Promise<typeof import("./data-actions.ts")> => import("./data-actions.ts");

export function addImportCommand(program: Command): void {
  const command = program
    .command("import")
    .description("put a DEM on the disk as header and Morton files, or a coverage as a 2DRE file")
    .argument("<file...>", "a DEM, a raster of classes, tiles of either, or polygons")
    .option("--name <name>", "its name on the disk (default: the first file's)")
    .option("--title <text>", "the title for its maps (default: the file's own, or else the name)")
    .option("--coverage", "the raster holds classes, not heights")
    .option("--dem <dem>", "make a coverage on this DEM's grid (default for polygons: the sample)");
  addCoverageOptions(addDemOptions(command))
    .addHelpText(
      "after",
      examples(
        "qdem import SainteHelens.dem --name helens",
        "qdem import washington.asc --height-unit foot --disk maps",
        "qdem import N44W07*.hgt --crop -71.5,44.1,-70.9,44.5 --name whites",
        "qdem import soils.shp --dem helens --attribute SOIL",
      ),
    )
    .action(async (files: string[], options: ImportOptions) =>
      (await actions()).runImport(files, options),
    );
}

export function addConvertCommand(program: Command): void {
  const command = program
    .command("convert")
    .description("write any grid that QDEM reads as .asc or .tif, in its own units")
    .usage("[options] <in> <out>\n       qdem convert [options] <in...> -o <out>")
    .argument("<in...>", "a name on the disk or a file, and then a name ending in .asc or .tif")
    .option("-o, --output <out>", "the file to write; every argument is then a tile to join");
  addDemOptions(command)
    .addHelpText(
      "after",
      examples(
        "qdem convert N44W072.hgt tile.tif",
        "qdem convert jacksboro sample.asc",
        "qdem convert N44W07*.hgt -o joined.tif",
      ),
    )
    .action(async (names: string[], options: DemOptions & { output?: string }) => {
      const { output } = options;
      if (output !== undefined) return (await actions()).runConvert(names, output, options);
      if (names.length === 1) throw new InputError("missing required argument 'out'");
      if (names.length > 2) {
        throw new InputError(
          `too many arguments: convert takes IN and OUT, and not ${names.length} files; to join tiles, put -o before the file to write`,
        );
      }
      return (await actions()).runConvert([names[0]], names[1], options);
    });
}
