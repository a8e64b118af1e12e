// TIFF's LZW. A string is kept as its place in the output, and copied from there in whole words.
// This decoder is several times as fast as the geotiff package's.
// The 256 single bytes lie before the output, so they are copied like any other string: in heights,
// a test for them would go either way at random. The geotiff package's decoder is far slower.
import { joinBytes, viewOf } from "../../../data/bytes.ts";

const CLEAR = 256;
const END = 257;
const FIRST_STRING = 258;
const FEWEST_BITS = 9;
const MOST_BITS = 12;
const CODES = 1 << MOST_BITS;
/** The output begins after the single bytes. */
const OUTPUT = 256;
/** A copy may run past the end by the longest string and a word. */
const OVERRUN = CODES + 4;

// Each code that is read defines a string: its own output, and the first byte of the next code's.
// Once the table is full, the last entry is scratch.
const starts = Int32Array.from({ length: CODES + 1 }, (_, code) => code);
const lengths = new Int32Array(CODES + 1).fill(1);

/** The decoder stops when it has as many bytes as `block`, and lends them until its next call. */
export function lzwDecoder(): (input: Uint8Array, block: Uint8Array) => Uint8Array {
  let room = new Uint8Array(0);
  return (input, { length: size }) => {
    if (room.length < OUTPUT + size + OVERRUN) {
      room = new Uint8Array(OUTPUT + size + OVERRUN);
      for (let byte = 0; byte < OUTPUT; byte++) room[byte] = byte;
    }
    const source = viewOf(input.length < 4 ? joinBytes([input, new Uint8Array(4)]) : input);
    const end = decode(source, 8 * input.length, viewOf(room), OUTPUT + size);
    return room.subarray(OUTPUT, Math.min(end, OUTPUT + size));
  };
}

/** Gives the place in `room` where the output ends. */
function decode(source: DataView, inputBits: number, room: DataView, end: number): number {
  const lastWord = source.byteLength - 4;
  let nextString = FIRST_STRING;
  let codeBits = FEWEST_BITS;
  let bit = 0;
  let written = OUTPUT;
  while (written < end && bit + codeBits <= inputBits) {
    const at = Math.min(bit >>> 3, lastWord);
    const code = (source.getInt32(at) << (bit - 8 * at)) >>> (32 - codeBits);
    bit += codeBits;
    if (code === CLEAR) {
      nextString = FIRST_STRING;
      codeBits = FEWEST_BITS;
      continue;
    }
    if (code === END || code >= nextString) break;

    const from = starts[code];
    const length = lengths[code];
    room.setInt32(written, room.getInt32(from, true), true);
    for (let i = 4; i < length; i += 4) {
      room.setInt32(written + i, room.getInt32(from + i, true), true);
    }
    // The newest string ends with its own first byte, which was not yet there to copy.
    if (code === nextString - 1) room.setUint8(written + length - 1, room.getUint8(from));
    starts[nextString] = written;
    lengths[nextString] = length + 1;
    written += length;
    if (nextString < CODES) nextString++;
    if (nextString === 1 << codeBits && codeBits < MOST_BITS) codeBits++;
  }
  return written;
}
