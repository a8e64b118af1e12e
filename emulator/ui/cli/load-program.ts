// A Terak with a program loaded, as `terak run` and `terak debug` both begin.
import { existsSync } from "node:fs";
import { basename, extname, join } from "node:path";
import type { SourceTable } from "../../tools/debugger/source-table.ts";
import { packagePath, readHostFile } from "../host/files.ts";
import { FolderDisk } from "../host/folder-disk.ts";
import { InputError } from "../../common/input-error.ts";
import { Venix } from "../../systems/venix/venix.ts";
import type { Process } from "../../systems/venix/process.ts";
import type { HostConsole } from "../../systems/venix/terminal-driver.ts";
import { tell } from "./command-line.ts";
import { compileSource } from "./compile-command.ts";
import { ScreenOutput, type ScreenOptions } from "./screen-output.ts";

export interface LoadOptions extends ScreenOptions {
  readonly disk: string;
}

export interface Loaded {
  readonly venix: Venix;
  readonly guest: Process;
  readonly screen: ScreenOutput;
  /** If the program was given as source. */
  readonly table?: SourceTable;
}

export async function loadProgram(
  name: string,
  args: string[],
  options: LoadOptions,
  console: HostConsole,
): Promise<Loaded> {
  const shipped = packagePath(`roms/built/${name}.out`);
  const places = [name, join(options.disk, name), shipped];
  const path = places.find((place) => existsSync(place)) ?? name;
  if (!existsSync(path) && name.startsWith("-")) throw new InputError(`unknown option '${name}'`);
  const venix = new Venix({ disk: new FolderDisk(options.disk), console });
  const screen = new ScreenOutput(venix.terak, options, [path]);
  const bytes = readHostFile(path);
  // No text begins as an a.out file does, with a 1 in its second byte.
  const isSource = extname(path) === ".ts" && bytes[1] !== 1;
  const { image = bytes, table } = isSource ? await compileSource(path) : {};
  if (args.some((arg, i) => arg === "-o" && /\.png$/i.test(args[i + 1]))) {
    tell("terak", `-o goes to ${name}, as options with one dash do; --png saves the screen`);
  } else if (args.length > 0 && (isSource || path === shipped)) {
    tell("terak", `${name} reads no arguments, so ${args.join(" ")} has no effect`);
  }
  return { venix, guest: venix.spawn(image, [basename(name), ...args]), screen, table };
}
