// Finds the data that an answer names. A recording may have been made elsewhere, so its data is also
// looked for by its bare name, and told from a namesake by its fingerprint.
import { attempt, attemptAsync, InputError } from "../../../emulator/common/input-error.ts";
import type { SourceFile } from "../../data/source-file.ts";
import { nameFromFile, type DataDisk } from "../disk/data-disk.ts";

export interface Wanted<Files, Data> {
  /** Throws if they are not on this disk. */
  readonly find: (disk: DataDisk) => Files;
  readonly read: (files: Files) => Data | Promise<Data>;
  readonly fingerprint: (data: Data) => string;
}

const OWN_FILE = /^(.*)(\.hdr|\.2dre)$/;
/** Every combination of this many companions is tried. */
const MOST_LATE_COMPANIONS = 4;

export class DataFinder {
  readonly #disk: DataDisk;
  readonly #folder?: string;
  /** The recording's answers, each with the fingerprint of what it opened, if it says. */
  readonly #recorded = new Map<string, string | undefined>();

  /** `folder` is the recording's, as a path that the disk understands. */
  constructor(disk: DataDisk, folder?: string) {
    this.#disk = disk;
    this.#folder = folder;
  }

  expect(answer: string, fingerprint?: string): void {
    this.#recorded.set(answer, fingerprint);
  }

  fingerprintOf(answer: string): string | undefined {
    return this.#recorded.get(answer);
  }

  /** The user is answering, and means the data as it is now. */
  forgetFingerprints(): void {
    for (const answer of this.#recorded.keys()) this.#recorded.set(answer, undefined);
  }

  /** What `find` gives in each place that has the files, the place that the answer names first. */
  findAll<Files>(answer: string, find: (disk: DataDisk) => Files): Files[] {
    if (!this.#recorded.has(answer)) return [find(this.#disk)];
    const attempts = this.#places().map((disk) => attempt(() => find(disk)));
    const found = attempts.filter((files): files is Files => !(files instanceof InputError));
    if (found.length > 0) return found;
    const { menuMessage } = attempts[0] as InputError;
    throw new InputError(`${menuMessage}; put it beside the recording, or on the disk`);
  }

  /** Gives the data with the recorded fingerprint, or else the first found, which the player refuses. */
  async open<Files, Data>(answer: string, wanted: Wanted<Files, Data>): Promise<Data> {
    const [first] = this.findAll(answer, wanted.find);
    const expected = this.#recorded.get(answer);
    if (expected === undefined) return wanted.read(first);
    for (const disk of this.#guesses(wanted.find)) {
      const data = await attemptAsync(() => wanted.read(wanted.find(disk)));
      if (!(data instanceof InputError) && wanted.fingerprint(data) === expected) return data;
    }
    return wanted.read(first);
  }

  /**
   * Each place; the disk's numbered namesakes; and the disk as it was before a companion, such as
   * a .prj, was added. Read from each before taking the next, since that reveals the companions.
   */
  *#guesses(find: (disk: DataDisk) => unknown): Generator<DataDisk> {
    const hasFiles = (disk: DataDisk): boolean =>
      !(attempt(() => find(disk)) instanceof InputError);
    const [first, ...others] = this.#places().filter(hasFiles);
    const companions = new Set<string>();
    yield withCompanions(first, (name) => Boolean(companions.add(name)));
    yield* others;
    const copies = this.#disk.list().flatMap((name) => /-(\d{1,2})\./.exec(name)?.[1] ?? []);
    for (const copy of new Set(copies))
      yield renaming(this.#disk, (name) => numberedName(bareName(name), Number(copy)));
    const names = [...companions].slice(0, MOST_LATE_COMPANIONS);
    for (let hidden = 1; hidden < 2 ** names.length; hidden++)
      yield withCompanions(
        first,
        (name) => !names.some((late, i) => late === name && (hidden >> i) & 1),
      );
  }

  /** The places to look: as named; beside the recording; on the disk; and on the disk as importing would name it. */
  #places(): DataDisk[] {
    const [disk, folder] = [this.#disk, this.#folder];
    const beside = [(name: string) => name, bareName].map(
      (part) => (name: string) => `${folder}/${part(name)}`,
    );
    const imported = (name: string): string =>
      bareName(name).replace(OWN_FILE, (_, file: string, own: string) => nameFromFile(file) + own);
    const renamings = [...(folder === undefined ? [] : beside), bareName, imported];
    return [disk, ...renamings.map((renamed) => renaming(disk, renamed))];
  }
}

function finding(disk: DataDisk, find: DataDisk["find"]): DataDisk {
  return { list: () => disk.list(), find, write: disk.write.bind(disk) };
}

function renaming(disk: DataDisk, renamed: (name: string) => string): DataDisk {
  return finding(disk, (name) => disk.find(renamed(name)));
}

/** The disk's files, each with only those companions that `isSeen` lets through. */
function withCompanions(disk: DataDisk, isSeen: (name: string) => boolean): DataDisk {
  return finding(disk, (name) => {
    const file = disk.find(name);
    const beside: SourceFile["beside"] = (other) => {
      const companion = file?.beside?.(other);
      return companion && isSeen(companion.name) ? companion : undefined;
    };
    // A spread would read the whole file.
    const copy = file && Object.defineProperties({}, Object.getOwnPropertyDescriptors(file));
    return copy && Object.assign(copy as SourceFile, { beside });
  });
}

/** A file's name without its endings: "a" for "a.tif", "a.tif.gz", "a.prj" and "a.tif.aux.xml". */
export function stemOfFile(name: string): string {
  return name.replace(
    /(\.\w{1,8})?\.(aux\.xml|vat\.dbf|vat\.cpg|xml|msk|ovr|gz|zip)$|\.[^.]*$/i,
    "",
  );
}

/** What the second, third or later file of one name is called on a disk: "a-2.tif". */
export function numberedName(name: string, copy: number): string {
  const stem = stemOfFile(name);
  return `${stem}-${copy}${name.slice(stem.length)}`;
}

/** A file's name without its folders, whichever system wrote them. */
export function bareName(path: string): string {
  return path.replace(/^.*[\\/]/, "");
}
