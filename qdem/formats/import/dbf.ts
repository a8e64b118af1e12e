// dBASE tables, which hold the attributes of a shapefile and of an ArcGIS raster.
import { decodeText, parseDecimal } from "../../../emulator/text.ts";
import { viewOf } from "../../data/bytes.ts";
import type { SourceFile } from "../../data/source-file.ts";
import { refuse, textAt } from "./raster.ts";

type Decode = (bytes: Uint8Array) => string;

const DESCRIPTOR_LENGTH = 32;
const NAME_LENGTH = 11;
const WIDTH_AT = 16;
const END_OF_FIELDS = 0x0d;
const DELETED = "*";

/** A deleted row is undefined. `codePage` is the .cpg file that names the table's encoding. */
export function readDbf(
  file: SourceFile,
  codePage?: SourceFile,
): (Record<string, string | number | undefined> | undefined)[] {
  const { bytes } = file;
  const damaged = (): never => refuse(file, "is cut off or is not a dBASE table");
  if (bytes.length <= DESCRIPTOR_LENGTH) damaged();
  const view = viewOf(bytes);
  const count = view.getUint32(4, true);
  const start = view.getUint16(8, true);
  const rowLength = view.getUint16(10, true);
  if (rowLength === 0 || start + count * rowLength > bytes.length) damaged();

  const decode = decoderFor(codePage);
  const text = (at: number, length: number): string => {
    const field = bytes.subarray(at, at + length);
    return decode(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field).trim();
  };
  const fields: { name: string; isNumber: boolean; offset: number; width: number }[] = [];
  let offset = DELETED.length;
  for (
    let at = DESCRIPTOR_LENGTH;
    at + DESCRIPTOR_LENGTH <= start && bytes[at] !== END_OF_FIELDS;
    at += DESCRIPTOR_LENGTH
  ) {
    const width = bytes[at + WIDTH_AT];
    const isNumber = "NF".includes(textAt(bytes, at + NAME_LENGTH, 1));
    fields.push({ name: text(at, NAME_LENGTH), isNumber, offset, width });
    offset += width;
  }
  if (offset > rowLength) damaged();

  return Array.from({ length: count }, (_, row) => {
    const at = start + row * rowLength;
    if (textAt(bytes, at, 1) === DELETED) return undefined;
    return Object.fromEntries(
      fields.map((field) => {
        const value = text(at + field.offset, field.width);
        return [field.name, field.isNumber ? parseDecimal(value) : value];
      }),
    );
  });
}

function decoderFor(codePage: SourceFile | undefined): Decode {
  const label = (codePage ? decodeText(codePage.bytes) : "")
    .trim()
    .replace(/^(?:ANSI |CP)?(125\d|874)$/i, "windows-$1")
    .replace(/^8859-?(\d+)$/, "iso-8859-$1");
  try {
    const decoder = new TextDecoder(label);
    return (bytes) => decoder.decode(bytes);
  } catch {
    return decodeText;
  }
}
