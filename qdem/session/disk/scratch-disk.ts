// A disk over another, which it never changes: what it writes is held in memory.
import { MemoryDataDisk, type Contents, type DataDisk } from "./data-disk.ts";
import type { SourceFile } from "../../data/source-file.ts";

export class ScratchDisk implements DataDisk {
  readonly #under: DataDisk;
  readonly #written = new MemoryDataDisk();

  constructor(under: DataDisk) {
    this.#under = under;
  }

  list(): string[] {
    return [...new Set([...this.#under.list(), ...this.#written.list()])];
  }

  find(name: string): SourceFile | undefined {
    return this.#written.find(name) ?? this.#under.find(name);
  }

  write(files: Readonly<Record<string, Contents>>): string[] {
    return this.#written.write(files);
  }

  get written(): SourceFile[] {
    return this.#written.list().flatMap((name) => this.#written.find(name) ?? []);
  }
}
