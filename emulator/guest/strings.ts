// Reads a string's bytes, for the library's own use. The compiler has its own version built in.
import type { Int } from "./numbers.ts";

/** A byte of the text's UTF-8, or the 0 that follows the last. */
export function byteAt(text: string, index: Int): Int {
  return new TextEncoder().encode(text).at(index) ?? 0;
}
