// TIFF's LZW. A string is kept as its place in the output, which makes this several times as fast
// as the geotiff package's decoder.

const CLEAR = 256;
const END = 257;
const FIRST_STRING = 258;
const FEWEST_BITS = 9;
const MOST_BITS = 12;

/** Stops when `output` is full, and gives the part of it that was filled. */
export function decodeLzw(input: Uint8Array, output: Uint8Array): Uint8Array {
  const starts = new Int32Array(1 << MOST_BITS);
  const lengths = new Int32Array(1 << MOST_BITS);
  let nextCode = FIRST_STRING;
  let codeBits = FEWEST_BITS;
  let bits = 0;
  let bitCount = 0;
  let read = 0;
  let written = 0;
  let lastLength = 0;
  while (written < output.length) {
    while (bitCount < codeBits && read < input.length) {
      bits = (bits << 8) | input[read++];
      bitCount += 8;
    }
    if (bitCount < codeBits) break;
    bitCount -= codeBits;
    const code = (bits >>> bitCount) & ((1 << codeBits) - 1);
    if (code === CLEAR) {
      nextCode = FIRST_STRING;
      codeBits = FEWEST_BITS;
      lastLength = 0;
      continue;
    }
    if (lastLength > 0 && nextCode < starts.length) {
      starts[nextCode] = written - lastLength;
      lengths[nextCode++] = lastLength + 1;
      if (nextCode + 1 === 1 << codeBits && codeBits < MOST_BITS) codeBits++;
    }
    if (code === END || code >= nextCode) break;
    if (code < CLEAR) {
      output[written++] = code;
      lastLength = 1;
    } else {
      lastLength = Math.min(lengths[code], output.length - written);
      for (let from = starts[code], end = written + lastLength; written < end;) {
        output[written++] = output[from++];
      }
    }
  }
  return output.subarray(0, written);
}
