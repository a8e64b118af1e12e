// A Terak with a program loaded, as `terak run` and `terak debug` both begin.
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { packagePath, readHostFile } from "../host/files.ts";
import { FolderDisk } from "../host/folder-disk.ts";
import { InputError } from "../input-error.ts";
import { Terak } from "../terak.ts";
import type { Process } from "../venix/process.ts";
import type { HostConsole } from "../venix/terminal-driver.ts";
import { checkPictureOptions, outputPicture } from "./picture-output.ts";

export interface LoadOptions {
  readonly disk: string;
  readonly png?: string;
}

export interface Loaded {
  readonly terak: Terak;
  readonly guest: Process;
  /** Saves the picture; or shows it, if something was drawn and there is a terminal. */
  readonly deliverPicture: () => Promise<void>;
}

export function loadProgram(
  name: string,
  args: string[],
  options: LoadOptions,
  console: HostConsole,
): Loaded {
  const output = options.png;
  checkPictureOptions({ output }, [name]);
  const disk = new FolderDisk(options.disk);
  const places = [name, join(options.disk, name), packagePath(`roms/built/${name}.out`)];
  const path = places.find((place) => existsSync(place));
  if (path === undefined && name.startsWith("-")) throw new InputError(`unknown option '${name}'`);
  const terak = new Terak({ disk, console });
  return {
    terak,
    guest: terak.spawn(readHostFile(path ?? name), [basename(name), ...args]),
    async deliverPicture() {
      const isShown = terak.screen.revision > 0 && process.stdout.isTTY;
      if (output !== undefined || isShown) await outputPicture(terak.screen.frame(), { output });
    },
  };
}
