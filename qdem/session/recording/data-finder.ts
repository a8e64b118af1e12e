// Finds the data that an answer names. A recording may have been made elsewhere, so its data is also
// looked for by its bare name, and told from a namesake by its fingerprint.
import { attempt, attemptAsync, InputError } from "../../../emulator/common/input-error.ts";
import { nameFromFile, type DataDisk } from "../disk/data-disk.ts";

export interface Wanted<Files, Data> {
  /** Throws if they are not on this disk. */
  readonly find: (disk: DataDisk) => Files;
  readonly read: (files: Files) => Data | Promise<Data>;
  readonly fingerprint: (data: Data) => string;
}

const OWN_FILE = /^(.*)(\.hdr|\.2dre)$/;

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

  /** What `find` gives in each place that has the files, the place that the answer names first. */
  findAll<Files>(answer: string, find: (disk: DataDisk) => Files): Files[] {
    if (!this.#recorded.has(answer)) return [find(this.#disk)];
    const attempts = this.#places().map((disk) => attempt(() => find(disk)));
    const found = attempts.filter((files): files is Files => !(files instanceof InputError));
    if (found.length > 0) return found;
    const { menuMessage } = attempts[0] as InputError;
    throw new InputError(`${menuMessage}; put it beside the recording, or on the disk`);
  }

  /** The first with the recorded fingerprint. If none has it, the first, which the player refuses. */
  async open<Files, Data>(answer: string, wanted: Wanted<Files, Data>): Promise<Data> {
    const candidates = this.findAll(answer, wanted.find);
    const expected = this.#recorded.get(answer);
    if (expected !== undefined && candidates.length > 1) {
      for (const files of candidates) {
        const data = await attemptAsync(() => wanted.read(files));
        if (!(data instanceof InputError) && wanted.fingerprint(data) === expected) return data;
      }
    }
    return wanted.read(candidates[0]);
  }

  /** As named; beside the recording; on the disk; and on the disk as importing would name it. */
  #places(): DataDisk[] {
    const [disk, folder] = [this.#disk, this.#folder];
    const beside = [(name: string) => name, bareName].map(
      (part) => (name: string) => `${folder}/${part(name)}`,
    );
    const imported = (name: string): string =>
      bareName(name).replace(OWN_FILE, (_, file: string, own: string) => nameFromFile(file) + own);
    const renamings = [...(folder === undefined ? [] : beside), bareName, imported];
    return [
      disk,
      ...renamings.map((renamed) => ({
        list: () => disk.list(),
        find: (name: string) => disk.find(renamed(name)),
        write: disk.write.bind(disk),
      })),
    ];
  }
}

/** Without its folders, whichever system wrote them. */
export function bareName(path: string): string {
  return path.replace(/^.*[\\/]/, "");
}
