// Text and numbers, on the console and on the 8600. It is itself in the subset.
import { write } from "./calls.ts";
import { letters, spell } from "./decimal.ts";
import { beginText, sendLetter } from "./drawing.ts";
import { byteAt, writeText } from "./native.ts";
import type { Double, Int } from "./numbers.ts";

const CONSOLE = 1;
const LETTER_WIDTH = 6;
/** A code that the font lacks. */
const UNKNOWN_LETTER = 0x7f;
/** Enough for any Long, and few enough that both engines' rounding errors stay out of sight. */
const DIGITS = 12;

export function print(text: string): void {
  writeText(CONSOLE, text);
}

export function printNumber(value: Double): void {
  write(CONSOLE, letters, 0, spell(value, DIGITS));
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
  const count: Int = spell(value, DIGITS);
  beginText(x, y, count);
  for (let i: Int = 0; i < count; i++) sendLetter(letters[i]);
  return x + LETTER_WIDTH * count;
}

/** Whether a byte of UTF-8 is the first of its letter. */
function beginsLetter(byte: Int): boolean {
  return (byte & 0xc0) !== 0x80;
}
