// DTED levels 0 to 2: three text records, then a record for each column, from south to north.
import { viewOf } from "../../../data/bytes.ts";
import { geographicCrs } from "../../coordinates/datums.ts";
import { memoryReader, type CellReader } from "../../../data/grid-source.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import { headOf, partsOf, type SourceFile } from "../../../data/source-file.ts";
import type { Size } from "../../../data/tiles.ts";
import {
  checkSize,
  refuse,
  refuseDamage,
  textAt,
  type Raster,
  type RasterRequest,
} from "../raster.ts";

const LABEL_LENGTH = 80;
const HEADERS_LENGTH = LABEL_LENGTH + 648 + 2700;
const DATUM_AT = LABEL_LENGTH + 144;
/** The south-west corner, the spacing in tenths of a second, and the columns and rows. */
const USER_HEADER = /^UHL.(\d{7}[EW])(\d{7}[NS])(\d{4})(\d{4}).{19}(\d{4})(\d{4})/s;
const TENTHS_IN_DEGREE = 36_000;
const COLUMN_MARK = 0xaa;
const COLUMN_NUMBER_AT = 4;
const HEIGHTS_AT = 8;
const CHECKSUM_LENGTH = 4;
const SIGN = 0x8000;
const VOID = 0xffff;
/** Some writers use two's complement, which as sign and size would be deeper than any sea. */
const DEEPEST = 16_000;

export function readDted(file: SourceFile, { observer }: RasterRequest): Raster {
  const bytes = headOf(file);
  let start = 0;
  while (textAt(bytes, start, 3) !== "UHL") start += LABEL_LENGTH;
  const [, longitude, latitude, ...numbers] =
    USER_HEADER.exec(textAt(bytes, start, LABEL_LENGTH)) ??
    refuse(file, "is a DTED file whose header is cut off or damaged");
  const [tenthsX, tenthsY, width, height] = numbers.map(Number);
  checkSize(file, width, height);
  const first = start + HEADERS_LENGTH;
  const records = Math.min((partsOf(file).size - first) / recordLengthOf(height), width);
  if (records < 1 || !Number.isInteger(records)) {
    refuseDamage(
      file,
      `is cut off: it is too short for the ${width} columns that its header promises`,
    );
  }

  let whole: CellReader | undefined;
  const decode = (): CellReader =>
    memoryReader(readColumns(file, first, records, { width, height }, observer), width);

  const dx = tenthsX / TENTHS_IN_DEGREE;
  const dy = tenthsY / TENTHS_IN_DEGREE;
  const west = degreesOf(longitude) - dx / 2;
  const north = degreesOf(latitude) + (height - 0.5) * dy;
  return {
    placement: { width, height, west, north, dx, dy },
    block: { width, height },
    read: (window) => (whole ??= decode()).read(window),
    marksVoids: true,
    crs: geographicCrs(textAt(bytes, start + DATUM_AT, 5) === "WGS72" ? "WGS72" : "WGS84"),
    groundUnit: "degree",
    heightUnit: "metre",
  };
}

function recordLengthOf(rows: number): number {
  return HEIGHTS_AT + 2 * rows + CHECKSUM_LENGTH;
}

function readColumns(
  file: SourceFile,
  first: number,
  records: number,
  { width, height }: Size,
  observer: Observer,
): Float32Array {
  const recordLength = recordLengthOf(height);
  const { bytes } = file;
  const view = viewOf(bytes);
  const values = new Float32Array(width * height).fill(NaN);
  let badSums = 0;
  for (let record = 0; record < records; record++) {
    const at = first + record * recordLength;
    const column = records < width ? view.getUint16(at + COLUMN_NUMBER_AT) : record;
    if (bytes[at] !== COLUMN_MARK || column >= width) {
      refuseDamage(file, `is damaged in column ${record + 1} of ${width}`);
    }
    for (let i = 0; i < height; i++) {
      values[(height - 1 - i) * width + column] = heightOf(view.getUint16(at + HEIGHTS_AT + 2 * i));
    }
    const sumAt = at + recordLength - CHECKSUM_LENGTH;
    const sum = bytes.subarray(at, sumAt).reduce((total, byte) => total + byte, 0);
    if (sum !== view.getUint32(sumAt)) badSums++;
  }
  if (records < width) {
    observer.note?.({
      kind: "suspect-data",
      file: file.name,
      text: `holds ${records} of its ${width} columns; the rest are voids`,
    });
  }
  if (badSums > 0) {
    observer.note?.({
      kind: "suspect-data",
      file: file.name,
      text: `may be damaged: the checksum is wrong in ${badSums} of its columns`,
    });
  }
  return values;
}

function heightOf(word: number): number {
  if (word < SIGN) return word;
  if (word === VOID) return NaN;
  return word - SIGN > DEEPEST ? word - 2 * SIGN : SIGN - word;
}

/** DDDMMSSH */
function degreesOf(text: string): number {
  const part = (from: number, to: number): number => Number(text.slice(from, to));
  return (part(0, 3) + part(3, 5) / 60 + part(5, 7) / 3600) * (/[WS]$/.test(text) ? -1 : 1);
}
