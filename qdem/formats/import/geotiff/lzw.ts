// TIFF's LZW. A string is kept as its place in the output, and copied from there four bytes at a
// time, which makes this many times as fast as the geotiff package's decoder.
import { joinBytes, viewOf } from "../../../data/bytes.ts";

const CLEAR = 256;
const FIRST_STRING = 258;
const FEWEST_BITS = 9;
const MOST_BITS = 12;
const CODES = 1 << MOST_BITS;

/**
 * Each code that is read defines a string: its own output, and the first byte of the next code's.
 * So string n runs from `starts[n]` to `starts[n + 1]`. Once the table is full, the last is scratch.
 */
const starts = new Int32Array(CODES + 2);

/** Stops when `output` is full, and gives the part of it that was filled. */
export function decodeLzw(input: Uint8Array, output: Uint8Array): Uint8Array {
  const source = viewOf(input.length < 4 ? joinBytes([input, new Uint8Array(4)]) : input);
  const target = viewOf(output);
  const lastWord = source.byteLength - 4;
  const inputBits = 8 * input.length;
  const size = output.length;
  let nextString = FIRST_STRING;
  let codeBits = FEWEST_BITS;
  let bit = 0;
  let written = 0;
  while (written < size && bit + codeBits <= inputBits) {
    const at = Math.min(bit >>> 3, lastWord);
    const code = (source.getInt32(at) << (bit - 8 * at)) >>> (32 - codeBits);
    bit += codeBits;
    starts[nextString] = written;
    if (code < CLEAR) {
      output[written++] = code;
    } else if (code >= FIRST_STRING && code < nextString) {
      let from = starts[code];
      const end = Math.min(written + starts[code + 1] + 1 - from, size);
      if (written - from >= 4 && end + 3 <= size) {
        for (; written < end; written += 4, from += 4) {
          target.setInt32(written, target.getInt32(from, true), true);
        }
        written = end;
      }
      while (written < end) output[written++] = output[from++];
    } else if (code === CLEAR) {
      nextString = FIRST_STRING;
      codeBits = FEWEST_BITS;
      continue;
    } else {
      break; // The end code, or damage.
    }
    if (nextString <= CODES) nextString++;
    if (nextString === 1 << codeBits && codeBits < MOST_BITS) codeBits++;
  }
  return output.subarray(0, written);
}
