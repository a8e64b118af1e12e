// A temporary file for the cells of a large grid, between the two passes over it. It loses its name
// as soon as it is made, so it goes with the process, however that ends.
import { closeSync, openSync, readSync, statfsSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Spill } from "../../data/load-dem.ts";

/** The map that is being made may need the same disk. */
const LEFT_FREE = 2 ** 30;

/** Where there is no room, or no such folder, it keeps nothing more, and the source is read again. */
export class SpillFile implements Spill {
  readonly #folder: string;
  #descriptor: number | undefined;
  #size = 0;
  #hasFailed = false;

  constructor(folder = tmpdir()) {
    this.#folder = folder;
  }

  put(bytes: Uint8Array): number | undefined {
    if (this.#hasFailed) return undefined;
    try {
      const { bavail, bsize } = statfsSync(this.#folder);
      if (bavail * bsize < LEFT_FREE + bytes.length) return undefined;
      writeFileSync((this.#descriptor ??= openNameless(this.#folder)), bytes);
    } catch {
      this.#hasFailed = true;
      return undefined;
    }
    this.#size += bytes.length;
    return this.#size - bytes.length;
  }

  get(position: number, into: Uint8Array): boolean {
    if (this.#descriptor === undefined) return false;
    try {
      return readSync(this.#descriptor, into, { position }) === into.length;
    } catch {
      return false;
    }
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }
}

function openNameless(folder: string): number {
  const path = join(folder, `qdem-${crypto.randomUUID()}`);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}
