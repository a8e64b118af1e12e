// The fields of a TIFF or BigTIFF image. Every count is checked against the file before it is used.
import { decodeText } from "../../../../emulator/text.ts";
import { viewOf } from "../../../data/bytes.ts";
import { TAG } from "../../coordinates/geotiff-codes.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import { refuse } from "../raster.ts";

type NumberReader = (view: DataView, at: number, isLittleEndian: boolean) => number;

interface Entry {
  readonly at: number;
  readonly count: number;
  readonly size: number;
  readonly read: NumberReader;
}

const byte: NumberReader = (view, at) => view.getUint8(at);
const short: NumberReader = (view, at, little) => view.getUint16(at, little);
const long: NumberReader = (view, at, little) => view.getUint32(at, little);
const long8: NumberReader = (view, at, little) => Number(view.getBigUint64(at, little));
const FIELD_TYPES = new Map<number, [size: number, read: NumberReader]>([
  [1, [1, byte]],
  [2, [1, byte]],
  [3, [2, short]],
  [4, [4, long]],
  [8, [2, (view, at, little) => view.getInt16(at, little)]],
  [9, [4, (view, at, little) => view.getInt32(at, little)]],
  [11, [4, (view, at, little) => view.getFloat32(at, little)]],
  [12, [8, (view, at, little) => view.getFloat64(at, little)]],
  [16, [8, long8]],
]);
const BIG_TIFF = 43;
const OVERVIEW = 1;
const MASK = 4;
const MOST_IMAGES = 64;

export class Directory {
  readonly file: SourceFile;
  readonly isLittleEndian: boolean;
  readonly #view: DataView;
  readonly #entries = new Map<number, Entry>();
  readonly #next: number;

  /** The full-size image, and the mask of its voids if it has one. */
  static of(file: SourceFile): { image: Directory; mask?: Directory } {
    const all = [new Directory(file)];
    for (let last = all[0]; last.#next !== 0 && all.length < MOST_IMAGES; all.push(last)) {
      last = new Directory(file, last.#next);
    }
    const ofKind = (kind: number): Directory | undefined =>
      all.find((each) => (each.number(TAG.subfileType, 0) & (OVERVIEW | MASK)) === kind);
    return { image: ofKind(0) ?? all[0], mask: ofKind(MASK) };
  }

  private constructor(file: SourceFile, start?: number) {
    this.file = file;
    this.isLittleEndian = file.bytes[0] === "I".charCodeAt(0);
    this.#view = viewOf(file.bytes);
    const read = (reader: NumberReader, at: number, size: number): number => {
      this.checkWithin(at, size);
      return reader(this.#view, at, this.isLittleEndian);
    };
    const isBig = read(short, 2, 2) === BIG_TIFF;
    const wordSize = isBig ? 8 : 4;
    const word = (at: number): number => read(isBig ? long8 : long, at, wordSize);
    let at = start ?? word(wordSize);
    const entries = isBig ? word(at) : read(short, at, 2);
    at += isBig ? 8 : 2;
    for (let i = 0; i < entries; i++, at += 4 + 2 * wordSize) {
      const type = FIELD_TYPES.get(read(short, at + 2, 2));
      if (!type) continue;
      const count = word(at + 4);
      const valueAt = at + 4 + wordSize;
      this.#entries.set(read(short, at, 2), {
        at: count * type[0] <= wordSize ? valueAt : word(valueAt),
        count,
        size: type[0],
        read: type[1],
      });
    }
    this.#next = word(at);
  }

  checkWithin(at: number, length: number): void {
    if (!(at >= 0 && length >= 0 && at + length <= this.file.bytes.length)) {
      refuse(this.file, "is cut off or damaged: it points to data beyond its end");
    }
  }

  numbers(tag: number): Float64Array {
    const entry = this.#entry(tag);
    if (!entry) return new Float64Array();
    const { at, count, size, read } = entry;
    return new Float64Array(count).map((_, i) =>
      read(this.#view, at + i * size, this.isLittleEndian),
    );
  }

  number(tag: number, otherwise: number): number {
    return this.numbers(tag).at(0) ?? otherwise;
  }

  /** Without the NUL that ends it. */
  text(tag: number, start = 0, length = Infinity): string | undefined {
    const entry = this.#entry(tag);
    if (!entry) return undefined;
    const end = entry.at + Math.min(entry.count, start + length);
    return decodeText(this.file.bytes.subarray(entry.at + start, end)).split("\0")[0];
  }

  #entry(tag: number): Entry | undefined {
    const entry = this.#entries.get(tag);
    if (entry) this.checkWithin(entry.at, entry.count * entry.size);
    return entry;
  }
}
