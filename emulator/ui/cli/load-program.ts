// A Terak with a program loaded, as `terak run` and `terak debug` both begin.
import { existsSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { takesArguments, type SourceTable } from "../../tools/debugger/source-table.ts";
import { packagePath, readHostFile } from "../host/files.ts";
import { FolderDisk } from "../host/folder-disk.ts";
import { InputError } from "../../common/input-error.ts";
import type { Disk } from "../../systems/venix/disk.ts";
import { ProcessSystem } from "../../systems/venix/process-system.ts";
import type { HostConsole } from "../../systems/venix/terminal-driver.ts";
import { tell } from "./command-line.ts";
import { compileSource } from "./compile-command.ts";
import { ScreenOutput, type ScreenOptions } from "./screen-output.ts";

export interface LoadOptions extends ScreenOptions {
  readonly disk: string;
}

/** A program, and all that it is started with. */
export interface Program {
  /** What messages call it. */
  readonly name: string;
  readonly image: Uint8Array;
  /** They follow its name. */
  readonly args: readonly string[];
  readonly disk: Disk;
  /** The host's file, if it came from one. No output may replace that. */
  readonly path?: string;
  /** If it was given as source. */
  readonly table?: SourceTable;
  /** Ctrl-C goes to it even on the plain console, if it catches SIGINT. */
  readonly takesInterrupts?: boolean;
  /** What it reads from a pipe is printed, as a terminal would echo it. */
  readonly echoesPipe?: boolean;
}

export async function findProgram(
  name: string,
  args: string[],
  options: LoadOptions,
): Promise<Program> {
  const shipped = packagePath(`roms/built/${name}.out`);
  const places = [name, join(options.disk, name), shipped];
  const path = places.find((place) => existsSync(place)) ?? name;
  if (!existsSync(path) && name.startsWith("-")) throw new InputError(`unknown option '${name}'`);
  const disk = new FolderDisk(options.disk);
  const bytes = readHostFile(path);
  // No text begins as an a.out file does, with a 1 in its second byte.
  const isSource = extname(path) === ".ts" && bytes[1] !== 1;
  const { image = bytes, table } = isSource ? await compileSource(path) : {};
  if (args.some((arg, i) => arg === "-o" && /\.png$/i.test(args[i + 1]))) {
    tell("terak", `-o goes to ${name}, as options with one dash do; --png saves the screen`);
  } else if (args.length > 0 && !(await mayReadArguments(table, path === shipped && name))) {
    tell("terak", `${name} reads no arguments, so ${args.join(" ")} has no effect`);
  }
  return { name, image, args, disk, path, table };
}

/** We can tell only of a program whose source we have. */
async function mayReadArguments(
  table: SourceTable | undefined,
  shipped: string | false,
): Promise<boolean> {
  if (shipped !== false)
    table ??= (await import("../../../roms/built/sources.ts")).SOURCE_TABLES[shipped];
  return !table || takesArguments(table);
}

export function startProgram(
  { name, image, args, disk, path }: Program,
  options: ScreenOptions & { readonly limit?: number },
  streams: HostConsole,
): { system: ProcessSystem; screen: ScreenOutput } {
  const system = new ProcessSystem({
    disk,
    streams,
    limit: options.limit,
    now: () => performance.now(),
  });
  const screen = new ScreenOutput(system.terak, options, path === undefined ? [] : [path]);
  system.start(image, [basename(name), ...args]);
  return { system, screen };
}
