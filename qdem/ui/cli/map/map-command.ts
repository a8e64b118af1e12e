import { Argument, Option, type Command } from "commander";
import { countOption, examples, numberOption } from "../../../../emulator/ui/cli/command-line.ts";
import { addPictureOptions } from "../../../../emulator/ui/cli/picture-output.ts";
import { DISPLAYS, ENGINES, READING_MODES, type Display } from "../../../maps/query.ts";
import {
  addCoverageOptions,
  addDemOptions,
  demsArgument,
  numberListOption,
  repeatedOption,
} from "../data/data-options.ts";
import type { MapOptions } from "./map-query.ts";

export function addMapCommand(program: Command): void {
  const command = program
    .command("map")
    .description("draw a band, slope, aspect or hill-shading map, or write it to a file")
    .addArgument(new Argument("<display>").choices(DISPLAYS))
    .addArgument(demsArgument())
    .optionsGroup("Classes:")
    .option("--classes <n>", "equal classes of height, slope or aspect", countOption)
    .option(
      "--breaks <a,b,...>",
      "the limits between classes: heights, or degrees of slope",
      numberListOption,
    )
    .option("--azimuth <degrees>", "the light, clockwise from north (default: 315)", numberOption)
    .option("--altitude <degrees>", "the light, above the horizon (default: 45)", numberOption)
    .option(
      "--shade-limits <a,b>",
      "angles to the light for white and black (default: 0,90)",
      numberListOption,
    )
    .optionsGroup("Coverages:")
    .option("--within <coverage=classes>", "map only the cells in these classes")
    .option(
      "--overlay <coverage[=classes]>",
      "tint the shading by class: commas choose, + merges, and :red, :blue, :magenta, :green, :yellow, :cyan or :white sets a hue (may repeat)",
      repeatedOption,
    )
    .optionsGroup("The machine:")
    .addOption(
      new Option("--engine <engine>", "PDP-11 code, or the same source as JavaScript").choices(
        ENGINES,
      ),
    )
    .addOption(
      new Option("--io <mode>", "read a height at a time, as published, or 512 bytes").choices(
        READING_MODES,
      ),
    )
    .option("--save-job <dir>", "also put the procedure and its files there, for terak debug")
    .optionsGroup("Output:")
    .option(
      "-o, --output <file>",
      ".png for the screen; .2dre, .asc or .tif for every cell's class",
    )
    .option("--json", "print the class counts and what the machine did")
    .option("--zoom <n>", "pixels to a cell; 1 shows a large grid at full size", countOption)
    .option("--pan <x,y>", "the cell at the top left", numberListOption)
    .option("--palette <name>", "a palette in ROM, on the disk or in a file")
    .option("--colours <i,j,...>", "a colour index for each class", numberListOption);
  addPictureOptions(command);
  addCoverageOptions(addDemOptions(command))
    .addHelpText(
      "after",
      examples(
        "qdem map shade --shade-limits 20,70 --overlay basins",
        "qdem map band helens.dem --classes 12 -o bands.png",
        "qdem map slope --breaks 5,15,30 --within counties=Campbell -o steep.2dre",
        "qdem map shade N44W072.hgt N44W071.hgt --around 44.27,-71.30",
        "qdem map shade srtm.tif --overlay nlcd.tif=Forest:green,Water:blue,Barren+Shrubland:yellow",
      ),
    )
    .action(async (display: Display, dems: string[], options: MapOptions) => {
      const { runMap } = await import("./map-action.ts");
      await runMap(display, dems, options);
    });
}
