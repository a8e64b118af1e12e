// The disk that QDEM sees during one session on the page, however often that is rewound.
// - What the visitor has QDEM write goes onto their own disk, once.
// - What a recording writes, or is written again after a rewind, only lies over that disk.
// - An answer that is given again finds the files that it first found, even if they have since gone.
import type { SourceFile } from "../../../data/source-file.ts";
import { MemoryDataDisk, type Contents, type DataDisk } from "../../../session/disk/data-disk.ts";
import type { MenuSystem } from "../../../session/menu-system.ts";
import type { NamedBytes } from "../messages.ts";
import { areSameBytes } from "./file-names.ts";
import { answersGiven } from "./time-line.ts";
import type { VisitorFiles } from "./visitor-files.ts";

export class SessionDisk implements DataDisk {
  readonly #files: VisitorFiles;
  #system?: MenuSystem;
  #replayed: Record<string, Uint8Array> = {};
  /** The visitor's disk as it was after each count of answers. */
  readonly #past: (DataDisk | undefined)[] = [];
  /** Up to this count of answers, what is written is a recording's, or has been kept already. */
  #lastOldAnswer: number;

  constructor(files: VisitorFiles, startsWithRecording: boolean) {
    this.#files = files;
    this.#lastOldAnswer = startsWithRecording ? Infinity : 0;
  }

  /** The disk as the next new answer will find it. */
  get present(): DataDisk {
    return new MemoryDataDisk(this.#replayed, this.#files.disk);
  }

  /** The files that a replay has written, and that are not on the visitor's disk. */
  get passing(): NamedBytes[] {
    return Object.entries(this.#replayed)
      .map(([name, bytes]) => ({ name, bytes }))
      .filter(({ name, bytes }) => bytes !== this.#files.disk.find(name)?.bytes);
  }

  /** Call with each run through the answers, and with none while that is starting. */
  follow(system: MenuSystem | undefined): void {
    this.#system = system;
    this.#replayed = {};
  }

  /** The answers from here on are the visitor's, and new. */
  takeOver(): void {
    this.#lastOldAnswer = Math.min(this.#lastOldAnswer, this.#answers);
    this.#past.splice(this.#answers + 1);
  }

  list(): string[] {
    return this.present.list();
  }

  find(name: string): SourceFile | undefined {
    const [answers, now] = [this.#answers, this.#files.disk];
    this.#past[answers] ??= now;
    // A file that an answer names is looked for just before that answer is counted.
    const disks = this.#system?.isReplaying ? this.#past.slice(answers, answers + 2) : [];
    return new MemoryDataDisk(this.#replayed, disks.find((disk) => disk?.find(name)) ?? now).find(
      name,
    );
  }

  write(files: Readonly<Record<string, Contents>>): string[] {
    const draft = new MemoryDataDisk();
    draft.write(files);
    const names = Object.keys(files);
    if (this.#answers > this.#lastOldAnswer) {
      const replaced = names.filter((name) => this.present.find(name));
      this.#lastOldAnswer = this.#answers;
      this.#files.add(draft.written, false);
      const others = Object.entries(this.#replayed).filter(([name]) => !names.includes(name));
      this.#replayed = Object.fromEntries(others);
      return replaced;
    }
    const replaced = names.filter((name) => name in this.#replayed);
    for (const { name, bytes } of draft.written) {
      const kept = this.#files.disk.find(name)?.bytes;
      this.#replayed[name] = kept && areSameBytes(kept, bytes) ? kept : bytes;
    }
    return replaced;
  }

  get #answers(): number {
    return this.#system ? answersGiven(this.#system.session) : 0;
  }
}
