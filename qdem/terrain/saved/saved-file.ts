// What .qdt and .pyr files share. Each begins with text: "QDEM quadtree 1" or "QDEM pyramid 1",
// lines of "name: value", and "end". The lines give the title, the place and the units as a DEM's
// header does, then the structure's own fields, then "data bytes". A seal and the data follow.
// A seal is the CRC-32 of the part before it, so the text cannot be edited. Numbers are little-endian.
import crc32 from "crc-32";
import { InputError } from "../../../emulator/common/input-error.ts";
import { bytesOf, joinBytes, viewOf } from "../../data/bytes.ts";
import { isFormat, joinFile, splitFile } from "../../data/fields.ts";
import type { Field, Fields, FileFormat } from "../../data/fields.ts";
import { frameFields, readFrame } from "../../data/frame-fields.ts";
import { LENGTH_UNITS } from "../../data/frame.ts";
import type { Grid } from "../../data/grid.ts";
import type { ByteSource } from "../../data/source-file.ts";

export type Description = Omit<Grid, "heights">;

export const SEAL_BYTES = 4;
const HEAD_PIECE = 64;
const LONGEST_HEAD = 1 << 20;
const HEAD_END = "\nend\n";

export function sealed(bytes: Uint8Array): Uint8Array {
  return joinBytes([bytes, bytesOf(Int32Array.of(crc32.buf(bytes)))]);
}

export function formatSaved(
  format: FileFormat,
  { title, frame, heightUnit }: Description,
  ownFields: readonly Field[],
  data: Uint8Array,
): Uint8Array {
  const fields: Field[] = [
    ["title", title],
    ...frameFields(frame),
    ["height unit", heightUnit],
    ...ownFields,
    ["data bytes", data.length],
  ];
  return joinBytes([sealed(joinFile(format, fields, new Uint8Array())), data]);
}

/** A file from some offset on. One that was cut short serves until a missing byte is asked for. */
export class Section {
  readonly #source: ByteSource;
  readonly #start: number;

  constructor(source: ByteSource, start = 0) {
    this.#source = source;
    this.#start = start;
  }

  from(offset: number): Section {
    return new Section(this.#source, this.#start + offset);
  }

  read(offset: number, length: number): Uint8Array {
    const { name, size } = this.#source;
    const end = this.#start + offset + length;
    if (end > size) {
      throw new InputError(
        `${name} is cut short: it has ${size} bytes, and at least ${end} are needed`,
      );
    }
    return this.#source.read(end - length, length);
  }

  /** `length` leaves out the seal. */
  readSealed(offset: number, length: number): Uint8Array {
    const whole = this.read(offset, length + SEAL_BYTES);
    const bytes = whole.subarray(0, length);
    if (crc32.buf(bytes) !== viewOf(whole).getInt32(length, true)) {
      const first = this.#start + offset;
      throw this.damage(`bytes ${first} to ${first + whole.length - 1} fail their checksum`);
    }
    return bytes;
  }

  damage(cause: string): InputError {
    return new InputError(`${this.#source.name} is damaged: ${cause}`);
  }
}

export class SavedFile {
  readonly fields: Fields;
  readonly description: Description;
  readonly data: Section;
  /** What the whole file should hold. */
  readonly size: number;

  constructor(format: FileFormat, source: ByteSource) {
    const { start, headLength } = readStart(format, source);
    // The version comes before the seal, which a later format may make in another way.
    const { fields } = splitFile(format, start, source.name);
    const inHand = (offset: number, length: number): Uint8Array =>
      start.subarray(offset, offset + length);
    new Section({ name: source.name, size: start.length, read: inHand }).readSealed(0, headLength);
    this.fields = fields;
    this.description = {
      title: fields.text("title"),
      frame: readFrame(fields),
      heightUnit: fields.choice("height unit", LENGTH_UNITS),
    };
    this.data = new Section(source, headLength + SEAL_BYTES);
    this.size = headLength + SEAL_BYTES + fields.whole("data bytes", 0, Number.MAX_SAFE_INTEGER);
    if (source.size > this.size) {
      throw this.data.damage(`it has ${source.size} bytes, and its head says ${this.size}`);
    }
  }
}

/** Reads the head and its seal, and hardly more. */
function readStart(
  format: FileFormat,
  source: ByteSource,
): { start: Uint8Array; headLength: number } {
  const pieces: Uint8Array[] = [];
  let text = "";
  let headLength = Infinity;
  while (text.length < Math.min(headLength + SEAL_BYTES, source.size, LONGEST_HEAD)) {
    const piece = source.read(text.length, HEAD_PIECE);
    pieces.push(piece);
    if (piece.length === 0 || (text === "" && !isFormat(format, piece))) break;
    text += String.fromCharCode(...piece);
    if (text.includes(HEAD_END)) headLength = text.indexOf(HEAD_END) + HEAD_END.length;
  }
  return { start: joinBytes(pieces), headLength };
}
