// Numbers to decimal text and back. It is itself in the subset.
import { textOf } from "./native.ts";
import { toInt, type Double, type Int, type Long } from "./numbers.ts";

const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
const LETTER_D = 100;
const LETTER_E = 101;
const TO_LOWER_CASE = 32;

/** Whole numbers below this are exact in both engines, and so are the powers of ten up to 22. */
const LARGEST_EXACT = 9e15;
const EXACT_POWERS = 22;
/** A Double on the CPU has a power of ten from minus this up to this. */
const POWERS = 37;
/** As in JavaScript, a number with a power of ten beyond these is written with an exponent. */
const LOWEST_PLAIN = -6;
const HIGHEST_PLAIN = 20;

/** The number that was last spelt. Printing it from here needs no heap. */
export const letters = new Uint8Array(64);
let letterCount: Int = 0;
/** The number that `isNumber` last read. */
let numberRead: Double = 0;

/** A number as JavaScript prints it, rounded to 1 to 15 significant digits. */
export function numberText(value: Double, digits: Int): string {
  return textOf(letters, 0, spell(value, digits));
}

/** Fills `letters`, and gives their count. */
export function spell(value: Double, digits: Int): Int {
  const size: Double = addSign(value);
  let power: Int = powerOf(size);
  let whole: Double = Math.trunc(timesTenTo(size, digits - 1 - power) + 0.5);
  let places: Int = digits - 1 - power;
  if (whole >= timesTenTo(1, digits)) power++;
  const isPlain = power >= LOWEST_PLAIN && power <= HIGHEST_PLAIN;
  if (!isPlain) places += power;
  for (; places > 0 && Math.trunc(whole / 10) * 10 === whole; places--) whole /= 10;
  addDigits(whole, places);
  for (; places < 0; places++) addLetter(ZERO);
  if (!isPlain) {
    addLetter(LETTER_E);
    addLetter(power < 0 ? MINUS : PLUS);
    addDigits(Math.abs(power), 0);
  }
  return letterCount;
}

// What the compiler calls for `toFixed`, and for a whole number in a template.
export function toFixed(value: Double, places: Int): string {
  addDigits(Math.trunc(timesTenTo(addSign(value), places) + 0.5), places);
  return textOf(letters, 0, letterCount);
}

export function textOfLong(value: Long): string {
  return toFixed(value, 0);
}

export function textOfInt(value: Int): string {
  return toFixed(value, 0);
}

/** Begins a number, and gives its size. */
function addSign(value: Double): Double {
  letterCount = 0;
  if (value < 0) addLetter(MINUS);
  return Math.abs(value);
}

/** The last `places` digits follow the point. */
function addDigits(whole: Double, places: Int): void {
  const tens: Double = Math.trunc(whole / 10);
  if (tens > 0 || places > 0) addDigits(tens, places - 1);
  if (places === 1) addLetter(POINT);
  addLetter(whole < LARGEST_EXACT ? ZERO + toInt(whole - 10 * tens) : ZERO);
}

function addLetter(code: Int): void {
  if (letterCount < letters.length) letters[letterCount++] = code;
}

/** The power of ten of a number's first digit. */
function powerOf(size: Double): Int {
  let power: Int = 0;
  for (; size >= 10; size /= 10) power++;
  for (; size < 1 && size > 0; size *= 10) power--;
  return power;
}

function timesTenTo(value: Double, power: Int): Double {
  let scale: Double = 1;
  for (let i: Int = Math.min(Math.abs(power), EXACT_POWERS); i > 0; i--) scale *= 10;
  if (power > EXACT_POWERS) return timesTenTo(value * scale, power - EXACT_POWERS);
  if (power < -EXACT_POWERS) return timesTenTo(value / scale, power + EXACT_POWERS);
  return power < 0 ? value / scale : value * scale;
}

/** The value of text for which `isNumber` holds, and otherwise 0. */
export function numberOf(text: string): Double {
  return isNumber(text) ? numberRead : 0;
}

/** Such as "-12", ".5", " 1.5e3 " or FORTRAN's "0.3D+02", and below 1e38 in size. */
export function isNumber(text: string): boolean {
  text = text.trim();
  let at: Int = signLength(text, 0);
  let size: Double = 0;
  let power: Int = 0;
  let hasDigits = false;
  for (let hasPoint = false; ; at++) {
    const code: Int = text.charCodeAt(at);
    if (code === POINT && !hasPoint) {
      hasPoint = true;
    } else if (isDigit(code)) {
      hasDigits = true;
      if (size < LARGEST_EXACT) size = size * 10 + toInt(code - ZERO);
      else power++;
      if (hasPoint) power--;
    } else break;
  }
  const mark: Int = text.charCodeAt(at) | TO_LOWER_CASE;
  if (mark === LETTER_E || mark === LETTER_D) {
    const isNegative = text.charCodeAt(++at) === MINUS;
    at += signLength(text, at);
    if (!isDigit(text.charCodeAt(at))) return false;
    let exponent: Int = 0;
    for (; isDigit(text.charCodeAt(at)); at++) {
      if (exponent < 1000) exponent = exponent * 10 + text.charCodeAt(at) - ZERO;
    }
    power += isNegative ? -exponent : exponent;
  }
  const firstPower: Int = size === 0 ? 0 : power + powerOf(size);
  numberRead = firstPower < -POWERS ? 0 : timesTenTo(size, power);
  if (text.charCodeAt(0) === MINUS) numberRead = 0 - numberRead;
  return hasDigits && at === text.length && firstPower <= POWERS;
}

function signLength(text: string, at: Int): Int {
  const code: Int = text.charCodeAt(at);
  return code === PLUS || code === MINUS ? 1 : 0;
}

function isDigit(code: Int): boolean {
  return code >= ZERO && code <= NINE;
}
