// terak draw: runs a script, tells what failed, and delivers the picture.
import { existsSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { Terak } from "../../hardware/terak.ts";
import { DrawSystem } from "../../systems/draw/script.ts";
import { explained, packagePath, readHostFile } from "../host/files.ts";
import { tell } from "./command-line.ts";
import { watchToEnd, type WatchOptions } from "./guest-terminal.ts";
import { ScreenOutput, type ScreenOptions } from "./screen-output.ts";

export type DrawCommandOptions = ScreenOptions & WatchOptions;

const STANDARD_INPUT = "-";

export async function draw(script: string, options: DrawCommandOptions): Promise<void> {
  const terak = new Terak();
  const path = [script, packagePath(`roms/examples/${script}.txt`)].find(existsSync) ?? script;
  const screen = new ScreenOutput(terak, { palette: "default", ...options, ownsOutput: true }, [
    path,
  ]);
  const isPiped = script === STANDARD_INPUT;
  const source = isPiped ? await readStandardInput() : readHostFile(path);
  const name = isPiped ? "standard input" : script;
  if (source.length === 0) tell("terak", `${name} is empty, so nothing is drawn or checked`);
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const system = new DrawSystem(source, name, { terak, warn, now: () => performance.now() });
  await screen.film(system);
  const takesTime = system.hasWaits || (options.pace ?? "full") !== "full";
  const plain = options.plain ?? (isPiped || !takesTime);
  const hasEnded = await watchToEnd(system, screen, { ...options, plain });

  // The panes would have hidden these lines.
  for (const line of [...warnings, ...system.failures]) tell("terak", line);
  if (!hasEnded) return;
  if (system.failures.length > 0) process.exitCode = 1;
  else await screen.deliver();
}

function readStandardInput(): Promise<Uint8Array> {
  return buffer(process.stdin).catch((error: unknown) => {
    throw explained(error, "cannot read standard input");
  });
}
