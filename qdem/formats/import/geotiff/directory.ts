// The fields of a TIFF or BigTIFF image. Every count is checked against the file before it is used.
import { decodeText } from "../../../../emulator/common/text.ts";
import { viewOf } from "../../../data/bytes.ts";
import { TAG } from "../../coordinates/geotiff-codes.ts";
import { partsOf, type SourceFile } from "../../../data/source-file.ts";
import { refuseDamage } from "../raster.ts";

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
const MOST_FIELDS = 4096;

export class Directory {
  readonly file: SourceFile;
  readonly isLittleEndian: boolean;
  readonly #entries = new Map<number, Entry>();
  readonly #numbers = new Map<number, Float64Array>();
  readonly #next: number;

  /** The full-size images, of which there is at least one, and the first one's mask if it has one. */
  static of(file: SourceFile): { images: Directory[]; mask?: Directory } {
    const all = [new Directory(file)];
    for (let last = all[0]; last.#next !== 0 && all.length < MOST_IMAGES; all.push(last)) {
      last = new Directory(file, last.#next);
    }
    const ofKind = (kind: number): Directory[] =>
      all.filter((each) => (each.number(TAG.subfileType, 0) & (OVERVIEW | MASK)) === kind);
    const images = ofKind(0);
    return { images: images.length > 0 ? images : [all[0]], mask: ofKind(MASK).at(0) };
  }

  private constructor(file: SourceFile, start?: number) {
    this.file = file;
    this.isLittleEndian = this.bytes(0, 1)[0] === "I".charCodeAt(0);
    const read = (reader: NumberReader, at: number, size: number): number =>
      reader(viewOf(this.bytes(at, size)), 0, this.isLittleEndian);
    const isBig = read(short, 2, 2) === BIG_TIFF;
    const wordSize = isBig ? 8 : 4;
    const word = (at: number): number => read(isBig ? long8 : long, at, wordSize);
    let at = start ?? word(wordSize);
    const entries = isBig ? word(at) : read(short, at, 2);
    at += isBig ? 8 : 2;
    this.checkWithin(at, entries > MOST_FIELDS ? Infinity : entries * (4 + 2 * wordSize));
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
    if (!(at >= 0 && length >= 0 && at + length <= partsOf(this.file).size)) {
      refuseDamage(this.file, "is cut off or damaged: it points to data beyond its end");
    }
  }

  bytes(at: number, length: number, spare?: Uint8Array): Uint8Array {
    this.checkWithin(at, length);
    return partsOf(this.file).read(at, length, spare);
  }

  numbers(tag: number): Float64Array {
    const entry = this.#entries.get(tag);
    const known = this.#numbers.get(tag);
    if (known || !entry) return known ?? new Float64Array();
    const { at, count, size, read } = entry;
    const view = viewOf(this.bytes(at, count * size));
    const numbers = new Float64Array(count).map((_, i) =>
      read(view, i * size, this.isLittleEndian),
    );
    this.#numbers.set(tag, numbers);
    return numbers;
  }

  number(tag: number, otherwise: number): number {
    return this.numbers(tag).at(0) ?? otherwise;
  }

  /** Without the NUL that ends it. */
  text(tag: number, start = 0, length = Infinity): string | undefined {
    const entry = this.#entries.get(tag);
    if (!entry) return undefined;
    const bytes = this.bytes(entry.at, entry.count * entry.size);
    return decodeText(bytes.subarray(start, start + length)).split("\0")[0];
  }
}
