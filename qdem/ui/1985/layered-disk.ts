// A user's Venix disk, with the sample's files showing through at its top.
import type { Disk, DiskEntry, DiskFile } from "../../../emulator/systems/venix/disk.ts";
import { fail } from "../../../emulator/systems/venix/errno.ts";
import { MemoryDisk } from "../../../emulator/systems/venix/memory-disk.ts";

/** The sample's inode numbers count down from here, away from those of the user's files. */
const HIGHEST_INODE = 0xffff;

/** All that is written goes to the user's disk. A sample file that is removed is only hidden. */
export class LayeredDisk implements Disk {
  readonly #own: Disk;
  readonly #sample: MemoryDisk;

  constructor(own: Disk, sample: Readonly<Record<string, Uint8Array>>) {
    this.#own = own;
    this.#sample = new MemoryDisk(sample);
  }

  find(path: readonly string[]): DiskEntry | undefined {
    const entry = this.#isSample(path) && this.#sample.find(path);
    return entry ? { ...entry, inode: HIGHEST_INODE - entry.inode } : this.#own.find(path);
  }

  /** The sample's names come first, as in today's menu. */
  list(directory: readonly string[]): string[] {
    const own = this.#own.list(directory);
    return directory.length > 0 ? own : [...new Set([...this.#sample.list(), ...own.toSorted()])];
  }

  open(path: readonly string[], forWriting: boolean): DiskFile {
    if (!this.#isSample(path)) return this.#own.open(path, forWriting);
    return forWriting ? fail("EROFS") : this.#sample.open(path, false);
  }

  create(path: readonly string[], permissions: number): void {
    this.#own.create(path, permissions);
  }

  link(path: readonly string[], newPath: readonly string[]): void {
    this.#writable(path).link(path, newPath);
  }

  setPermissions(path: readonly string[], permissions: number): void {
    this.#writable(path).setPermissions(path, permissions);
  }

  /** The sample's file goes too, or it would show where the user's has just been. */
  remove(path: readonly string[]): void {
    if (!this.#isSample(path)) this.#own.remove(path);
    if (this.#isSample(path)) this.#sample.remove(path);
  }

  #writable(path: readonly string[]): Disk {
    return this.#isSample(path) ? fail("EROFS") : this.#own;
  }

  #isSample(path: readonly string[]): boolean {
    return path.length === 1 && this.#sample.file(path[0]) !== undefined && !this.#own.find(path);
  }
}
