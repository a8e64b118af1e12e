// The fields of a TIFF or BigTIFF image. A field's type and count are checked when it is first used.
// The geotiff package gets big-endian and 64-bit predictors wrong, drops LERC's mask and is slow to
// load, so TIFF is read here, and that package is only an oracle in the tests.
import { decodeText } from "../../../../emulator/common/text.ts";
import { viewOf } from "../../../data/bytes.ts";
import { TAG } from "../../coordinates/geotiff-codes.ts";
import { partsOf, type SourceFile } from "../../../data/source-file.ts";
import { refuse, refuseDamage } from "../raster.ts";

type NumberReader = (view: DataView, at: number, isLittleEndian: boolean) => number;

interface FieldType {
  readonly size: number;
  readonly holds: "whole numbers" | "fractions" | "text";
  readonly read: NumberReader;
}

interface Entry {
  readonly at: number;
  readonly count: number;
  /** Undefined if TIFF has no such type. */
  readonly type?: FieldType;
}

const whole = (size: number, read: NumberReader): FieldType => ({
  size,
  read,
  holds: "whole numbers",
});
const real = (size: number, read: NumberReader): FieldType => ({ size, read, holds: "fractions" });
const ratio = ({ read }: FieldType): FieldType =>
  real(8, (view, at, little) => read(view, at, little) / read(view, at + 4, little));
const BYTE = whole(1, (view, at) => view.getUint8(at));
const SHORT = whole(2, (view, at, little) => view.getUint16(at, little));
const LONG = whole(4, (view, at, little) => view.getUint32(at, little));
const SIGNED_LONG = whole(4, (view, at, little) => view.getInt32(at, little));
const LONG8 = whole(8, (view, at, little) => Number(view.getBigUint64(at, little)));
const FIELD_TYPES = new Map<number, FieldType>([
  [1, BYTE],
  [2, { ...BYTE, holds: "text" }],
  [3, SHORT],
  [4, LONG],
  [5, ratio(LONG)],
  [6, whole(1, (view, at) => view.getInt8(at))],
  [7, { ...BYTE, holds: "text" }],
  [8, whole(2, (view, at, little) => view.getInt16(at, little))],
  [9, SIGNED_LONG],
  [10, ratio(SIGNED_LONG)],
  [11, real(4, (view, at, little) => view.getFloat32(at, little))],
  [12, real(8, (view, at, little) => view.getFloat64(at, little))],
  [16, LONG8],
  [17, whole(8, (view, at, little) => Number(view.getBigInt64(at, little)))],
]);
/** These fields may hold fractions. Every other field of numbers holds counts or codes. */
const REAL_TAGS: number[] = [TAG.pixelScale, TAG.tiePoints, TAG.transformation, TAG.geoDoubles];
/** These fields may repeat their value for each band. */
const BAND_TAGS: number[] = [TAG.bitsPerSample, TAG.sampleFormat, TAG.compression];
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
  readonly #start: number;
  readonly #next: number;

  /** The full-size images, of which there is at least one, and the first one's mask if it has one. */
  static of(file: SourceFile): { images: Directory[]; mask?: Directory } {
    const all = [new Directory(file)];
    for (let last = all[0]; last.#next !== 0 && all.length < MOST_IMAGES; all.push(last)) {
      const next = last.#next;
      if (all.some((each) => each.#start === next))
        refuseDamage(file, "is damaged: its images form a loop");
      last = new Directory(file, next);
    }
    const ofKind = (kind: number): Directory[] =>
      all.filter((each) => (each.number(TAG.subfileType, 0) & (OVERVIEW | MASK)) === kind);
    const images = ofKind(0);
    return { images: images.length > 0 ? images : [all[0]], mask: ofKind(MASK).at(0) };
  }

  private constructor(file: SourceFile, start?: number) {
    this.file = file;
    this.isLittleEndian = this.bytes(0, 1)[0] === "I".charCodeAt(0);
    const read = ({ size, read: reader }: FieldType, at: number): number =>
      reader(viewOf(this.bytes(at, size)), 0, this.isLittleEndian);
    const isBig = read(SHORT, 2) === BIG_TIFF;
    const wordSize = isBig ? 8 : 4;
    const word = (at: number): number => read(isBig ? LONG8 : LONG, at);
    let at = (this.#start = start ?? word(wordSize));
    const entries = isBig ? word(at) : read(SHORT, at);
    at += isBig ? 8 : 2;
    this.checkWithin(at, entries > MOST_FIELDS ? Infinity : entries * (4 + 2 * wordSize));
    for (let i = 0; i < entries; i++, at += 4 + 2 * wordSize) {
      const tag = read(SHORT, at);
      // As in GDAL, the first of two fields with one tag counts.
      if (this.#entries.has(tag)) continue;
      const type = FIELD_TYPES.get(read(SHORT, at + 2));
      const count = word(at + 4);
      const valueAt = at + 4 + wordSize;
      const isInline = count * (type?.size ?? 0) <= wordSize;
      this.#entries.set(tag, { at: isInline ? valueAt : word(valueAt), count, type });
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

  has(tag: number): boolean {
    return this.#entries.has(tag);
  }

  numbers(tag: number): Float64Array {
    const entry = this.#entries.get(tag);
    const known = this.#numbers.get(tag);
    if (known || !entry) return known ?? new Float64Array();
    const { at, count, type } = entry;
    const isReal = REAL_TAGS.includes(tag);
    if (!type || type.holds === "text" || (type.holds === "fractions" && !isReal)) {
      this.refuseField(tag, "has an impossible type");
    }
    const view = viewOf(this.bytes(at, count * type.size));
    const numbers = new Float64Array(count).map((_, i) =>
      type.read(view, i * type.size, this.isLittleEndian),
    );
    if (!isReal && numbers.some((n) => n < 0)) this.refuseField(tag, "is negative");
    this.#numbers.set(tag, numbers);
    return numbers;
  }

  /** The value of a field that must have just one. */
  number(tag: number, otherwise: number): number {
    if (!this.has(tag)) return otherwise;
    const numbers = this.numbers(tag);
    const bands = BAND_TAGS.includes(tag) ? this.number(TAG.samplesPerPixel, 1) : 1;
    if (numbers.length !== 1 && numbers.length !== bands) {
      this.refuseField(tag, `has ${numbers.length} values`);
    }
    if (numbers.some((n) => n !== numbers[0])) {
      refuse(this.file, "has bands of different sizes or kinds, which QDEM does not read");
    }
    return numbers[0];
  }

  /** One of the known codes, of which the first is the default. */
  code(tag: number, known: readonly number[]): number {
    const code = this.number(tag, known[0]);
    return known.includes(code) ? code : this.refuseCode(nameOf(tag), code);
  }

  /** A field's text, without the NUL that ends it. */
  text(tag: number, start = 0, length = Infinity): string | undefined {
    const entry = this.#entries.get(tag);
    if (!entry) return undefined;
    if (entry.type?.size !== 1) this.refuseField(tag, "has an impossible type");
    const bytes = this.bytes(entry.at, entry.count);
    return decodeText(bytes.subarray(start, start + length)).split("\0")[0];
  }

  refuseField(tag: number, fault: string): never {
    refuseDamage(this.file, `is damaged: its field for the ${nameOf(tag)} (tag ${tag}) ${fault}`);
  }

  refuseCode(what: string, code: number): never {
    refuseDamage(this.file, `is damaged or of an unknown kind: QDEM knows no ${what} ${code}`);
  }
}

function nameOf(tag: number): string {
  return inWords(Object.entries(TAG).find(([, code]) => code === tag)?.[0] ?? "");
}

/** "bitsPerSample" gives "bits per sample". */
export function inWords(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}
