// A data disk that is a folder of the host's, with the sample disk showing through beneath it.
import {
  ftruncateSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { explained, packagePath, readHostFile, replaceFile } from "../../../emulator/host/files.ts";
import { InputError } from "../../../emulator/input-error.ts";
import { MemoryFile } from "../../../emulator/venix/memory-disk.ts";
import {
  checkName,
  matchName,
  type Contents,
  type DataDisk,
} from "../../session/disk/data-disk.ts";
import type { SourceFile } from "../../data/source-file.ts";
import { withFileSource } from "./file-source.ts";

export const SAMPLE_FOLDER = packagePath("roms/disk");

export class FolderDataDisk implements DataDisk {
  readonly #folder: string;

  constructor(folder = ".") {
    this.#folder = folder;
  }

  list(): string[] {
    return [...new Set([...filesIn(SAMPLE_FOLDER), ...filesIn(this.#folder)])];
  }

  find(name: string): SourceFile | undefined {
    const places = isAbsolute(name)
      ? [name]
      : [join(this.#folder, name), name, join(SAMPLE_FOLDER, name)];
    const path = places.find(isFile);
    return path === undefined ? undefined : hostSourceFile(path);
  }

  write(files: Readonly<Record<string, Contents>>): void {
    const entries = Object.entries(files);
    for (const [name] of entries) checkName(name);
    try {
      mkdirSync(this.#folder, { recursive: true });
    } catch (error) {
      throw explained(error, `cannot use ${this.#folder} as a disk`);
    }
    this.#writeTogether(entries);
  }

  /** Each draft waits for the ones after it, so none is renamed until all are filled. */
  #writeTogether(entries: [string, Contents][]): void {
    if (entries.length === 0) return;
    const [[name, contents], ...rest] = entries;
    const path = join(this.#folder, name);
    if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
      throw new InputError(`cannot write ${path}: it is a link, which may lead off the disk`);
    }
    replaceFile(path, (descriptor) => {
      if (contents instanceof MemoryFile) writeSparse(descriptor, contents);
      else writeFileSync(descriptor, contents);
      this.#writeTogether(rest);
    });
  }
}

export function hostSourceFile(path: string): SourceFile {
  const folder = dirname(path);
  const ifBeside = <Result>(name: string, read: (path: string) => Result): Result | undefined => {
    const match = matchName(name, filesIn(folder));
    return match === undefined ? undefined : read(join(folder, match));
  };
  return {
    name: basename(path),
    bytes: readHostFile(path),
    beside: (name) => ifBeside(name, readHostFile),
    lendBeside: (name, use) => ifBeside(name, (found) => withFileSource(found, use)),
  };
}

function writeSparse(descriptor: number, file: MemoryFile): void {
  for (const [position, page] of file.pages()) {
    for (let done = 0; done < page.length;) {
      done += writeSync(descriptor, page, done, page.length - done, position + done);
    }
  }
  ftruncateSync(descriptor, file.size);
}

function filesIn(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries
      .filter((entry) => !entry.isDirectory())
      .map(({ name }) => name)
      .sort();
  } catch {
    return [];
  }
}

/** Pipes and devices count: a DEM may come from /dev/stdin. */
function isFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}
