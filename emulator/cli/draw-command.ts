// terak draw
import { existsSync } from "node:fs";
import type { Command } from "commander";
import { parsePalette, type Palette } from "../colour/palette.ts";
import { runScript, SCRIPT_COMMANDS } from "../colour/script.ts";
import { readHostFile } from "../host/files.ts";
import { InputError } from "../input-error.ts";
import { examples } from "./command-line.ts";
import {
  addPictureOptions,
  checkPictureOptions,
  logCommands,
  outputPicture,
} from "./picture-output.ts";
import type { PictureOptions } from "./picture-output.ts";

interface DrawOptions extends PictureOptions {
  readonly palette: string;
}

export function addDrawCommand(program: Command): void {
  const command = program
    .command("draw")
    .description("run a drawing script on the 8600 colour system")
    .argument("<script>", "a text file with one command to a line")
    .option("-o, --output <file>", "the PNG file (default: show the picture in the terminal)")
    .option(
      "--palette <name>",
      "the palette to start with: default, overlay, map or a file",
      "default",
    );
  const commands = [...SCRIPT_COMMANDS].map(([name, usage]) => `  ${name} ${usage}`);
  addPictureOptions(command)
    .addHelpText("after", `\nScript commands (# begins a comment):\n${commands.join("\n")}`)
    .addHelpText(
      "after",
      examples(
        "terak draw mix.txt -o mix.png",
        "terak draw mix.txt --palette overlay --sheet -o planes.png",
        "terak draw mix.txt --compare expected.png --diff wrong.png",
      ),
    )
    .action(draw);
}

async function draw(script: string, options: DrawOptions): Promise<void> {
  checkPictureOptions(options, [script, options.palette]);
  const terak = new (await import("../terak.ts")).Terak();
  const writeCommands = logCommands(terak, options);
  const caption = new (await import("../pictures/lettering.ts")).Lettering();
  terak.colourPort.watch(caption);
  terak.pen.loadPalette(await openPalette(options.palette));
  runScript(terak.pen, readHostFile(script), script);
  writeCommands();
  await outputPicture(terak.screen.frame(), { ...options, caption });
}

async function openPalette(name: string): Promise<Palette> {
  const { ROM_PALETTES } = await import("../colour/rom-palettes.ts");
  const inRom = new Map(Object.entries(ROM_PALETTES));
  const palette = inRom.get(name) ?? (existsSync(name) && parsePalette(readHostFile(name), name));
  if (palette) return palette;
  throw new InputError(
    `${name} is neither a file nor one of the palettes ${[...inRom.keys()].join(", ")}`,
  );
}
