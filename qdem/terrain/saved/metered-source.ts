// A source that counts how many of its bytes were read.
import type { ByteSource } from "../../data/source-file.ts";

export class MeteredSource implements ByteSource {
  readonly name: string;
  readonly size: number;
  readonly #source: ByteSource;
  readonly #spans: [start: number, end: number][] = [];

  constructor(source: ByteSource) {
    this.name = source.name;
    this.size = source.size;
    this.#source = source;
  }

  read(offset: number, length: number): Uint8Array {
    const bytes = this.#source.read(offset, length);
    this.#spans.push([offset, offset + bytes.length]);
    return bytes;
  }

  /** A byte that was read twice counts once. */
  get bytesRead(): number {
    let [count, reached] = [0, 0];
    for (const [start, end] of this.#spans.toSorted(([a], [b]) => a - b)) {
      count += Math.max(end - Math.max(start, reached), 0);
      reached = Math.max(reached, end);
    }
    return count;
  }
}
