// A USGS tape's FORTRAN fields, in records of 1024 characters. A copy on disk may have lost the
// blanks that end each record and gained a line end, so those blanks are put back.
import { close, fail, isNumber, numberOf, open, read, textOf } from "../../emulator/guest/index.ts";
import type { Double, Int, Long } from "../../emulator/guest/index.ts";

const RECORD = 1024;
const INTEGER_WIDTH = 6;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const MINUS = 45;
const ZERO = 48;
const QUESTION_MARK = 63;
const TILDE = 126;

const block = new Uint8Array(512);
const field = new Uint8Array(24);
let fileName = "";
let file: Int = -1;
let taken: Int = 0;
let available: Int = 0;
/** The next character's place in its record. */
let place: Int = 0;
let hasLineEnded = false;

export function openFields(name: string): void {
  fileName = name;
  file = open(name, 0);
  if (file < 0) refuse("cannot be opened");
  taken = available = place = 0;
}

export function closeFields(): void {
  close(file);
}

export function refuse(reason: string): never {
  fail(`${fileName} ${reason}`);
}

export function refuseUnless(isSound: boolean): void {
  if (!isSound) refuse("is damaged, or no USGS DEM");
}

/** Passes over characters up to a place in the record. Place 0 is the start of the next record. */
export function skipTo(wanted: Int): void {
  while (place !== wanted) nextCharacter();
}

/** A field's text, without the blanks round it. */
export function textField(width: Int): string {
  for (let i: Int = 0; i < width; i++) field[i] = nextCharacter();
  return textOf(field, 0, width).trim();
}

/** As in FORTRAN, a blank field is 0. */
export function numberField(width: Int): Double {
  const text = textField(width);
  refuseUnless(text === "" || isNumber(text));
  return numberOf(text);
}

/** One of a profile's values, which are too many to be made into text. None straddles two records. */
export function valueField(): Long {
  if (place > RECORD - INTEGER_WIDTH) refuseUnless(textField(RECORD - place) === "");
  let value: Long = 0;
  let sign: Int = 0;
  let code: Int = SPACE;
  for (let i: Int = 0; i < INTEGER_WIDTH; i++) {
    code = nextCharacter();
    if (sign === 0 && code === SPACE) continue;
    if (sign === 0 && code === MINUS) sign = -1;
    else {
      refuseUnless(code >= ZERO && code <= ZERO + 9);
      value = (value << 3) + (value << 1) + (code & 15);
      sign |= 1;
    }
  }
  refuseUnless(code >= ZERO);
  return sign < 0 ? -value : value;
}

function nextCharacter(): Int {
  let code: Int = SPACE;
  if (place === 0 || !hasLineEnded) {
    do {
      code = nextByte();
      hasLineEnded = code === LINE_FEED || code === RETURN;
    } while (hasLineEnded && place === 0);
  }
  place = (place + 1) & (RECORD - 1);
  return code < SPACE ? SPACE : code > TILDE ? QUESTION_MARK : code;
}

function nextByte(): Int {
  if (taken === available) {
    available = read(file, block, 0, block.length);
    if (available <= 0) refuse("is cut off, or no USGS DEM");
    taken = 0;
  }
  return block[taken++];
}
