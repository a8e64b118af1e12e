// Reads the numbers of a text file from its bytes, a piece at a time: a large grid outgrows any string.
import { decodeText, parseDecimal } from "../../../../emulator/common/text.ts";
import { partsOf, type ByteSource, type SourceFile } from "../../../data/source-file.ts";
import { isVoidWord, refuse, textAt } from "../raster.ts";
import { commasSeparate } from "./xyz-header.ts";

export interface Spelling {
  /** The byte at which the values begin. */
  readonly start: number;
  /** As the file spells it. */
  readonly voidMark?: string;
  readonly hasDecimalComma?: boolean;
}

const [LF, CR, SPACE, HASH, COMMA, MINUS, POINT, ZERO, STAR] = new TextEncoder().encode(
  "\n\r #,-.0*",
);
/** With the two bytes of a no-break space. */
const SEPARATORS = ';|"\xc2\xa0';
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, n) => Number(`1e${n}`));
const SAMPLE_LENGTH = 4096;
const PIECE = 1 << 20;

export class ValueScanner {
  /** Whether a line ended before the value last found. */
  beginsLine = false;
  readonly #file: ByteSource;
  readonly #voidMark?: string;
  readonly #separates = new Uint8Array(256).fill(1, 0, SPACE + 1);
  /** A piece of the file, where in the file it begins, and the place reached in it. */
  #bytes: Uint8Array = new Uint8Array();
  #base = 0;
  #at = 0;
  /** A value that begins before this place ends within the piece. */
  #safeEnd = 0;
  /** Where the first value like 1,234 is, until some other value shows the comma to be decimal. */
  #doubtfulComma: number | undefined;
  #commaIsDecimal: boolean;

  constructor(file: SourceFile, { start, voidMark, hasDecimalComma = false }: Spelling) {
    this.#file = partsOf(file);
    this.#voidMark = voidMark;
    this.#commaIsDecimal = hasDecimalComma;
    this.#load(start);
    for (const separator of SEPARATORS) this.#separates[separator.charCodeAt(0)] = 1;
    const sample = textAt(this.#bytes, 0, SAMPLE_LENGTH).replace(/#.*/g, "");
    if (commasSeparate(sample)) this.#separates[COMMA] = 1;
  }

  get position(): number {
    return this.#base + this.#at;
  }

  set position(position: number) {
    this.#at = position - this.#base;
    if (this.#at < 0 || this.#at >= this.#safeEnd) this.#load(position);
  }

  /** False at the end of the file. */
  findValue(): boolean {
    let isComment = false;
    this.beginsLine = false;
    for (;;) {
      const bytes = this.#bytes;
      for (let at = this.#at, end = this.#safeEnd; at < end; at++) {
        const byte = bytes[at];
        if (byte === LF || byte === CR) {
          this.beginsLine = true;
          isComment = false;
        } else if (isComment || this.#separates[byte]) continue;
        else if (byte === HASH && !(bytes[at + 1] > SPACE)) isComment = true;
        else {
          this.#at = at;
          return true;
        }
      }
      this.#at = Math.max(this.#at, this.#safeEnd);
      if (this.#safeEnd === bytes.length) return false;
      this.#load(this.position);
    }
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

  skip(): void {
    this.#at += this.#word().length;
  }

  isAtNumber(): boolean {
    const digit = this.#bytes[this.#at] - ZERO;
    return (digit >= 0 && digit <= 9) || /^([-+.,]|\xe2\x88\x92)+\d/.test(this.#word());
  }

  /** Words after the last value are a footer. */
  hasNumberLeft(): boolean {
    return this.findValue() && parseDecimal(this.#word()) !== undefined;
  }

  /** Whether a later line begins with a number, so that this one is no footer. */
  hasNumbersBelow(): boolean {
    const { position } = this;
    do {
      this.skip();
      if (!this.findValue()) return false;
    } while (!this.beginsLine || !this.isAtNumber());
    this.position = position;
    return true;
  }

  checkCommas(): void {
    if (this.#commaIsDecimal || this.#doubtfulComma === undefined) return;
    this.#refuseWord(
      this.#doubtfulComma,
      "where the comma may mark decimals or thousands: save it with decimal points and no grouping",
    );
  }

  lineAt(position: number): number {
    let line = 1;
    for (let start = 0; start < position; start += PIECE) {
      const bytes = this.#file.read(start, PIECE + 1);
      for (let at = 0; at < Math.min(PIECE, position - start); at++) {
        if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++;
      }
    }
    return line;
  }

  #load(position: number): void {
    this.#bytes = this.#file.read(position, PIECE);
    this.#base = position;
    this.#at = 0;
    this.#safeEnd = this.#bytes.length - (this.#bytes.length === PIECE ? SAMPLE_LENGTH : 0);
  }

  #readUnusual(): number {
    const start = this.position;
    const isStar = this.#bytes[this.#at] === STAR;
    const word = this.#word();
    this.#at += word.length;
    if (word === this.#voidMark || isStar) return NaN;
    if (!this.#commaIsDecimal && word.includes(",")) {
      if (/^-?[1-9]\d{0,2},\d{3}$/.test(word)) this.#doubtfulComma ??= start;
      else this.#commaIsDecimal = true;
    }
    const value = parseDecimal(word.replace("\xe2\x88\x92", "-").replace(/d/i, "e"));
    if (value !== undefined) return value;
    return isVoidWord(word) ? NaN : this.#refuseWord(start, "which is not a number");
  }

  #word(): string {
    const start = this.#at;
    const limit = Math.min(this.#bytes.length, start + SAMPLE_LENGTH);
    let end = start;
    while (end < limit && !this.#separates[this.#bytes[end]]) end++;
    return textAt(this.#bytes, start, end - start);
  }

  #refuseWord(start: number, cause: string): never {
    this.position = start;
    const word = decodeText(this.#file.read(start, this.#word().length));
    refuse(this.#file, `has "${word.slice(0, 30)}" on line ${this.lineAt(start)}, ${cause}`);
  }
}
