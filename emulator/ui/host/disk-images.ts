// The user's disk images, as drives. Each is read once, and is opened for writing only if asked.
import { closeSync, fstatSync, fsyncSync, openSync, readSync, writeSync } from "node:fs";
import {
  checkBootable,
  looksLikeScript,
  modelFor,
  overflows,
  sectorsOf,
  type DriveChoice,
} from "../../systems/boot/images.ts";
import { capacityInBytes, Drive, RL02 } from "../../hardware/devices/drive.ts";
import { RK_DRIVES } from "../../hardware/devices/rk11.ts";
import { RL_DRIVES } from "../../hardware/devices/rl11.ts";
import { InputError } from "../../common/input-error.ts";
import { explained } from "./files.ts";

export interface ImageOptions {
  readonly drive?: DriveChoice;
  readonly write?: boolean;
}

/** Enough to tell an image that is padded with zeros from one of a larger drive. */
const MOST_READ = 2 * capacityInBytes(RL02);
const WRITE_PERMISSIONS = 0o222n;

export class DiskImages {
  readonly drives: Drive[] = [];
  #isClosed = false;
  /** The open files of --write, by device and inode. */
  readonly #written = new Map<string, { path: string; descriptor: number }>();

  /** The first is the one to boot, and it decides the controller. */
  constructor(
    private readonly paths: readonly string[],
    private readonly options: ImageOptions,
    private readonly warn: (message: string) => void,
  ) {
    for (const path of paths) this.drives.push(this.#load(path));
  }

  /** Says which writes are lost, or sees that all are on the host's disk. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    for (const { path, descriptor } of this.#written.values()) {
      attempt(`cannot write ${path}`, () => fsyncSync(descriptor));
      closeSync(descriptor);
    }
    const changed = this.paths.filter((_, unit) => this.drives[unit].sectorsWritten > 0);
    if (this.options.write || changed.length === 0) return;
    this.warn(`the guest's writes to ${changed.join(" and ")} were dropped; --write keeps them`);
  }

  #load(path: string): Drive {
    const first = this.drives.at(0)?.model;
    const units = first?.controller === "rk" ? RK_DRIVES : RL_DRIVES;
    if (first && this.drives.length === units) {
      throw new InputError(
        `an ${first.name}'s controller has ${units} drives, and so none for ${path}`,
      );
    }
    const { write, drive: choice } = this.options;
    const action = `cannot ${write ? "write" : "read"} ${path}`;
    const descriptor = attempt(action, () => openSync(path, write ? "r+" : "r"));
    if (write) this.#holdForWriting(path, descriptor);
    const image = sectorsOf(attempt(`cannot read ${path}`, () => readUpTo(descriptor, MOST_READ)));
    if (!write) closeSync(descriptor);

    if (!first) checkBootable(image, path);
    if (looksLikeScript(image)) {
      this.warn(
        `${path} goes in drive ${this.drives.length}; to follow it as a script, use --script`,
      );
    }
    const model = modelFor(image, choice ?? first?.controller);
    if (image.length === MOST_READ || overflows(image, model)) {
      const excess = `${path} is larger than an ${model.name}, which holds ${capacityInBytes(model)} bytes`;
      if (!first) throw new InputError(excess);
      this.warn(`${excess}; the guest cannot reach the rest`);
    }
    if (!write) return new Drive(model, image);
    return new Drive(model, image, (position, bytes) =>
      attempt(action, () => {
        for (let done = 0; done < bytes.length;) {
          done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
        }
      }),
    );
  }

  #holdForWriting(path: string, descriptor: number): void {
    const status = fstatSync(descriptor, { bigint: true });
    if (!status.isFile()) throw new InputError(`cannot write ${path}: not a file`);
    // The host lets root write such a file, but its owner meant to protect it.
    if ((status.mode & WRITE_PERMISSIONS) === 0n) {
      throw new InputError(`cannot write ${path}: it is read-only`);
    }
    const identity = `${status.dev} ${status.ino}`;
    if (this.#written.has(identity)) {
      throw new InputError(`${path} is in two drives, which would overwrite each other's sectors`);
    }
    this.#written.set(identity, { path, descriptor });
  }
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

function attempt<Result>(action: string, perform: () => Result): Result {
  try {
    return perform();
  } catch (error) {
    throw explained(error, action);
  }
}
