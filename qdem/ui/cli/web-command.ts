// `qdem web`: its options and help.
import { InvalidArgumentError, Option, type Command } from "commander";
import { examples } from "../../../emulator/ui/cli/command-line.ts";
import type { WebOptions } from "./web-action.ts";

const USUAL_PORT = 8510;
const LAST_PORT = 65535;

export function addWebCommand(program: Command): void {
  program
    .command("web")
    .description("serve the Terak as a web page, to this computer only")
    .option("--port <number>", "the port; 0 takes any free one", portOption, USUAL_PORT)
    .addOption(
      new Option("--copy <folder>", "copy the page to a folder, for any static host").conflicts(
        "port",
      ),
    )
    .addHelpText(
      "after",
      examples("qdem web", "qdem web --port 8600", "qdem web --copy site/terak"),
    )
    .action(async (options: WebOptions) => (await import("./web-action.ts")).runWeb(options));
}

function portOption(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= LAST_PORT) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 0 to ${LAST_PORT}.`);
}
