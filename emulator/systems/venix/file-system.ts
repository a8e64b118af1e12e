// Names: from a guest's path to a device or to a file on a disk, and who may do what to it.
import type { BlockCache } from "./block-cache.ts";
import type { Disk, DiskEntry, DiskFile } from "./disk.ts";
import { errnoOf, fail } from "./errno.ts";
import { Inode } from "./inode.ts";
import { MemoryDisk, MemoryFile } from "./memory-disk.ts";
import type { Meter } from "./meter.ts";
import { FileType, isDirectory, type Node, type Status } from "./node.ts";

const DIRECTORY_ENTRY_BYTES = 16;
const NAME_BYTES = 14;
/** The inode number of a listed name that leads nowhere. V7 keeps this inode for bad blocks. */
const NO_INODE = 1;
const STICKY = 0o1000;
export const Access = { read: 4, write: 2, search: 1 } as const;

/** What a process brings to each name. */
export class User {
  /** The current directory, as its names from the root down. */
  directory: readonly string[] = [];
  umask = 0;
  id = 0;
}

/** Where a name leads. `path` is from the root, and `onDisk` from the top of `disk`. */
interface Place {
  readonly path: readonly string[];
  readonly disk: Disk;
  readonly onDisk: readonly string[];
  readonly device?: Node;
  /** Undefined if only the last name is missing. */
  readonly status: Status | undefined;
}

export class FileSystem {
  /** Stand in for /dev, and for /tmp, which `ed` and `sort` need, when the disk has none. */
  readonly #standIns = { dev: new MemoryDisk(), tmp: new MemoryDisk() };
  /** Statuses by device and inode number. They hold the owners and times, which no disk keeps. */
  readonly #statuses = new Map<string, Status>();
  /** The files in use, so that two descriptors of one file share its blocks. */
  readonly #inodes = new Map<Status, Inode>();

  constructor(
    private readonly disk: Disk,
    private readonly devices: ReadonlyMap<string, Node>,
    private readonly cache: BlockCache,
    private readonly meter: Meter,
  ) {}

  /** `access` is a set of `Access` bits. */
  open(user: User, name: string, access: number): Node {
    const place = this.#locate(user, name);
    permit(user, place.status, access);
    return place.device ?? this.#openFile(place, (access & Access.write) !== 0);
  }

  create(user: User, name: string, permissions: number): Node {
    const place = this.#locate(user, name);
    if (place.device) return place.device;
    if (isDirectory(place.status)) fail("EISDIR");
    if (name.endsWith("/")) fail("ENOENT");
    const make = (): void => place.disk.create(place.onDisk, permissions & ~STICKY & ~user.umask);
    if (place.status) {
      permit(user, place.status, Access.write);
      make();
    } else {
      this.#changeDirectory(user, place, make);
    }
    const made = this.#again(place);
    const inode = this.#openFile(made, true);
    if (!place.status) inode.status().owner = user.id;
    inode.forgetContents();
    return inode;
  }

  link(user: User, name: string, newName: string): void {
    const old = this.#locate(user, name);
    const status = old.status ?? fail("ENOENT");
    if (isDirectory(status)) fail("EPERM");
    const place = this.#locate(user, newName);
    if (place.status) fail("EEXIST");
    if (old.device || place.disk !== old.disk) fail("EXDEV");
    this.#changeDirectory(user, place, () => place.disk.link(old.onDisk, place.onDisk));
    status.links++;
    status.changed = this.meter.seconds;
  }

  remove(user: User, name: string): void {
    const place = this.#locate(user, name);
    const status = place.status ?? fail("ENOENT");
    if (place.device) fail("EACCES");
    if (isDirectory(status)) fail("EPERM");
    this.#changeDirectory(user, place, () => place.disk.remove(place.onDisk));
    status.links--;
    status.changed = this.meter.seconds;
  }

  chmod(user: User, name: string, permissions: number): void {
    const place = this.#locate(user, name);
    const status = place.status ?? fail("ENOENT");
    if (place.device || (user.id !== 0 && user.id !== status.owner)) fail("EPERM");
    place.disk.setPermissions(place.onDisk, user.id === 0 ? permissions : permissions & ~STICKY);
    this.#again(place);
    status.changed = this.meter.seconds;
  }

  chdir(user: User, name: string): void {
    const { path, status } = this.#locate(user, name);
    if (status && !isDirectory(status)) fail("ENOTDIR");
    permit(user, status, Access.search);
    user.directory = path;
  }

  access(user: User, name: string, access: number): void {
    permit(user, this.#locate(user, name).status, access);
  }

  status(user: User, name: string): Status {
    const place = this.#locate(user, name);
    const status = place.status ?? fail("ENOENT");
    if (isDirectory(status)) status.size = this.#namesIn(place).length * DIRECTORY_ENTRY_BYTES;
    return status;
  }

  sync(): void {
    for (const inode of this.#inodes.values()) if (inode.users > 0) this.cache.flush(inode);
  }

  /**
   * As in V7, the root's parent is the root, and an empty name is the current directory. A name
   * that is relative to the disk never leads into a stand-in, so "tmp" is free for a file.
   */
  #locate(user: User, name: string): Place {
    const isAbsolute = name.startsWith("/");
    let place = this.#place(isAbsolute ? [] : user.directory, true);
    const seesStandIns = isAbsolute || place.disk !== this.disk;
    for (const part of name.split("/")) {
      if (part === "") continue;
      const { path, status } = place;
      const next = part === "." ? path : part === ".." ? path.slice(0, -1) : [...path, part];
      const isDevice = seesStandIns && this.#deviceAt(next) !== undefined && part !== ".";
      if (!isDevice && !isDirectory(status ?? fail("ENOENT"))) fail("ENOTDIR");
      if (!isDevice) permit(user, status, Access.search);
      place = this.#place(next, seesStandIns);
    }
    return place;
  }

  #deviceAt(path: readonly string[]): Node | undefined {
    return path.length === 2 && path[0] === "dev" ? this.devices.get(path[1]) : undefined;
  }

  #place(path: readonly string[], seesStandIns: boolean): Place {
    const [top] = path;
    const device = seesStandIns ? this.#deviceAt(path) : undefined;
    if (device)
      return { path, disk: this.#standIns.dev, onDisk: [], device, status: device.status() };
    const standsIn = seesStandIns && (top === "dev" || top === "tmp") && !this.disk.find([top]);
    const [disk, onDisk] = standsIn ? [this.#standIns[top], path.slice(1)] : [this.disk, path];
    const entry = disk.find(onDisk);
    return { path, disk, onDisk, status: entry && this.#statusOf(disk, entry) };
  }

  /** The same place, looked up again after a change on the disk. */
  #again({ path, disk }: Place): Place {
    return this.#place(path, disk !== this.disk);
  }

  #statusOf(disk: Disk, { inode, isDirectory, permissions, links, size }: DiskEntry): Status {
    const device = [this.disk, this.#standIns.tmp, this.#standIns.dev].indexOf(disk) + 1;
    const mode = (isDirectory ? FileType.directory : FileType.regular) | permissions;
    const key = `${device} ${inode}`;
    const known = this.#statuses.get(key);
    if (known && this.#inUse(known)) return Object.assign(known, { mode, links });
    if (known) return Object.assign(known, { mode, links, size });
    const status = { device, inode, mode, links, size, owner: 0, modified: 0, changed: 0 };
    this.#statuses.set(key, status);
    return status;
  }

  #inUse(status: Status): Inode | undefined {
    const inode = this.#inodes.get(status);
    return inode?.users === 0 ? undefined : inode;
  }

  /** Adds or removes the last name of a place. */
  #changeDirectory(user: User, { path, disk }: Place, change: () => void): void {
    const directory = this.#place(path.slice(0, -1), disk !== this.disk).status ?? fail("ENOENT");
    if (disk === this.#standIns.dev) fail("EACCES");
    permit(user, directory, Access.write);
    change();
    directory.modified = directory.changed = this.meter.seconds;
  }

  #openFile(place: Place, forWriting: boolean): Inode {
    const { disk, onDisk } = place;
    const status = place.status ?? fail("ENOENT");
    if (isDirectory(status) && forWriting) fail("EISDIR");
    let inode = this.#inUse(status);
    if (!inode) {
      const file = isDirectory(status) ? this.#directoryFile(place) : disk.open(onDisk, forWriting);
      // Each opening of a directory lists it afresh, and so has a size of its own.
      inode = new Inode(file, isDirectory(status) ? { ...status } : status, this.cache, this.meter);
      if (!isDirectory(status)) this.#inodes.set(status, inode);
    } else if (forWriting) {
      const writable = disk.open(onDisk, true);
      inode.file.close?.();
      inode.file = writable;
    }
    inode.users++;
    return inode;
  }

  #namesIn({ disk, onDisk }: Place): string[] {
    return [".", "..", ...(disk === this.#standIns.dev ? this.devices.keys() : disk.list(onDisk))];
  }

  /** V7's entries: an inode number and a name. */
  #directoryFile(place: Place): DiskFile {
    const { path, disk } = place;
    const names = this.#namesIn(place);
    const paths = [path, path.slice(0, -1), ...names.slice(2).map((name) => [...path, name])];
    const bytes = new Uint8Array(names.length * DIRECTORY_ENTRY_BYTES);
    const view = new DataView(bytes.buffer);
    names.forEach((name, i) => {
      const at = i * DIRECTORY_ENTRY_BYTES;
      view.setUint16(at, this.#inodeNumber(paths[i], disk !== this.disk), true);
      bytes.set(new TextEncoder().encode(name).subarray(0, NAME_BYTES), at + 2);
    });
    return MemoryFile.from(bytes);
  }

  #inodeNumber(path: readonly string[], seesStandIns: boolean): number {
    try {
      return this.#place(path, seesStandIns).status?.inode ?? NO_INODE;
    } catch (error) {
      errnoOf(error);
      return NO_INODE;
    }
  }
}

/** The superuser may do anything. All files and users are of group 0. */
function permit(user: User, status: Status | undefined, access: number): void {
  const { mode, owner } = status ?? fail("ENOENT");
  const granted = mode >> (owner === user.id ? 6 : 3);
  if (user.id !== 0 && (granted & access) !== access) fail("EACCES");
}
