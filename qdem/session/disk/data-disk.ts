// The user's disk of DEMs, coverages and palettes, as QDEM sees it.
import { InputError } from "../../../emulator/common/input-error.ts";
import { Venix } from "../../../emulator/systems/venix/venix.ts";
import type { DiskFile } from "../../../emulator/systems/venix/disk.ts";
import { MemoryDisk, MemoryFile } from "../../../emulator/systems/venix/memory-disk.ts";
import { partsOf, type SourceFile } from "../../data/source-file.ts";

export const EXTENSIONS = {
  header: ".hdr",
  morton: ".mor",
  coverage: ".2dre",
  palette: ".pal",
} as const;

export const SAMPLE_DEM = "jacksboro";

export type Contents = Uint8Array | MemoryFile;

export interface DataDisk {
  list(): string[];
  /** The files at a path, where the host has a file system. */
  listFolder?(path: string): string[];
  /** A file on the disk or, where the host has a file system, at a path. */
  find(name: string): SourceFile | undefined;
  /** Writes all of the files whole, or none, and names those replaced. See `checkName`. */
  write(files: Readonly<Record<string, Contents>>): string[];
}

/** Its own files are held in memory. A disk beneath it shows through, and is never changed. */
export class MemoryDataDisk implements DataDisk {
  readonly #files: Map<string, Uint8Array>;
  readonly #beneath?: DataDisk;

  constructor(files: Readonly<Record<string, Uint8Array>> = {}, beneath?: DataDisk) {
    this.#files = new Map(Object.entries(files));
    this.#beneath = beneath;
  }

  /** Its own files, without those beneath. */
  get written(): SourceFile[] {
    return [...this.#files.keys()].sort().flatMap((name) => this.find(name) ?? []);
  }

  list(): string[] {
    return [...new Set([...(this.#beneath?.list() ?? []), ...[...this.#files.keys()].sort()])];
  }

  listFolder(path: string): string[] {
    return this.#beneath?.listFolder?.(path) ?? [];
  }

  find(name: string): SourceFile | undefined {
    const bytes = this.#files.get(name);
    const beside = (other: string): SourceFile | undefined =>
      this.find(matchName(other, this.list()) ?? other);
    return bytes ? { name, bytes, beside } : this.#beneath?.find(name);
  }

  write(files: Readonly<Record<string, Contents>>): string[] {
    Object.keys(files).forEach(checkName);
    const replaced = Object.keys(files).filter((name) => this.#files.has(name));
    for (const [name, contents] of Object.entries(files)) {
      this.#files.set(name, contents instanceof MemoryFile ? contents.bytes() : contents);
    }
    return replaced;
  }
}

/** A Terak whose processes see the user's files. Their work files lie over those, in memory. */
export function venixWith(disk: DataDisk): Venix {
  const open = (name: string): Omit<DiskFile, "write"> => {
    const parts = partsOf(disk.find(name) ?? { name, bytes: new Uint8Array() });
    const read: DiskFile["read"] = (at, into) => into.fill(0).set(parts.read(at, into.length));
    return { size: parts.size, read };
  };
  return new Venix({ disk: new MemoryDisk({}, { names: () => disk.list(), open }) });
}

/** The name itself if it is there, else one that differs only in letter case. */
export function matchName(name: string, names: readonly string[]): string | undefined {
  return names.includes(name) ? name : names.find((n) => n.toLowerCase() === name.toLowerCase());
}

/** A name for a new file, which can lead nowhere but onto the disk. */
export function checkName(name: string): void {
  if (!/^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_. -]{0,99}$/u.test(name)) {
    throw new InputError(
      `"${name}" cannot name a file on the disk: begin with a letter or a digit, and use only those, spaces and . - _`,
    );
  }
}

/** A sound name from any file's: "Mt. Hood (1).dem.gz" gives "Mt. Hood _1_". */
export function nameFromFile(fileName: string): string {
  const stem = fileName.replace(/(\.[^. ]{1,8})?(\.gz|\.zip)?$/i, "");
  return stem.replace(/^[. -]|[^\p{L}\p{M}\p{N}_. -]/gu, "_").slice(0, 80) || "unnamed";
}

/** The ending may be in capitals, as on a disk that has been through DOS. */
export function findEnding(
  disk: DataDisk,
  name: string,
  extension: string,
): SourceFile | undefined {
  return disk.find(name + extension) ?? disk.find(name + extension.toUpperCase());
}

/** The names on the disk that end so, without the ending. */
export function namesEnding(disk: DataDisk, extension: string): string[] {
  const files = disk.list().filter((name) => name.toLowerCase().endsWith(extension));
  return files.map((name) => name.slice(0, -extension.length));
}
