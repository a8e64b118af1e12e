// ESRI and GRASS ASCII grids. The values are read from bytes: a large grid outgrows any string.
import { decodeText, parseDecimal } from "../../../emulator/text.ts";
import type { Observer, SourceFile } from "../../data/source-file.ts";
import { readAsciiHeader, type AsciiHeader } from "./ascii-header.ts";
import { HUGE, refuse, textAt, type Raster } from "./raster.ts";

const [LF, CR, SPACE, HASH, COMMA, MINUS, POINT, ZERO, STAR] = new TextEncoder().encode(
  "\n\r #,-.0*",
);
/** With the two bytes of a no-break space. */
const SEPARATORS = ';"\xc2\xa0';
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, n) => Number(`1e${n}`));
const VOID_WORD = /^[-+]?(nan(\(ind\))?|n\/?a|null|inf(inity)?|1\.#(inf|ind|qnan)0*)$/i;
const SAMPLE_LENGTH = 4096;

export function readAsciiGrid(file: SourceFile, observer: Observer): Raster {
  const header = readAsciiHeader(file);
  const { placement, multiplier } = header;
  const { width, height } = placement;
  const promised = `${width} x ${height} values that its header promises`;
  if (file.bytes.length - header.length < 2 * width * height - 1) {
    refuse(file, `is cut off: it is too short for the ${promised}`);
  }
  const scanner = new ValueScanner(file, header);
  const voidValue = parseDecimal(header.voidMark ?? "") ?? NaN;
  const roundedVoid = Math.fround(voidValue);
  let values: Raster["values"] = new Float32Array(width * height);
  let isNarrow = true;
  for (let row = 0, cell = 0; row < height; row++) {
    for (let column = 0; column < width; column++, cell++) {
      if (!scanner.findValue()) refuse(file, `is cut off: it holds ${cell} of the ${promised}`);
      const read = scanner.read();
      if (Math.fround(read) === roundedVoid || !(Math.abs(read) < HUGE)) {
        values[cell] = NaN;
        continue;
      }
      const value = read * multiplier;
      if (isNarrow && Math.fround(value) !== value) {
        values = new Float64Array(values);
        isNarrow = false;
      }
      values[cell] = value;
    }
    observer.progress?.("Reading", (row + 1) / height);
  }
  if (scanner.hasNumberLeft()) refuse(file, `holds more than the ${promised}`);
  scanner.checkCommas();
  return { placement, values, marksVoids: header.voidMark !== undefined };
}

class ValueScanner {
  readonly #file: SourceFile;
  readonly #bytes: Uint8Array;
  readonly #header: AsciiHeader;
  readonly #separates = new Uint8Array(256).fill(1, 0, SPACE + 1);
  #at: number;
  /** Where the first value like 1,234 is, until some other value shows the comma to be decimal. */
  #doubtfulComma: number | undefined;
  #commaIsDecimal: boolean;

  constructor(file: SourceFile, header: AsciiHeader) {
    this.#file = file;
    this.#bytes = file.bytes;
    this.#header = header;
    this.#at = header.length;
    this.#commaIsDecimal = header.hasDecimalComma;
    for (const separator of SEPARATORS) this.#separates[separator.charCodeAt(0)] = 1;
    const sample = textAt(file.bytes, header.length, SAMPLE_LENGTH).replace(/#.*/g, "");
    if (/,\s|,[^\s;]*,|\.\d*,/.test(sample)) this.#separates[COMMA] = 1;
  }

  findValue(): boolean {
    const bytes = this.#bytes;
    let at = this.#at;
    for (; at < bytes.length; at++) {
      if (this.#separates[bytes[at]]) continue;
      if (bytes[at] !== HASH || bytes[at + 1] > SPACE) break;
      while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    }
    this.#at = at;
    return at < bytes.length;
  }

  read(): number {
    const bytes = this.#bytes;
    const start = this.#at;
    const isNegative = bytes[start] === MINUS;
    let at = isNegative ? start + 1 : start;
    let whole = 0;
    let digits = 0;
    let digitsBeforePoint = -1;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        whole = whole * 10 + digit;
        digits++;
      } else if (bytes[at] === POINT && digitsBeforePoint < 0) digitsBeforePoint = digits;
      else break;
    }
    const isWhole = at === bytes.length || this.#separates[bytes[at]] === 1;
    if (!isWhole || digits === 0 || digits > EXACT_DIGITS) return this.#readUnusual();
    this.#at = at;
    const size = digitsBeforePoint < 0 ? whole : whole / POWERS_OF_TEN[digits - digitsBeforePoint];
    return isNegative ? -size : size;
  }

  /** Words after the last value are a footer. */
  hasNumberLeft(): boolean {
    return this.findValue() && parseDecimal(this.#wordAt(this.#at)) !== undefined;
  }

  checkCommas(): void {
    if (this.#commaIsDecimal || this.#doubtfulComma === undefined) return;
    this.#refuseWord(
      this.#doubtfulComma,
      "where the comma may mark decimals or thousands: save it with decimal points and no grouping",
    );
  }

  #readUnusual(): number {
    const start = this.#at;
    const word = this.#wordAt(start);
    this.#at += word.length;
    if (word === this.#header.voidMark || this.#bytes[start] === STAR) return NaN;
    if (!this.#commaIsDecimal && word.includes(",")) {
      if (/^-?[1-9]\d{0,2},\d{3}$/.test(word)) this.#doubtfulComma ??= start;
      else this.#commaIsDecimal = true;
    }
    const value = parseDecimal(word.replace("\xe2\x88\x92", "-").replace(/d/i, "e"));
    if (value !== undefined) return value;
    return VOID_WORD.test(word) ? NaN : this.#refuseWord(start, "which is not a number");
  }

  #wordAt(start: number): string {
    const limit = Math.min(this.#bytes.length, start + SAMPLE_LENGTH);
    let end = start;
    while (end < limit && !this.#separates[this.#bytes[end]]) end++;
    return textAt(this.#bytes, start, end - start);
  }

  #refuseWord(start: number, cause: string): never {
    const bytes = this.#bytes;
    let line = 1;
    for (let at = 0; at < start; at++) {
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++;
    }
    const word = decodeText(bytes.subarray(start, start + this.#wordAt(start).length));
    refuse(this.#file, `has "${word.slice(0, 30)}" on line ${line}, ${cause}`);
  }
}
