// The visitor's files: those that they bring, and those that QDEM writes for them. They lie over
// the samples, and outside a kiosk a copy of each is kept in the browser, which all its tabs share.
import { MemoryDataDisk, type DataDisk } from "../../../session/disk/data-disk.ts";
import type { NamedBytes } from "../messages.ts";

/** What the browser keeps under each file's name. Later releases must go on reading it. */
export interface KeptFile {
  readonly bytes: Uint8Array;
  readonly isBrought: boolean;
}

/** Files by name. Undefined is a file that is gone. */
export type Changes = ReadonlyMap<string, KeptFile | undefined>;

export interface FileStore {
  /** At first every file, and later what other tabs have changed since the last call. */
  takeChanges(): Promise<Changes>;
  /** Stores all of the changes or none, and tells which. */
  save(changes: Changes): Promise<boolean>;
}

export class VisitorFiles {
  readonly #samples: Readonly<Record<string, Uint8Array>>;
  readonly #store?: FileStore;
  readonly #files = new Map<string, KeptFile>();
  #unsaved = new Map<string, KeptFile | undefined>();
  /** The files that the browser would not take. */
  readonly #refused = new WeakSet<KeptFile>();
  #disk: DataDisk;

  constructor(samples: Readonly<Record<string, Uint8Array>>, store?: FileStore) {
    this.#samples = samples;
    this.#store = store;
    this.#disk = new MemoryDataDisk(samples);
  }

  /** The samples and the visitor's files, as they are now. A later change makes a new disk. */
  get disk(): DataDisk {
    return this.#disk;
  }

  get names(): string[] {
    return [...this.#files.keys()].sort();
  }

  isBrought(name: string): boolean {
    return this.#files.get(name)?.isBrought ?? false;
  }

  isKept(name: string): boolean {
    const file = this.#files.get(name);
    return file !== undefined && !this.#refused.has(file);
  }

  add(files: readonly NamedBytes[], isBrought: boolean): void {
    this.#change(new Map(files.map(({ name, bytes }) => [name, { bytes, isBrought }])));
  }

  remove(names: readonly string[]): void {
    this.#change(new Map(names.map((name) => [name, undefined])));
  }

  /** Stores this tab's changes, and takes in the others'. Names the files that were not stored. */
  async synchronise(): Promise<string[]> {
    if (!this.#store) return [];
    const changes = this.#unsaved;
    this.#unsaved = new Map();
    const isSaved = changes.size === 0 || (await this.#store.save(changes));
    const lost = [...changes].flatMap(([name, file]) => (file && !isSaved ? { name, file } : []));
    for (const { file } of lost) this.#refused.add(file);
    this.#apply(await this.#store.takeChanges());
    return lost.map(({ name }) => name);
  }

  #change(changes: Changes): void {
    if (this.#store) this.#unsaved = new Map([...this.#unsaved, ...changes]);
    this.#apply(changes);
  }

  #apply(changes: Changes): void {
    if (changes.size === 0) return;
    for (const [name, file] of changes) {
      if (file) this.#files.set(name, file);
      else this.#files.delete(name);
    }
    const contents = [...this.#files].map(([name, { bytes }]) => [name, bytes] as const);
    this.#disk = new MemoryDataDisk({ ...this.#samples, ...Object.fromEntries(contents) });
  }
}
