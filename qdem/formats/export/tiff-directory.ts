// The start of a little-endian TIFF file: its header, its one directory and the longer values.
import { FIELD_TYPE } from "../coordinates/geotiff-codes.ts";

type FieldType = (typeof FIELD_TYPE)[keyof typeof FIELD_TYPE];
export type Field = readonly [tag: number, type: FieldType, values: readonly number[] | string];

const HEADER = [0x49, 0x49, 42, 0, 8, 0, 0, 0];
const ENTRY_LENGTH = 12;
const INLINE_LENGTH = 4;

/** The fields must come in the order of their tags. */
export function encodeDirectory(fields: readonly Field[]): Uint8Array {
  const aligned = (length: number): number => Math.ceil(length / 8) * 8;
  const contents = fields.map(contentOf);
  const firstEntry = HEADER.length + 2;
  let next = aligned(firstEntry + fields.length * ENTRY_LENGTH + 4);
  const bytes = new Uint8Array(
    contents.reduce((sum, data) => sum + aligned(data.byteLength), next),
  );
  const view = new DataView(bytes.buffer);
  bytes.set(HEADER);
  view.setUint16(HEADER.length, fields.length, true);
  fields.forEach(([tag, type], i) => {
    const at = firstEntry + i * ENTRY_LENGTH;
    const { buffer, length, byteLength } = contents[i];
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, type, true);
    view.setUint32(at + 4, length, true);
    view.setUint32(at + 8, byteLength > INLINE_LENGTH ? next : 0, true);
    bytes.set(new Uint8Array(buffer), byteLength > INLINE_LENGTH ? next : at + 8);
    next += aligned(byteLength);
  });
  return bytes;
}

function contentOf([, type, values]: Field): Uint8Array | Uint16Array | Uint32Array | Float64Array {
  if (typeof values === "string") return new TextEncoder().encode(`${values}\0`).slice();
  if (type === FIELD_TYPE.double) return Float64Array.from(values);
  return type === FIELD_TYPE.long ? Uint32Array.from(values) : Uint16Array.from(values);
}
