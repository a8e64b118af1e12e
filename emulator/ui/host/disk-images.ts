// The user's disk images, as drives. Each is read once, and is opened for writing only if asked.
import { closeSync, existsSync, fstatSync, fsyncSync, lstatSync, openSync } from "node:fs";
import { readSync, rmSync, writeSync } from "node:fs";
import { InputError } from "../../common/input-error.ts";
import { wordNote, type Note } from "../../common/observer.ts";
import { capacityInBytes, type Drive, type SectorKeeper } from "../../hardware/devices/drive.ts";
import { checkUnit, driveFor, MOST_READ, type DriveChoice } from "../../systems/boot/images.ts";
import { explained, explaining, markInput, writeWhole } from "./files.ts";
import { isLocked, lockImage } from "./image-lock.ts";

export interface ImageOptions {
  readonly drive?: DriveChoice;
  readonly write?: boolean;
}

/** A file that is open and locked for --write. */
interface Writing {
  /** Its device and inode. */
  readonly identity: string;
  readonly descriptor: number;
  readonly keep: SectorKeeper;
  readonly close: () => void;
}

interface Image {
  readonly path: string;
  readonly drive: Drive;
  /** The file's length when it was read. */
  readonly size: number;
  readonly writing?: Writing;
  /** How many sectors the guest had written when the image was last kept in a new file. */
  sectorsKept: number;
}

const WRITE_PERMISSIONS = 0o222n;

export class DiskImages {
  /** By unit. */
  readonly #images = new Map<number, Image>();

  private constructor(
    private readonly options: ImageOptions,
    private readonly warn: (message: string) => void,
  ) {}

  /** The first is the one to boot, and it decides the controller. */
  static async open(
    paths: readonly string[],
    options: ImageOptions,
    warn: (message: string) => void,
  ): Promise<DiskImages> {
    const images = new DiskImages(options, warn);
    try {
      for (const [unit, path] of paths.entries()) await images.load(unit, path);
    } catch (error) {
      images.close();
      throw error;
    }
    return images;
  }

  /** In the order in which they were first filled. */
  get drives(): Drive[] {
    return [...this.#images.values()].map(({ drive }) => drive);
  }

  /** The images whose changes would be lost now, each with its unit. */
  get unkept(): { readonly unit: number; readonly path: string }[] {
    return [...this.#images].flatMap(([unit, image]) =>
      isUnkept(image) ? { unit, path: image.path } : [],
    );
  }

  /** A line for each drive. */
  describe(): string[] {
    return [...this.#images].map(
      ([unit, image]) =>
        `${unit}  ${image.drive.model.name}  ${image.path}${isUnkept(image) ? "  (changed, and not kept)" : ""}`,
    );
  }

  /** Puts a file in a drive. What was there is taken out only once the new one has been read. */
  async load(unit: number, path: string): Promise<Drive> {
    const first = this.#images.get(0)?.drive.model;
    if (first) checkUnit(first, unit, path);
    const { write = false, drive: choice } = this.options;
    const action = `cannot ${write ? "write" : "read"} ${path}`;
    const isNew = write && first !== undefined && !existsSync(path);
    const descriptor = explaining(action, () => openSync(path, isNew ? "wx+" : write ? "r+" : "r"));
    const old = this.#images.get(unit);
    let writing: Writing | undefined;
    try {
      markInput(path);
      if (write) writing = await this.#holdForWriting(unit, path, descriptor, isNew);
      else if (await isLocked(fstatSync(descriptor, { bigint: true }))) {
        this.warn(
          `another terak is writing ${path}, so this run reads it as it stands, perhaps half written`,
        );
      }
      const bytes = explaining(`cannot read ${path}`, () => readUpTo(descriptor, MOST_READ));
      const warn = (note: Note): void => this.warn(wordNote(note, "command"));
      const drive = driveFor(bytes, path, { unit, first, choice, warn, keep: writing?.keep });
      if (isNew)
        this.warn(`${path} is new, and goes in drive ${unit} as a blank ${drive.model.name}`);
      if (old && (!writing || old.writing !== writing)) this.#takeOut([old]);
      this.#images.set(unit, { path, drive, size: bytes.length, writing, sectorsKept: 0 });
      return drive;
    } catch (error) {
      if (writing !== old?.writing) writing?.close();
      throw error;
    } finally {
      if (descriptor !== writing?.descriptor) closeSync(descriptor);
    }
  }

  /** Writes a drive's whole cartridge to a file that does not exist yet. */
  keep(unit: number, path: string): void {
    const image = this.#images.get(unit);
    if (!image) throw new InputError(`drive ${unit} is empty`);
    if (explaining(`cannot write ${path}`, () => lstatSync(path, { throwIfNoEntry: false }))) {
      throw new InputError(`${path} exists already: give a new name`);
    }
    writeWhole(path, image.drive.bytes);
    image.sectorsKept = image.drive.sectorsWritten;
  }

  /** What may be wrong with the first image, where its run has come to nothing or to a stop. */
  doubt(hasGoneNowhere: boolean, hasStopped: boolean): string | undefined {
    const first = this.#images.get(0);
    if (!first) return undefined;
    const { model } = first.drive;
    const isGuess = !this.options.drive && first.size < capacityInBytes(model);
    const guess = `the ${model.name} was a guess from the size`;
    if (!hasGoneNowhere) {
      return isGuess && hasStopped ? `${guess} of ${first.path} (see --drive)` : undefined;
    }
    const doubt = `${first.path} may not be bootable from an ${model.name} (see --drive)`;
    return `nothing past the boot block was read, so ${doubt}${isGuess ? `; ${guess}` : ""}`;
  }

  /** Says which writes are lost, or sees that all are on the host's disk. */
  close(): void {
    const images = [...this.#images.values()];
    this.#images.clear();
    this.#takeOut(images);
  }

  #takeOut(images: readonly Image[]): void {
    const unkept = images.filter(isUnkept);
    for (const { writing } of images) writing?.close();
    for (const { path } of unkept.filter(({ writing }) => writing)) {
      this.warn(`${path} was replaced or removed during the run, so the guest's writes are lost`);
    }
    const changed = unkept.filter(({ writing }) => !writing).map(({ path }) => path);
    if (changed.length === 0) return;
    this.warn(`the guest's writes to ${changed.join(" and ")} were dropped; --write keeps them`);
  }

  async #holdForWriting(
    unit: number,
    path: string,
    descriptor: number,
    isNew: boolean,
  ): Promise<Writing> {
    const status = fstatSync(descriptor, { bigint: true });
    if (!status.isFile()) throw new InputError(`cannot write ${path}: not a file`);
    // The host lets root write such a file, but its owner meant to protect it.
    if ((status.mode & WRITE_PERMISSIONS) === 0n) {
      throw new InputError(`cannot write ${path}: it is read-only`);
    }
    const identity = `${status.dev} ${status.ino}`;
    const [held, holder] =
      [...this.#images].find(([, { writing }]) => writing?.identity === identity) ?? [];
    // A file that is read again into its own drive stays open and locked.
    if (holder?.writing && held === unit) return holder.writing;
    if (holder) {
      throw new InputError(`${path} is in two drives, which would overwrite each other's sectors`);
    }
    const unlock = await lockImage(status).catch((error: unknown) => {
      throw explained(error, `cannot lock ${path}`);
    });
    if (!unlock) throw new InputError(`cannot write ${path}: another terak is writing it`);
    const close = (): void => {
      explaining(`cannot write ${path}`, () => fsyncSync(descriptor));
      // A file that was made for the run, and never written, does not stay.
      const { size, nlink } = fstatSync(descriptor);
      if (isNew && size === 0 && nlink > 0) rmSync(path, { force: true });
      closeSync(descriptor);
      unlock();
    };
    const keep: SectorKeeper = (position, sectors) =>
      explaining(`cannot write ${path}`, () => writeAll(descriptor, position, sectors));
    return { identity, descriptor, keep, close };
  }
}

/** A file that another program has replaced or removed has no name left, and keeps nothing. */
function isUnkept({ writing, drive, sectorsKept }: Image): boolean {
  const isInFile = writing !== undefined && fstatSync(writing.descriptor).nlink > 0;
  return !isInFile && drive.sectorsWritten > sectorsKept;
}

/** It may be a pipe, whose length is not known. */
function readUpTo(descriptor: number, most: number): Uint8Array {
  const bytes = new Uint8Array(most);
  for (let length = 0; ;) {
    const count = readSync(descriptor, bytes, length, most - length, null);
    length += count;
    if (count === 0 || length === most) return bytes.subarray(0, length);
  }
}

function writeAll(descriptor: number, position: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
  }
}
