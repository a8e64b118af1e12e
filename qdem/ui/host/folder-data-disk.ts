// A data disk that is a folder of the host's, with the sample disk showing through beneath it.
import { ftruncateSync, lstatSync, mkdirSync, statSync, writeFileSync, writeSync } from "node:fs";
import { homedir } from "node:os";
import { extname, isAbsolute, join } from "node:path";
import { explaining, packagePath, replaceFiles } from "../../../emulator/ui/host/files.ts";
import { InputError } from "../../../emulator/common/input-error.ts";
import { decodeText } from "../../../emulator/common/text.ts";
import { MemoryFile } from "../../../emulator/systems/venix/memory-disk.ts";
import {
  checkName,
  EXTENSIONS,
  matchName,
  type Contents,
  type DataDisk,
} from "../../session/disk/data-disk.ts";
import type { SourceFile } from "../../data/source-file.ts";
import { filesIn, hostByteSource, hostSourceFile } from "./file-source.ts";

export const SAMPLE_FOLDER = packagePath("roms/disk");

const OWN_SIGNATURE = /^\s*(QDEM\s+(header|2DRE)|Terak\s+palette)\s+\d/im;
const OPENING_BYTES = 1024;

export class FolderDataDisk implements DataDisk {
  readonly #folder: string;

  constructor(folder = ".") {
    this.#folder = folder;
  }

  list(): string[] {
    return [...new Set([...filesIn(SAMPLE_FOLDER), ...filesIn(this.#folder)])];
  }

  listFolder(path: string): string[] {
    const lists = this.#placesOf(path).map(filesIn);
    return lists.find(({ length }) => length > 0) ?? [];
  }

  find(name: string): SourceFile | undefined {
    const path = this.#placesOf(name).find(isFile);
    return path === undefined ? undefined : hostSourceFile(path);
  }

  write(files: Readonly<Record<string, Contents>>): string[] {
    const names = Object.keys(files);
    names.forEach(checkName);
    const present = filesIn(this.#folder);
    for (const found of names.flatMap((name) => matchName(name, present) ?? [])) {
      const path = join(this.#folder, found);
      if (lstatSync(path).isSymbolicLink()) {
        throw new InputError(`cannot write ${path}: it is a link, which may lead off the disk`);
      }
      if (mayReplace(path)) continue;
      throw new InputError("is not QDEM's own, and is left alone", {
        file: path,
        command: "give another --name or --disk",
        menu: "choose another name",
      });
    }
    explaining(`cannot use ${this.#folder} as a disk`, () =>
      mkdirSync(this.#folder, { recursive: true }),
    );
    replaceFiles(
      Object.entries(files).map(([name, contents]) => [
        join(this.#folder, name),
        (descriptor) => writeContents(descriptor, contents),
      ]),
    );
    return names.filter((name) => present.includes(name));
  }

  /** No shell has seen what is typed in the menu, so ~ is expanded here. */
  #placesOf(name: string): string[] {
    if (isAbsolute(name)) return [name];
    const fromHere = name.startsWith("~/") ? join(homedir(), name.slice(2)) : name;
    return [join(this.#folder, name), fromHere, join(SAMPLE_FOLDER, name)];
  }
}

/** Other programs use our files' endings too, so these are told by the words that open them. */
function mayReplace(path: string): boolean {
  const ending = extname(path).toLowerCase();
  if (ending === EXTENSIONS.morton) {
    const header = path.slice(0, -ending.length) + EXTENSIONS.header;
    return isFile(header) && mayReplace(header);
  }
  if (!Object.values<string>(EXTENSIONS).includes(ending)) return true;
  const opening = hostByteSource(path).read(0, OPENING_BYTES);
  return OWN_SIGNATURE.test(decodeText(opening));
}

/** The holes of a MemoryFile stay holes. */
function writeContents(descriptor: number, file: Contents): void {
  if (!(file instanceof MemoryFile)) return writeFileSync(descriptor, file);
  for (const [position, page] of file.pages()) {
    for (let done = 0; done < page.length;) {
      done += writeSync(descriptor, page, done, page.length - done, position + done);
    }
  }
  ftruncateSync(descriptor, file.size);
}

/** Pipes and devices count: a DEM may come from /dev/stdin. */
function isFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}
