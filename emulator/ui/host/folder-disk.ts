// A Venix disk that is a folder of the host's. No name or link leads out of it.
import * as fs from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { InputError } from "../../common/input-error.ts";
import type { Disk, DiskEntry, DiskFile } from "../../systems/venix/disk.ts";
import { Errno, fail, type ErrorName } from "../../systems/venix/errno.ts";
import { explained } from "./files.ts";

const { O_CREAT, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } = fs.constants;

export class FolderDisk implements Disk {
  readonly #root: string;
  /** Small inode numbers, in the order that files are first seen. */
  readonly #inodes = new Map<string, number>();
  /** What the guest gave its files, by inode. The host's own may be safer. */
  readonly #permissions = new Map<number, number>();

  constructor(folder: string) {
    try {
      this.#root = fs.realpathSync(folder);
    } catch (error) {
      throw explained(error, `cannot use ${folder} as a disk`);
    }
    if (!fs.statSync(this.#root).isDirectory()) {
      throw new InputError(`cannot use ${folder} as a disk: it is not a folder`);
    }
  }

  find(path: readonly string[]): DiskEntry | undefined {
    const target = this.#resolve(path);
    const status = asVenixCall(() => fs.statSync(target, { bigint: true, throwIfNoEntry: false }));
    if (!status) return undefined;
    // A pipe or a device of the host's could hang the machine, or lead anywhere.
    if (!status.isFile() && !status.isDirectory()) fail("ENXIO");
    const identity = `${status.dev} ${status.ino}`;
    const inode = this.#inodes.get(identity) ?? this.#inodes.size + 2;
    this.#inodes.set(identity, inode);
    const permissions = this.#permissions.get(inode) ?? Number(status.mode) & 0o777;
    const [links, size] = [Number(status.nlink), Number(status.size)];
    return { inode, isDirectory: status.isDirectory(), permissions, links, size };
  }

  list(directory: readonly string[]): string[] {
    const target = this.#resolve(directory);
    return asVenixCall(() => fs.readdirSync(target)).sort();
  }

  open(path: readonly string[], forWriting: boolean): DiskFile {
    const target = this.#resolve(path);
    return hostFile(asVenixCall(() => fs.openSync(target, forWriting ? O_RDWR : O_RDONLY)));
  }

  /** The host's umask holds, and the owner can always read and write, as Venix's root could. */
  create(path: readonly string[], permissions: number): void {
    const [target, isNew] = [this.#resolve(path), !this.find(path)];
    const onHost = (permissions & 0o777) | 0o600;
    asVenixCall(() => fs.closeSync(fs.openSync(target, O_WRONLY | O_CREAT | O_TRUNC, onHost)));
    if (isNew) this.#remember(path, permissions);
  }

  link(path: readonly string[], newPath: readonly string[]): void {
    const [target, name] = [this.#resolve(path), this.#resolve(newPath)];
    asVenixCall(() => fs.linkSync(target, name));
  }

  /** No guest makes a file set-user-ID on the host. */
  setPermissions(path: readonly string[], permissions: number): void {
    const target = this.#resolve(path);
    asVenixCall(() => fs.chmodSync(target, permissions & 0o777));
    this.#remember(path, permissions);
  }

  #remember(path: readonly string[], permissions: number): void {
    this.#permissions.set((this.find(path) ?? fail("ENOENT")).inode, permissions);
  }

  remove(path: readonly string[]): void {
    const name = join(this.#resolve(path.slice(0, -1)), ...path.slice(-1));
    asVenixCall(() => fs.unlinkSync(name));
  }

  /** Follows links one name at a time, and refuses any that dangles or leaves the folder. */
  #resolve(path: readonly string[]): string {
    return path.reduce((folder, name) => {
      let next = join(folder, name);
      if (name.includes(sep)) fail("EACCES");
      if (asVenixCall(() => fs.lstatSync(next, { throwIfNoEntry: false }))?.isSymbolicLink()) {
        if (!fs.existsSync(next)) fail("EACCES");
        next = asVenixCall(() => fs.realpathSync(next));
      }
      const inside = relative(this.#root, next);
      return inside.split(sep)[0] === ".." || isAbsolute(inside) ? fail("EACCES") : next;
    }, this.#root);
  }
}

function hostFile(descriptor: number): DiskFile {
  let size = fs.fstatSync(descriptor).size;
  return {
    get size() {
      return size;
    },
    read(position, into) {
      into.fill(
        0,
        asVenixCall(() => fs.readSync(descriptor, into, 0, into.length, position)),
      );
    },
    write(position, bytes) {
      const written = asVenixCall(() => fs.writeSync(descriptor, bytes, 0, bytes.length, position));
      if (written < bytes.length) fail("ENOSPC");
      size = Math.max(size, position + written);
    },
    close: () => fs.closeSync(descriptor),
  };
}

/** The host's errors have V7's names. Those that came later become EIO. */
function asVenixCall<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENAMETOOLONG") fail("ENOENT");
    return fail(code !== undefined && Object.hasOwn(Errno, code) ? (code as ErrorName) : "EIO");
  }
}
