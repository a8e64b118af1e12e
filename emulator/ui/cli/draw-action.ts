// terak draw: runs a script, tells what failed, and delivers the picture.
import { existsSync } from "node:fs";
import { constants } from "node:os";
import { buffer } from "node:stream/consumers";
import { Terak } from "../../hardware/terak.ts";
import { DrawSystem } from "../../systems/draw/script.ts";
import { explained, packagePath, readHostFile } from "../host/files.ts";
import { EXIT_ON_SIGNAL, tell } from "./command-line.ts";
import { Driver } from "./drive.ts";
import { ScreenOutput, type ScreenOptions } from "./screen-output.ts";

const STANDARD_INPUT = "-";

export async function draw(script: string, options: ScreenOptions): Promise<void> {
  const terak = new Terak();
  const path = [script, packagePath(`roms/examples/${script}.txt`)].find(existsSync) ?? script;
  const screen = new ScreenOutput(terak, { palette: "default", ...options, ownsOutput: true }, [
    path,
  ]);
  const isPiped = script === STANDARD_INPUT;
  const source = isPiped ? await readStandardInput() : readHostFile(path);
  const name = isPiped ? "standard input" : script;
  if (source.length === 0) tell("terak", `${name} is empty, so nothing is drawn or checked`);
  const warn = (message: string): void => tell("terak", message);
  const system = new DrawSystem(source, name, { terak, warn, now: () => performance.now() });
  system.isWatched = false;
  await screen.film(system);
  const driver = new Driver(system);
  await driver.run();

  for (const failure of system.failures) tell("terak", failure);
  if (driver.signal) process.exitCode = EXIT_ON_SIGNAL + constants.signals[driver.signal];
  else if (system.failures.length > 0) process.exitCode = 1;
  else await screen.deliver();
}

function readStandardInput(): Promise<Uint8Array> {
  return buffer(process.stdin).catch((error: unknown) => {
    throw explained(error, "cannot read standard input");
  });
}
