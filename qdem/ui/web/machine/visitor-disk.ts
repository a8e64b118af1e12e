// The page's disk, held in memory: the sample, the visitor's own files, and what QDEM writes.
import { MemoryDataDisk, nameFromFile, type DataDisk } from "../../../session/disk/data-disk.ts";
import type { Contents } from "../../../session/disk/data-disk.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import type { NamedBytes } from "../messages.ts";

type Files = Readonly<Record<string, Uint8Array>>;

export class VisitorDisk implements DataDisk {
  readonly #sample: Files;
  #brought: Files = {};
  #given: MemoryDataDisk;
  #written = new MemoryDataDisk();

  constructor(sample: Files) {
    this.#sample = sample;
    this.#given = new MemoryDataDisk(sample);
  }

  get brought(): string[] {
    return Object.keys(this.#brought);
  }

  get written(): string[] {
    return this.#written.list();
  }

  list(): string[] {
    return [...new Set([...this.#given.list(), ...this.written])];
  }

  find(name: string): SourceFile | undefined {
    return this.#written.find(name) ?? this.#given.find(name);
  }

  write(files: Readonly<Record<string, Contents>>): string[] {
    return this.#written.write(files);
  }

  /** Gives the names that the files now have, and a way to take them off again. */
  bring(files: readonly NamedBytes[]): { names: string[]; undo: () => void } {
    const before = this.#brought;
    const taken = [...Object.keys(this.#sample), ...this.written].map(stemOf);
    const entries = files.map(({ name, bytes }) => {
      let sound = soundName(name);
      while (taken.includes(stemOf(sound))) sound = `my-${sound}`;
      return [sound, bytes] as const;
    });
    this.#keep({ ...before, ...Object.fromEntries(entries) });
    return { names: entries.map(([name]) => name), undo: () => this.#keep(before) };
  }

  #keep(brought: Files): void {
    this.#brought = brought;
    this.#given = new MemoryDataDisk({ ...this.#sample, ...brought });
  }
}

function stemOf(name: string): string {
  return name.replace(/\.[^.]*$/, "").toLowerCase();
}

/** It always has an ending, so that the dialogue cannot take it for a number or a command. */
function soundName(name: string): string {
  const ending = /(\.\w{1,8})?(\.gz|\.zip)?$/i.exec(name)?.[0];
  return nameFromFile(name) + (ending || ".dat");
}
