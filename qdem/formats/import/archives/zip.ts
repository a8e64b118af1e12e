// Zip files, read through their directory, so that only the entries wanted are unpacked.
// fflate needs the whole archive in memory to list it, and tests no checksums.
import CRC32 from "crc-32";
import { Inflate } from "fflate";
import { decodeText } from "../../../../emulator/common/text.ts";
import { viewOf } from "../../../data/bytes.ts";
import { partsOf, type SourceFile } from "../../../data/source-file.ts";
import { refuse, refuseDamage, refusingFailure } from "../raster.ts";

export interface ZipEntry {
  readonly path: string;
  readonly size: number;
  /** The first `length` bytes. When that is all of them, their checksum is tested. */
  readonly unpack: (length: number, progress?: (fraction: number) => void) => Uint8Array;
}

type Stored = Record<"flags" | "method" | "checksum" | "packedSize" | "size" | "start", number>;

const SIGNATURE = { entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const LENGTH = { localHeader: 30, entry: 46, end: 22, zip64End: 56, zip64Locator: 20 };
const LONGEST_COMMENT = 65_535;
const ZIP64_FIELD = 1;
/** A size or a place with this value is in the Zip64 field. */
const IN_ZIP64 = 0xffffffff;
const LOCKED = 1;
const [UNCOMPRESSED, DEFLATE] = [0, 8];
/** Deflate may grow a piece a thousandfold. */
const PIECE = 16_384;
const DAMAGED = "is a zip file that is cut off or damaged";

export function zipEntries(file: SourceFile): ZipEntry[] {
  return refusingFailure(file, DAMAGED, () => {
    const { bytes, count } = directoryOf(file);
    const view = viewOf(bytes);
    const entries: ZipEntry[] = [];
    for (let at = 0; at < bytes.length && view.getUint32(at, true) === SIGNATURE.entry;) {
      const short = (offset: number): number => view.getUint16(at + offset, true);
      const long = (offset: number): number => view.getUint32(at + offset, true);
      const nameEnd = at + LENGTH.entry + short(28);
      const wide = zip64Numbers(bytes.subarray(nameEnd, nameEnd + short(30)));
      const [size, packedSize, start] = [24, 20, 42].map((offset) =>
        long(offset) === IN_ZIP64 ? (wide.shift() ?? refuseDamage(file, DAMAGED)) : long(offset),
      );
      const path = decodeText(bytes.subarray(at + LENGTH.entry, nameEnd)).replaceAll("\\", "/");
      const stored = {
        flags: short(8),
        method: short(10),
        checksum: long(16),
        packedSize,
        size,
        start,
      };
      entries.push({
        path,
        size,
        unpack: (length, progress) =>
          refusingFailure(file, DAMAGED, () => unpackEntry(file, path, stored, length, progress)),
      });
      at = nameEnd + short(30) + short(32);
    }
    // A count of 16 bits wraps round in some large archives.
    if ((entries.length - count) % 2 ** 16 !== 0) refuseDamage(file, DAMAGED);
    return entries;
  });
}

function directoryOf(file: SourceFile): { bytes: Uint8Array; count: number } {
  const parts = partsOf(file);
  const reach = LENGTH.zip64Locator + LENGTH.end + LONGEST_COMMENT;
  const tail = viewOf(parts.read(Math.max(parts.size - reach, 0), reach));
  let end = tail.byteLength - LENGTH.end;
  while (tail.getUint32(end, true) !== SIGNATURE.end) end--;
  const locator = end - LENGTH.zip64Locator;
  if (locator < 0 || tail.getUint32(locator, true) !== SIGNATURE.zip64Locator) {
    const bytes = parts.read(tail.getUint32(end + 16, true), tail.getUint32(end + 12, true));
    return { bytes, count: tail.getUint16(end + 10, true) };
  }
  const record = viewOf(parts.read(long8(tail, locator + 8), LENGTH.zip64End));
  return { bytes: parts.read(long8(record, 48), long8(record, 40)), count: long8(record, 32) };
}

function zip64Numbers(fields: Uint8Array): number[] {
  const view = viewOf(fields);
  for (let at = 0; at + 4 <= fields.length; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== ZIP64_FIELD) continue;
    const length = view.getUint16(at + 2, true) >> 3;
    return Array.from({ length }, (_, i) => long8(view, at + 4 + 8 * i));
  }
  return [];
}

function long8(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

function unpackEntry(
  file: SourceFile,
  path: string,
  { flags, method, checksum, packedSize, size, start }: Stored,
  length: number,
  progress?: (fraction: number) => void,
): Uint8Array {
  if (flags & LOCKED) refuse(file, "is locked with a password: unzip it first");
  if (method !== UNCOMPRESSED && method !== DEFLATE) {
    refuse(file, `is packed by method ${method}, which QDEM does not read: unzip it first`);
  }
  const parts = partsOf(file);
  const header = viewOf(parts.read(start, LENGTH.localHeader));
  const first =
    start + LENGTH.localHeader + header.getUint16(26, true) + header.getUint16(28, true);
  if (first + packedSize > parts.size) refuseDamage(file, DAMAGED);

  const output = new Uint8Array(Math.min(length, size));
  const isWhole = output.length === size;
  let filled = 0;
  let sum = 0;
  const take = (bytes: Uint8Array): void => {
    if (filled < output.length) output.set(bytes.subarray(0, output.length - filled), filled);
    filled += bytes.length;
    if (isWhole) sum = CRC32.buf(bytes, sum);
  };
  const inflate = new Inflate(take);
  for (let at = 0; at < packedSize && (isWhole ? filled <= size : filled < length); at += PIECE) {
    const piece = parts.read(first + at, Math.min(PIECE, packedSize - at));
    if (method === DEFLATE) inflate.push(piece, at + PIECE >= packedSize);
    else take(piece);
    progress?.((at + piece.length) / packedSize);
  }
  if (isWhole ? filled !== size || sum >>> 0 !== checksum : filled < length) {
    refuseDamage(file, `is a damaged zip file: the checksum of ${path} fails`);
  }
  return output;
}
