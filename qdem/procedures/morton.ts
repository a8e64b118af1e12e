// Morton keys: x in the even bits and y in the odd bits, so quadrants run NW, NE, SW, SE.
import { toInt, toLong, type Int, type Long } from "../../emulator/guest/index.ts";

export const X_BITS = 0x05555555;
export const Y_BITS = 0x0aaaaaaa;

/** By modular arithmetic, as the paper has it: one base-4 digit for each bit of x and y. */
export function morton(x: Int, y: Int): Long {
  let key: Long = 0;
  for (let shift: Int = 0; x > 0 || y > 0; shift += 2) {
    const digit: Long = (x % 2) + 2 * (y % 2);
    key += digit << shift;
    x >>= 1;
    y >>= 1;
  }
  return key;
}

export function columnOf(key: Long): Int {
  return evenBits(toInt(key)) | (evenBits(toInt(key >> 16)) << 8);
}

/** Closes up a word's even bits: into pairs, then fours, then a byte. */
function evenBits(word: Int): Int {
  let bits: Int = word & 0x5555;
  bits = (bits | (bits >> 1)) & 0x3333;
  bits = (bits | (bits >> 2)) & 0x0f0f;
  return (bits | (bits >> 4)) & 0xff;
}

export function rowOf(key: Long): Int {
  return columnOf(key >> 1);
}

/** Filling the other axis's bits with ones lets the carry pass through them. */
export function eastOf(key: Long): Long {
  return (((key | Y_BITS) + 1) & X_BITS) | (key & Y_BITS);
}

export function southOf(key: Long): Long {
  return (((key | X_BITS) + 1) & Y_BITS) | (key & X_BITS);
}

/** A quadrant of level L has a side of 2^L cells, and so 4^L keys. */
export function keysInLevel(level: Int): Long {
  return toLong(1) << (level + level);
}

/** The level of the largest quadrant that begins at `first` and ends by `last`. */
export function leafLevel(first: Long, last: Long): Int {
  let level: Int = 0;
  for (let span: Long = 3; (first & span) === 0 && first + span <= last; span = (span << 2) | 3) {
    level++;
  }
  return level;
}
