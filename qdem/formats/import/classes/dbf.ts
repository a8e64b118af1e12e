// dBASE tables, which hold the attributes of a shapefile and of an ArcGIS raster.
// The packages for them keep deleted rows, pass over the language byte, or need Node's file system.
import { decodeText, parseDecimal, plainText } from "../../../../emulator/common/text.ts";
import { viewOf } from "../../../data/bytes.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import {
  decoderNamed,
  decoderOfLanguage,
  isWestern,
  needsGuess,
  type Decode,
} from "./code-pages.ts";
import { advice } from "../../../../emulator/common/remedy.ts";
import { refuseDamage, textAt } from "../raster.ts";

const LANGUAGE_AT = 29;
const DESCRIPTOR_LENGTH = 32;
const NAME_LENGTH = 11;
const WIDTH_AT = 16;
const END_OF_FIELDS = 0x0d;
const DELETED = "*";

/** A deleted row is undefined. `codePage` is the .cpg file that overrules the table's language byte. */
export function readDbf(
  file: SourceFile,
  codePage?: SourceFile,
  observer: Observer = {},
): (Record<string, string | number | undefined> | undefined)[] {
  const { bytes } = file;
  const damaged = (): never => refuseDamage(file, "is cut off or is not a dBASE table");
  if (bytes.length <= DESCRIPTOR_LENGTH) damaged();
  const view = viewOf(bytes);
  const count = view.getUint32(4, true);
  const start = view.getUint16(8, true);
  const rowLength = view.getUint16(10, true);
  if (rowLength === 0 || start + count * rowLength > bytes.length) damaged();

  const decode = decoderOfTable(file, codePage, observer);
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

function decoderOfTable(
  file: SourceFile,
  codePage: SourceFile | undefined,
  observer: Observer,
): Decode {
  const label = codePage ? decodeText(codePage.bytes).trim() : "";
  const named = decoderNamed(label);
  if (codePage && label && !named) {
    const shown = plainText(label.slice(0, 20));
    observer.note?.({
      kind: "suspect-data",
      file: codePage.name,
      text: `names an encoding that QDEM does not know, ${shown}: names may be garbled`,
    });
  }
  const language = file.bytes[LANGUAGE_AT];
  const known = named ?? decoderOfLanguage(language);
  if (known) return known;
  let isTold = label !== "" || isWestern(language);
  return (bytes) => {
    if (!isTold && needsGuess(bytes)) {
      observer.note?.({
        kind: "assumption",
        file: file.name,
        text: "names no encoding: Windows-1252 assumed",
        remedy: advice("a .cpg file changes it"),
      });
      isTold = true;
    }
    return decodeText(bytes);
  };
}
