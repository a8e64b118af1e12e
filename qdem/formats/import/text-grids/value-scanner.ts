// Reads the numbers of a text file from its bytes, a piece at a time: a large grid outgrows any string.
import { isNumber, type NumberMarks } from "../../../data/number-marks.ts";
import { partsOf, type ByteSource, type SourceFile } from "../../../data/source-file.ts";
import { isVoidWord, refuse, textAt } from "../raster.ts";
import { decoded, separatorsOf, valuePattern, type Separators } from "./separators.ts";

export interface Spelling {
  /** The byte at which the values begin. */
  readonly start: number;
  /** How many numbers a row has at least. */
  readonly fewest: number;
  /** What is known of the file's commas and points. The scanner adds to it. */
  readonly marks: NumberMarks<number>;
  /** As the file spells it. */
  readonly voidMark?: string;
}

const [LF, CR, SPACE, QUOTE, HASH, COMMA, MINUS, POINT, ZERO] = new TextEncoder().encode(
  '\n\r "#,-.0',
);
const NO_BREAK_SPACE = [0xc2, 0xa0];
const SEPARATORS = [...new TextEncoder().encode(';|"'), ...NO_BREAK_SPACE];
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, n) => Number(`1e${n}`));
const SAMPLE_LENGTH = 4096;
const PIECE = 1 << 20;

export class ValueScanner {
  /** Whether a line ended before the value last found. */
  beginsLine = false;
  /** How many of the values found have begun a line. */
  lines = 0;
  readonly #file: ByteSource;
  readonly #voidMark?: string;
  readonly #marks: NumberMarks<number>;
  readonly #separators: Separators;
  readonly #value: RegExp;
  /** By byte: whether it may stand between values, and whether it is sure to end one. */
  readonly #separates = new Uint8Array(256).fill(1, 0, SPACE + 1);
  readonly #ends: Uint8Array;
  /** A piece of the file, where in the file it begins, and the place reached in it. */
  #bytes: Uint8Array = new Uint8Array();
  #base = 0;
  #at = 0;
  /** A value that begins before this place ends within the piece. */
  #safeEnd = 0;
  /** Whether the value last found is in quotes. */
  #isQuoted = false;
  #hasMetDoubtfulPoint = false;
  /** Heights such as 1.002 may be grouped where others are like 999, or where semicolons part them. */
  #hintsAtGrouping: boolean;
  /** Bit n is set if a height has had n digits before its point. */
  #digitsBeforePoints = 0;

  constructor(file: SourceFile, { start, fewest, marks, voidMark }: Spelling) {
    this.#file = partsOf(file);
    this.#voidMark = voidMark;
    this.#marks = marks;
    this.#load(start);
    const sample = textAt(this.#bytes, 0, SAMPLE_LENGTH);
    // The sample may end in the middle of a row, and of a number.
    const whole = sample.length < SAMPLE_LENGTH ? sample : withoutLastPiece(sample);
    const { commas, spacesGroup, noBreaksGroup } = (this.#separators = separatorsOf(whole, fewest));
    this.#hintsAtGrouping = /\d"?;/.test(sample);
    this.#value = new RegExp(`^(?:${valuePattern(this.#separators)})?`);
    for (const byte of [...SEPARATORS, ...(commas ? [COMMA] : [])]) this.#separates[byte] = 1;
    this.#ends = this.#separates.slice();
    if (spacesGroup) this.#ends[SPACE] = 0;
    if (noBreaksGroup) for (const byte of NO_BREAK_SPACE) this.#ends[byte] = 0;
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
    let isQuoted = false;
    this.beginsLine = false;
    for (;;) {
      const bytes = this.#bytes;
      for (let at = this.#at, end = this.#safeEnd; at < end; at++) {
        const byte = bytes[at];
        if (byte === LF || byte === CR) {
          this.beginsLine = true;
          isComment = isQuoted = false;
        } else if (byte === QUOTE) isQuoted = !isQuoted && this.#separators.quotesEnclose;
        else if (isComment || this.#separates[byte]) continue;
        else if (byte === HASH && !(bytes[at + 1] > SPACE)) isComment = true;
        else {
          this.#at = at;
          this.#isQuoted = isQuoted;
          if (this.beginsLine) this.lines++;
          return true;
        }
      }
      this.#at = Math.max(this.#at, this.#safeEnd);
      if (this.#safeEnd === bytes.length) return false;
      this.#load(this.position);
    }
  }

  read(isHeight = true): number {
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
    const isWhole = this.#isQuoted
      ? bytes[at] === QUOTE
      : at === bytes.length || this.#ends[bytes[at]] === 1;
    if (!isWhole || digits === 0 || digits > EXACT_DIGITS) return this.#readUnusual();
    if (!this.#marks.hasDecimalPoint) {
      if (digitsBeforePoint >= 0) {
        if (isHeight) this.#digitsBeforePoints |= 1 << digitsBeforePoint;
        if (!this.#isAnotherDoubtfulPoint(whole, digits, digitsBeforePoint))
          return this.#readUnusual();
      } else if (digits === 3 && isHeight && !isNegative && !this.#hintsAtGrouping) {
        this.#hintsAtGrouping = String(whole) !== this.#voidMark;
      }
    }
    this.#at = this.#isQuoted ? at + 1 : at;
    const size = digitsBeforePoint < 0 ? whole : whole / POWERS_OF_TEN[digits - digitsBeforePoint];
    return isNegative ? -size : size;
  }

  skip(): void {
    this.#at += this.#word().length;
  }

  isAtNumber(): boolean {
    const digit = this.#bytes[this.#at] - ZERO;
    return (digit >= 0 && digit <= 9) || /^[-+.,\u2212]+\d/.test(this.#word().text);
  }

  /** Other words after the last value are a footer. */
  hasValueLeft(): boolean {
    while (this.findValue()) {
      const { text } = this.#word();
      if (this.beginsLine) return isNumber(text) || text === this.#voidMark;
      if (/^[^a-z]*[\d*]/i.test(text) || text === this.#voidMark || isVoidWord(text)) return true;
      this.skip();
    }
    return false;
  }

  /** Whether a later line begins with a number, so that this one is no footer. */
  hasNumbersBelow(): boolean {
    const [position, isQuoted] = [this.position, this.#isQuoted];
    do {
      this.skip();
      if (!this.findValue()) return false;
    } while (!this.beginsLine || !this.isAtNumber());
    [this.position, this.#isQuoted] = [position, isQuoted];
    return true;
  }

  /** Call it once all values are read. */
  refuseAmbiguity(): void {
    // Grouped heights are in thousands, and never in hundreds of thousands.
    const areThousands = (this.#digitsBeforePoints & 0b1010) === 0b0010;
    const ambiguity = this.#marks.ambiguity(this.#hintsAtGrouping && areThousands);
    if (ambiguity) this.#refuseWord(ambiguity.place, ambiguity.cause);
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

  /** After the first number like 1.367, others tell the marks nothing, and can be read quickly. */
  #isAnotherDoubtfulPoint(whole: number, digits: number, before: number): boolean {
    const isDoubtful =
      digits - before === 3 && before > 0 && before <= 3 && whole >= POWERS_OF_TEN[digits - 1];
    if (isDoubtful && this.#hasMetDoubtfulPoint) return true;
    this.#hasMetDoubtfulPoint = isDoubtful && !this.#marks.groups(".");
    return false;
  }

  #readUnusual(): number {
    const start = this.position;
    const { text, length } = this.#word();
    this.#at += length;
    if (text === this.#voidMark || text.startsWith("*")) return NaN;
    // Fortran writes D for an exponent.
    const value = this.#marks.read(text.replace(/d/i, "e"), start);
    if (value !== undefined) return value;
    return isVoidWord(text) ? NaN : this.#refuseWord(start, "which is not a number");
  }

  /** The value last found. Its length in bytes counts a closing quote. */
  #word(): { text: string; length: number } {
    const [bytes, start] = [this.#bytes, this.#at];
    const limit = Math.min(bytes.length, start + SAMPLE_LENGTH);
    let end = start;
    if (this.#isQuoted) {
      while (end < limit && bytes[end] !== QUOTE && bytes[end] !== LF && bytes[end] !== CR) end++;
      const text = decoded(textAt(bytes, start, end - start)).trim();
      if (bytes[end] === QUOTE) return { text, length: end + 1 - start };
    }
    for (end = start; end < limit && !this.#ends[bytes[end]];) end++;
    const [word] = this.#value.exec(textAt(bytes, start, end - start)) ?? [""];
    return { text: decoded(word), length: word.length };
  }

  #refuseWord(start: number, cause: string): never {
    this.position = start;
    this.#isQuoted =
      start > 0 && this.#file.read(start - 1, 1)[0] === QUOTE && this.#separators.quotesEnclose;
    const { text } = this.#word();
    refuse(this.#file, `has "${text.slice(0, 30)}" on line ${this.lineAt(start)}, ${cause}`);
  }
}

/** Cuts at a line's end if it can, and otherwise at the surest separator. */
function withoutLastPiece(sample: string): string {
  const upTo = (...marks: string[]): string =>
    sample.slice(0, Math.max(0, ...marks.map((mark) => sample.lastIndexOf(mark))));
  const cuts = [upTo("\n", "\r"), upTo("\t", ";", "|", ',"'), upTo(", "), upTo(" "), upTo(",")];
  return cuts.find((cut) => cut.length > SAMPLE_LENGTH / 4) ?? sample;
}
