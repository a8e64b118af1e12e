// A disk held in the host's memory: one directory of sparse files.
import type { Disk, DiskEntry, DiskFile } from "./disk.ts";
import { fail } from "./errno.ts";

const PAGE_BYTES = 65_536;
const ROOT_INODE = 2;

export class MemoryFile implements DiskFile {
  #pages = new Map<number, Uint8Array>();
  #size = 0;
  #room: Uint8Array;

  /** `room` bytes are set aside at once, so that a lack of memory shows before the file is filled. */
  constructor(room = 0) {
    this.#room = new Uint8Array(Math.ceil(room / PAGE_BYTES) * PAGE_BYTES);
  }

  /** A copy of the bytes. */
  static from(bytes: Uint8Array): MemoryFile {
    const file = new MemoryFile();
    file.write(0, bytes);
    return file;
  }

  get size(): number {
    return this.#size;
  }

  read(position: number, into: Uint8Array): void {
    eachPiece(position, into.length, (index, offset, done, length) => {
      const page = this.#pages.get(index);
      if (page) into.set(page.subarray(offset, offset + length), done);
      else into.fill(0, done, done + length);
    });
  }

  write(position: number, bytes: Uint8Array): void {
    eachPiece(position, bytes.length, (index, offset, done, length) => {
      const page = this.#pages.get(index) ?? this.#addPage(index);
      page.set(bytes.subarray(done, done + length), offset);
      this.#size = Math.max(this.#size, position + done + length);
    });
  }

  empty(): void {
    this.#pages.clear();
    this.#room = new Uint8Array();
    this.#size = 0;
  }

  /** The whole file, in a buffer of its own. */
  bytes(): Uint8Array {
    const bytes = new Uint8Array(this.#size);
    this.read(0, bytes);
    return bytes;
  }

  /** The parts that are not holes, each with its position. */
  *pages(): Generator<[position: number, bytes: Uint8Array]> {
    for (const [index, page] of this.#pages) {
      yield [index * PAGE_BYTES, page.subarray(0, this.#size - index * PAGE_BYTES)];
    }
  }

  #addPage(index: number): Uint8Array {
    const setAside = this.#room.subarray(index * PAGE_BYTES, (index + 1) * PAGE_BYTES);
    const page = setAside.length > 0 ? setAside : new Uint8Array(PAGE_BYTES);
    this.#pages.set(index, page);
    return page;
  }
}

function eachPiece(
  position: number,
  length: number,
  visit: (page: number, offset: number, done: number, length: number) => void,
): void {
  for (let done = 0; done < length;) {
    const offset = (position + done) % PAGE_BYTES;
    const piece = Math.min(PAGE_BYTES - offset, length - done);
    visit((position + done - offset) / PAGE_BYTES, offset, done, piece);
    done += piece;
  }
}

/** Files that show through a memory disk. They are read where they lie, and never changed. */
export interface FilesBeneath {
  names(): string[];
  open(name: string): Omit<DiskFile, "write">;
}

interface StoredFile {
  readonly inode: number;
  readonly file: MemoryFile;
  permissions: number;
}

export class MemoryDisk implements Disk {
  /** The files by name. Two names may hold the same file. */
  readonly #entries = new Map<string, StoredFile>();
  readonly #root = { inode: ROOT_INODE, permissions: 0o777 };
  readonly #beneath?: FilesBeneath;
  #lastInode = ROOT_INODE;

  constructor(
    files: Readonly<Record<string, MemoryFile | Uint8Array>> = {},
    beneath?: FilesBeneath,
  ) {
    this.#beneath = beneath;
    for (const [name, file] of Object.entries(files)) {
      this.#add(name, 0o666, file instanceof MemoryFile ? file : MemoryFile.from(file));
    }
  }

  file(name: string): MemoryFile | undefined {
    return this.#entries.get(name)?.file;
  }

  /** Adds the file itself, not a copy, in place of any of that name. */
  put(name: string, file: MemoryFile): void {
    this.#add(name, 0o666, file);
  }

  /** Moves every file to a new disk. */
  takeAll(): MemoryDisk {
    const taken = new MemoryDisk();
    for (const [name, { file }] of this.#entries) taken.put(name, file);
    this.#entries.clear();
    return taken;
  }

  contents(): Record<string, Uint8Array> {
    return Object.fromEntries([...this.#entries].map(([name, { file }]) => [name, file.bytes()]));
  }

  find(path: readonly string[]): DiskEntry | undefined {
    if (path.length === 0) return { ...this.#root, isDirectory: true, links: 2, size: 0 };
    const entry = this.#entries.get(path[0]);
    if (path.length > 1) fail(entry ? "ENOTDIR" : "ENOENT");
    if (!entry) return this.#findBeneath(path[0]);
    const { inode, permissions, file } = entry;
    const links = [...this.#entries.values()].filter((other) => other === entry).length;
    return { inode, isDirectory: false, permissions, links, size: file.size };
  }

  list(): string[] {
    return [...new Set([...this.#entries.keys(), ...(this.#beneath?.names() ?? [])])];
  }

  open([name]: readonly string[], forWriting: boolean): DiskFile {
    const file = this.file(name);
    if (file || !this.#beneath) return file ?? fail("ENOENT");
    return forWriting ? fail("EROFS") : { ...this.#beneath.open(name), write: () => fail("EROFS") };
  }

  create([name]: readonly string[], permissions: number): void {
    const file = this.file(name);
    if (file) file.empty();
    else this.#add(name, permissions, new MemoryFile());
  }

  link([name]: readonly string[], [newName]: readonly string[]): void {
    this.#entries.set(newName, this.#entries.get(name) ?? fail("EROFS"));
  }

  setPermissions(path: readonly string[], permissions: number): void {
    const target = path.length === 0 ? this.#root : this.#entries.get(path[0]);
    (target ?? fail("EROFS")).permissions = permissions;
  }

  remove([name]: readonly string[]): void {
    if (!this.#entries.delete(name)) fail("EROFS");
  }

  /** Their inode numbers count down from the highest, away from those of the disk's own files. */
  #findBeneath(name: string): DiskEntry | undefined {
    const place = this.#beneath?.names().indexOf(name) ?? -1;
    if (!this.#beneath || place < 0) return undefined;
    const { size } = this.#beneath.open(name);
    return { inode: 0xffff - place, isDirectory: false, permissions: 0o444, links: 1, size };
  }

  #add(name: string, permissions: number, file: MemoryFile): void {
    this.#entries.set(name, { inode: ++this.#lastInode, permissions, file });
  }
}
