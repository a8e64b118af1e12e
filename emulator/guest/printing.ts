// Text and numbers, on the console and on the 8600. It is itself in the subset.
import { write } from "./calls.ts";
import { beginText, sendLetter } from "./drawing.ts";
import { toInt, type Double, type Int } from "./numbers.ts";
import { byteAt } from "./strings.ts";

const CONSOLE = 1;
const LETTER_WIDTH = 6;
/** A code that the font lacks. */
const UNKNOWN_LETTER = 0x7f;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LETTER_E = 101;

/** Enough for any Long, and few enough that both engines' rounding errors stay out of sight. */
const DIGITS = 12;
const LEAST_SCALED = 1e11;
/** As in JavaScript, a number with a power of ten beyond these is written with an exponent. */
const LOWEST_PLAIN = -6;
const HIGHEST_PLAIN = 20;

const digits = new Uint8Array(DIGITS);
const letters = new Uint8Array(64);
let letterCount: Int = 0;

export function print(text: string): void {
  for (let i: Int = 0; byteAt(text, i) !== 0; i++) {
    addLetter(byteAt(text, i));
    if (letterCount === letters.length) printLetters();
  }
  printLetters();
}

export function printNumber(value: Double): void {
  spell(value);
  printLetters();
}

/** One line of Latin-1, from its top left corner. Gives the x at which more could follow. */
export function drawText(x: Int, y: Int, text: string): Int {
  let count: Int = 0;
  for (let i: Int = 0; byteAt(text, i) !== 0; i++) if (beginsLetter(byteAt(text, i))) count++;
  beginText(x, y, count);
  for (let i: Int = 0; byteAt(text, i) !== 0; i++) {
    const byte: Int = byteAt(text, i);
    if (byte < 0x80) sendLetter(byte);
    else if ((byte & 0xfe) === 0xc2) sendLetter(((byte & 3) << 6) | (byteAt(text, i + 1) & 0x3f));
    else if (beginsLetter(byte)) sendLetter(UNKNOWN_LETTER);
  }
  return x + LETTER_WIDTH * count;
}

export function drawNumber(x: Int, y: Int, value: Double): Int {
  spell(value);
  const count: Int = letterCount;
  beginText(x, y, count);
  for (let i: Int = 0; i < count; i++) sendLetter(letters[i]);
  letterCount = 0;
  return x + LETTER_WIDTH * count;
}

/** In UTF-8. */
function beginsLetter(byte: Int): boolean {
  return (byte & 0xc0) !== 0x80;
}

function spell(value: Double): void {
  if (value === 0) return addLetter(ZERO);
  if (value < 0) addLetter(MINUS);
  const power: Int = findDigits(Math.abs(value));
  let significant: Int = DIGITS;
  while (digits[significant - 1] === 0) significant--;
  const isPlain = power >= LOWEST_PLAIN && power <= HIGHEST_PLAIN;
  const units: Int = isPlain ? power : 0;
  for (let i: Int = Math.min(units, 0); i <= units || i < significant; i++) {
    if (i === units + 1) addLetter(POINT);
    addLetter(ZERO + (i >= 0 && i < significant ? digits[i] : 0));
  }
  if (isPlain) return;
  addLetter(LETTER_E);
  addLetter(power < 0 ? MINUS : PLUS);
  if (Math.abs(power) >= 10) addLetter(ZERO + toInt(Math.abs(power) / 10));
  addLetter(ZERO + (Math.abs(power) % 10));
}

/** Fills `digits`, rounded, and gives the first one's power of ten. */
function findDigits(size: Double): Int {
  let power: Int = DIGITS - 1;
  for (; size < LEAST_SCALED; size *= 10) power--;
  for (; size + 0.5 >= 10 * LEAST_SCALED; size /= 10) power++;
  let rest: Double = Math.trunc(size + 0.5);
  for (let i: Int = DIGITS - 1; i >= 0; i--) {
    const tens: Double = Math.trunc(rest / 10);
    digits[i] = toInt(rest - 10 * tens);
    rest = tens;
  }
  return power;
}

function addLetter(code: Int): void {
  letters[letterCount++] = code;
}

function printLetters(): void {
  if (letterCount > 0) write(CONSOLE, letters, 0, letterCount);
  letterCount = 0;
}
