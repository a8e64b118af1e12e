// What Venix needs of a disk. Its layout in sectors, inodes and directories is not modelled.

export interface DiskFile {
  readonly size: number;
  /** Fills `into`, with zeros where the file has a hole or has ended. */
  read(position: number, into: Uint8Array): void;
  write(position: number, bytes: Uint8Array): void;
  /** For a file that is held only in part: throws unless a process may be given these bytes. */
  checkRead?(position: number, length: number): void;
  close?(): void;
}

export interface DiskEntry {
  /** The same for every name of one file, and never 0. */
  readonly inode: number;
  readonly isDirectory: boolean;
  readonly permissions: number;
  /** How many names it has. */
  readonly links: number;
  readonly size: number;
}

/** A path is the names from the root down, without "." or "..". Failures throw `CallFailure`. */
export interface Disk {
  /** Undefined if only the last name is missing. */
  find(path: readonly string[]): DiskEntry | undefined;
  list(directory: readonly string[]): string[];
  open(path: readonly string[], forWriting: boolean): DiskFile;
  /** Makes a file, or empties the one that is there. */
  create(path: readonly string[], permissions: number): void;
  /** Gives a file a second name, which is not yet taken. */
  link(path: readonly string[], newPath: readonly string[]): void;
  setPermissions(path: readonly string[], permissions: number): void;
  remove(path: readonly string[]): void;
}
