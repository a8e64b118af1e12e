// terak draw
import { existsSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import type { Command } from "commander";
import { runScript, SCRIPT_COMMANDS } from "../../systems/draw/script.ts";
import { explained, packagePath, readHostFile } from "../host/files.ts";
import { examples, tell } from "./command-line.ts";
import { addScreenOptions, ScreenOutput, type ScreenOptions } from "./screen-output.ts";

const STANDARD_INPUT = "-";

export function addDrawCommand(program: Command): void {
  const command = program
    .command("draw")
    .description("run a drawing script on the 8600; with no file to write, show it in the terminal")
    .argument(
      "<script>",
      "a file with one command to a line, - for standard input, or the example: claims",
    );
  const commands = [...SCRIPT_COMMANDS].map(([name, usage]) => `  ${name} ${usage}`);
  addScreenOptions(command, "-o, --output <file>")
    .addHelpText("after", `\nScript commands (# begins a comment):\n${commands.join("\n")}`)
    .addHelpText(
      "after",
      examples(
        "terak draw claims -o claims.png",
        "terak draw mix.txt --palette overlay --sheet -o planes.png",
        "terak draw mix.txt --compare expected.raw --diff wrong.png",
      ),
    )
    .action(draw);
}

async function draw(script: string, options: ScreenOptions): Promise<void> {
  const terak = new (await import("../../hardware/terak.ts")).Terak();
  const path = [script, packagePath(`roms/examples/${script}.txt`)].find(existsSync) ?? script;
  const screen = new ScreenOutput(terak, { palette: "default", ...options, ownsOutput: true }, [
    path,
  ]);
  const isPiped = script === STANDARD_INPUT;
  const source = isPiped ? await readStandardInput() : readHostFile(path);
  const name = isPiped ? "standard input" : script;
  if (source.length === 0) tell("terak", `${name} is empty, so nothing is drawn or checked`);
  runScript(terak.pen, source, name);
  await screen.deliver();
}

function readStandardInput(): Promise<Uint8Array> {
  return buffer(process.stdin).catch((error: unknown) => {
    throw explained(error, "cannot read standard input");
  });
}
