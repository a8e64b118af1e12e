// The visitor's files: those that they bring, and those that QDEM writes for them. They lie over
// the samples, and outside a kiosk a copy of each is kept in the browser.
import { MemoryDataDisk, nameFromFile, type DataDisk } from "../../../session/disk/data-disk.ts";
import type { NamedBytes } from "../messages.ts";

/** What the browser keeps under each file's name. Later releases must go on reading it. */
export interface KeptFile {
  readonly bytes: Uint8Array;
  readonly isBrought: boolean;
}

/** Is told of each file that has changed. Undefined is one that is gone. */
export type Keeper = (name: string, file: KeptFile | undefined) => void;

/** These only accompany another file. */
const SIDE_FILE = /\.(mor|prj|dbf|shx|cpg|sbn|sbx|qix|tfw|xml|ovr|msk|stx|clr|txt)$/i;
/** A header is ESRI's, and only a companion, if one of these has its name. */
const BARE_RASTER = /\.(bil|bip|bsq|flt)$/i;

export class VisitorFiles {
  /** The samples and the visitor's files, as they are at each moment. */
  readonly disk: DataDisk = {
    list: () => this.#all.list(),
    find: (name) => this.#all.find(name),
    write: (files) => this.#all.write(files),
  };

  readonly #samples: Readonly<Record<string, Uint8Array>>;
  readonly #keeper?: Keeper;
  #files: ReadonlyMap<string, KeptFile>;
  #all = new MemoryDataDisk();

  constructor(
    samples: Readonly<Record<string, Uint8Array>>,
    kept: Iterable<[string, KeptFile]> = [],
    keeper?: Keeper,
  ) {
    this.#samples = samples;
    this.#keeper = keeper;
    this.#change((this.#files = new Map(kept)));
  }

  get names(): string[] {
    return [...this.#files.keys()].sort();
  }

  get brought(): string[] {
    return this.names.filter((name) => this.#files.get(name)?.isBrought);
  }

  keepWritten({ name, bytes }: NamedBytes): void {
    this.#change(new Map([...this.#files, [name, { bytes, isBrought: false }]]));
  }

  /** Gives the names that the files now have, and a way to take them off again. */
  bring(
    files: readonly NamedBytes[],
    alsoTaken: readonly string[] = [],
  ): { names: string[]; undo: () => void } {
    const before = this.#files;
    const { brought } = this;
    const written = this.names.filter((name) => !brought.includes(name));
    const wanted = files.map(({ name }) => soundName(name));
    const mains = mainFiles(wanted);
    // A file never inherits the companions of another, nor those of an earlier one of its name.
    const companions = brought.filter((name) => !mainFiles(brought).includes(name));
    const isReplaced = (old: string): boolean =>
      mains.some((name) => brought.includes(name) && isNamedLike(old, name));
    const isInTheWay = (old: string): boolean =>
      !isReplaced(old) && mains.some((name) => isNamedLike(old, name));
    const taken = [
      ...Object.keys(this.#samples),
      ...written,
      ...alsoTaken,
      ...companions.filter(isInTheWay),
    ];

    const after = new Map(before);
    for (const old of companions.filter(isReplaced)) after.delete(old);
    const names = wanted.map((wish, i) => {
      let name = wish;
      while (taken.some((other) => isNamedLike(other, name))) name = `my-${name}`;
      after.set(name, { bytes: files[i].bytes, isBrought: true });
      return name;
    });
    this.#change(after);
    return { names, undo: () => this.#change(before) };
  }

  empty(): void {
    this.#change(new Map());
  }

  #change(files: ReadonlyMap<string, KeptFile>): void {
    for (const name of new Set([...this.#files.keys(), ...files.keys()])) {
      if (files.get(name) !== this.#files.get(name)) this.#keeper?.(name, files.get(name));
    }
    this.#files = files;
    const contents = [...files].map(([name, { bytes }]) => [name, bytes] as const);
    this.#all = new MemoryDataDisk({ ...this.#samples, ...Object.fromEntries(contents) });
  }
}

/** Those that can be opened in their own right. */
export function mainFiles(names: readonly string[]): string[] {
  const isEsriHeader = (name: string): boolean =>
    /\.hdr$/i.test(name) &&
    names.some((other) => BARE_RASTER.test(other) && isNamedLike(other, name));
  return names.filter((name) => !SIDE_FILE.test(name) && !isEsriHeader(name));
}

/** Whether the two differ only in their endings, as "a.tif", "A.prj" and "a.tif.aux.xml" do. */
export function isNamedLike(a: string, b: string): boolean {
  const stemOf = (name: string): string =>
    name.toLowerCase().replace(/(\.\w{1,8})?\.(aux\.xml|vat\.dbf|xml|msk|ovr)$|\.[^.]*$/, "");
  return stemOf(a) === stemOf(b);
}

/** It always has an ending, so that the dialogue cannot take it for a number or a command. */
function soundName(name: string): string {
  const ending = /(\.\w{1,8})?(\.gz|\.zip)?$/i.exec(name)?.[0];
  return nameFromFile(name) + (ending || ".dat");
}
