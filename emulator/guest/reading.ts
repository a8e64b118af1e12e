// Lines from the console or a file, and names from a directory. It is itself in the subset.
import { lseek, read } from "./calls.ts";
import { textOf } from "./native.ts";
import type { Int } from "./numbers.ts";

const LONGEST_LINE = 255;
const LINE_FEED = 10;
const QUESTION_MARK = 63;
const FROM_HERE = 1;
const EINTR = 4;
/** An entry of a V7 directory is an inode number, which is 0 in a free slot, and a name. */
const ENTRY_BYTES = 16;
const NAME_BYTES = 14;

const bytes = new Uint8Array(LONGEST_LINE);

/**
 * The next line with its "\n", or "" at the end or after Ctrl-C. A longer line than 255 bytes comes
 * in pieces, and a zero byte as "?". Nothing is held back, so `read` may follow.
 */
export function readLine(file: Int): string {
  // File 0 may be a terminal or a pipe, which could not take back what was read too soon.
  const most: Int = file === 0 ? 1 : LONGEST_LINE;
  let length: Int = 0;
  while (length < LONGEST_LINE) {
    let count: Int = read(file, bytes, length, Math.min(most, LONGEST_LINE - length));
    if (count === -EINTR) return "";
    if (count <= 0) break;
    while (count-- > 0) {
      if (bytes[length] === 0) bytes[length] = QUESTION_MARK;
      if (bytes[length++] !== LINE_FEED) continue;
      if (count > 0) lseek(file, -count, FROM_HERE);
      return textOf(bytes, 0, length);
    }
  }
  return textOf(bytes, 0, length);
}

/** The next name in an open directory, other than "." and "..", or "" at the end. */
export function readName(directory: Int): string {
  while (read(directory, bytes, 0, ENTRY_BYTES) === ENTRY_BYTES) {
    const name = textOf(bytes, ENTRY_BYTES - NAME_BYTES, NAME_BYTES);
    if ((bytes[0] | bytes[1]) !== 0 && name !== "." && name !== "..") return name;
  }
  return "";
}
