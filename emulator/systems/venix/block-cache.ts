// V7's buffer cache, in the machine's own memory: least recently used, with read-ahead for a file
// that is read in order, and writes that are delayed until a buffer is wanted or the file is closed.
import type { DiskFile } from "./disk.ts";
import { BLOCK_BYTES, CACHE_ADDRESS, CACHE_BLOCKS } from "./memory-map.ts";
import type { Meter } from "./meter.ts";

/** A file in use. Its size counts the writes that are still in the cache. */
export interface CachedFile {
  file: DiskFile;
  readonly size: number;
  lastBlockRead: number;
}

interface CacheBuffer {
  readonly bytes: Uint8Array;
  owner: CachedFile | undefined;
  block: number;
  isDirty: boolean;
}

export class BlockCache {
  /** The most recently used first. */
  private readonly buffers: CacheBuffer[];
  private readonly meter: Meter;

  constructor(memory: Uint8Array, meter: Meter) {
    this.meter = meter;
    this.buffers = Array.from({ length: CACHE_BLOCKS }, (_, i) => ({
      bytes: memory.subarray(
        CACHE_ADDRESS + i * BLOCK_BYTES,
        CACHE_ADDRESS + (i + 1) * BLOCK_BYTES,
      ),
      owner: undefined,
      block: 0,
      isDirty: false,
    }));
  }

  /** The most recently used first. */
  get contents(): { readonly file: DiskFile; readonly block: number }[] {
    return this.buffers.flatMap(({ owner, block }) => (owner ? { file: owner.file, block } : []));
  }

  toRead(owner: CachedFile, block: number): Uint8Array {
    const { bytes } = this.take(owner, block, true);
    if (block === owner.lastBlockRead + 1 && (block + 1) * BLOCK_BYTES < owner.size) {
      this.take(owner, block + 1, true);
    }
    owner.lastBlockRead = block;
    return bytes;
  }

  /** A block that is to be overwritten whole is not read first. */
  toWrite(owner: CachedFile, block: number, isWhole: boolean): Uint8Array {
    const buffer = this.take(owner, block, !isWhole);
    buffer.isDirty = true;
    return buffer.bytes;
  }

  flush(owner: CachedFile): void {
    const buffers = this.buffers.filter((buffer) => buffer.owner === owner);
    for (const buffer of buffers.sort((a, b) => a.block - b.block)) this.writeBack(buffer);
  }

  discard(owner: CachedFile): void {
    for (const buffer of this.buffers) if (buffer.owner === owner) buffer.owner = undefined;
  }

  private take(owner: CachedFile, block: number, needsContents: boolean): CacheBuffer {
    const buffers = this.buffers;
    let place = 0;
    while (place < CACHE_BLOCKS - 1 && !holds(buffers[place], owner, block)) place++;
    const buffer = buffers[place];
    if (!holds(buffer, owner, block)) this.reuse(buffer, owner, block, needsContents);
    for (; place > 0; place--) buffers[place] = buffers[place - 1];
    return (buffers[0] = buffer);
  }

  private reuse(
    buffer: CacheBuffer,
    owner: CachedFile,
    block: number,
    needsContents: boolean,
  ): void {
    this.writeBack(buffer);
    buffer.owner = undefined;
    if (needsContents && block * BLOCK_BYTES < owner.file.size) {
      owner.file.read(block * BLOCK_BYTES, buffer.bytes);
      this.meter.transfer("blockReads", owner, block);
    } else {
      buffer.bytes.fill(0);
    }
    buffer.owner = owner;
    buffer.block = block;
    buffer.isDirty = false;
  }

  private writeBack(buffer: CacheBuffer): void {
    const { owner, block } = buffer;
    if (!owner || !buffer.isDirty) return;
    const position = block * BLOCK_BYTES;
    owner.file.write(position, buffer.bytes.subarray(0, owner.size - position));
    buffer.isDirty = false;
    this.meter.transfer("blockWrites", owner, block);
  }
}

function holds(buffer: CacheBuffer, owner: CachedFile, block: number): boolean {
  return buffer.block === block && buffer.owner === owner;
}
