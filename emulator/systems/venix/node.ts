// What a descriptor can lead to: a file, a directory or a device.

export const FileType = { device: 0o20000, directory: 0o40000, regular: 0o100000 } as const;

export interface Status {
  readonly device: number;
  readonly inode: number;
  /** A `FileType` and the permissions. */
  mode: number;
  links: number;
  size: number;
  owner: number;
  /** The times of the last write and of the last change of any kind, in seconds since switching on. */
  modified: number;
  changed: number;
}

export const isDirectory = (status: Status | undefined): boolean =>
  ((status?.mode ?? 0) & FileType.directory) !== 0;

/** What `read` gives while the console has nothing yet. The call is made again later. */
export const NOT_YET = -1;

export interface Node {
  /** A pipe refuses `lseek`. */
  readonly isPipe?: boolean;
  /** The six bytes of `gtty`, on a terminal. */
  modes?: Uint8Array;
  status(): Status;
  /** How many bytes lie beyond a position, where that is known. */
  available?(position: number): number;
  /** Gives the number of bytes read. */
  read(position: number, into: Uint8Array, start: number, count: number): number;
  write(position: number, from: Uint8Array, start: number, count: number): void;
  /** Called once for each time that it was opened. */
  release?(): void;
}
