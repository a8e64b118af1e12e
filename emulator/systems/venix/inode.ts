// A file of a disk while it is in use, read and written through the block cache.
import type { BlockCache, CachedFile } from "./block-cache.ts";
import type { DiskFile } from "./disk.ts";
import { fail } from "./errno.ts";
import { BLOCK_BYTES } from "./memory-map.ts";
import type { Meter } from "./meter.ts";
import type { Node, Status } from "./node.ts";

/** A file may grow as far as V7's direct and indirect blocks reach. */
const LARGEST_FILE = (10 + 128 + 128 ** 2 + 128 ** 3) * BLOCK_BYTES;
/** Below this, a loop is quicker than making a view to copy from. */
const SHORT_COPY = 32;

export class Inode implements Node, CachedFile {
  lastBlockRead = -1;
  users = 0;

  constructor(
    public file: DiskFile,
    private readonly identity: Status,
    private readonly cache: BlockCache,
    private readonly meter: Meter,
  ) {
    identity.size = file.size;
  }

  get size(): number {
    return this.identity.size;
  }

  status(): Status {
    return this.identity;
  }

  available(position: number): number {
    return Math.max(this.size - position, 0);
  }

  read(position: number, into: Uint8Array, start: number, count: number): number {
    const wanted = Math.min(count, this.available(position));
    this.file.checkRead?.(position, wanted);
    for (let done = 0; done < wanted;) {
      const offset = (position + done) % BLOCK_BYTES;
      const length = Math.min(BLOCK_BYTES - offset, wanted - done);
      const block = this.cache.toRead(this, (position + done) >> 9);
      this.copy(block, offset, into, start + done, length);
      done += length;
    }
    return wanted;
  }

  write(position: number, from: Uint8Array, start: number, count: number): void {
    if (position + count > LARGEST_FILE) fail("EFBIG");
    for (let done = 0; done < count;) {
      const offset = (position + done) % BLOCK_BYTES;
      const length = Math.min(BLOCK_BYTES - offset, count - done);
      const block = this.cache.toWrite(this, (position + done) >> 9, length === BLOCK_BYTES);
      this.copy(from, start + done, block, offset, length);
      done += length;
      this.resize(Math.max(this.size, position + done));
    }
  }

  /** Drops the cached blocks of a file that has just been emptied on the disk. */
  forgetContents(): void {
    this.cache.discard(this);
    this.resize(0);
  }

  release(): void {
    if (--this.users > 0) return;
    try {
      this.cache.flush(this);
    } finally {
      this.cache.discard(this);
      this.file.close?.();
    }
  }

  private resize(size: number): void {
    const { identity } = this;
    identity.size = size;
    identity.modified = identity.changed = this.meter.seconds;
  }

  private copy(from: Uint8Array, start: number, to: Uint8Array, at: number, length: number): void {
    if (length < SHORT_COPY) for (let i = 0; i < length; i++) to[at + i] = from[start + i];
    else to.set(from.subarray(start, start + length), at);
    this.meter.copyInBlock(length);
  }
}
