// The 8600's frame buffer. Documented (Cebrian, Mower and Mark 1985): four banks of 64 KB, each with
// three bit planes, giving two interlaced 640 x 240 fields of six planes.
// Reconstructed: bank = 2 x field + plane group; a bank's planes lie one after another, 80 bytes a
// line; bit 0 is leftmost, as in the 8510/a's own display. The last 7,936 bytes of a bank are unused.

export const SCREEN_WIDTH = 640;
export const SCREEN_HEIGHT = 480;
export const PLANES = 6;
export const ALL_PLANES = (1 << PLANES) - 1;
export const UPPER_PLANES = 0b111000;

const BANKS = 4;
const BANK_BYTES = 0x10000;
const PLANES_IN_BANK = 3;
const LINE_BYTES = SCREEN_WIDTH / 8;
const PLANE_BYTES = (LINE_BYTES * SCREEN_HEIGHT) / 2;

/** Where each plane of the even field starts. */
const PLANE_STARTS = Int32Array.from(
  { length: PLANES },
  (_, plane) =>
    Math.floor(plane / PLANES_IN_BANK) * BANK_BYTES + (plane % PLANES_IN_BANK) * PLANE_BYTES,
);

const lineStart = (y: number): number => (y & 1) * 2 * BANK_BYTES + (y >> 1) * LINE_BYTES;

/** Moves each of four bits to the bottom of a byte of its own. */
const spread = (nibble: number): number => Math.imul(nibble, 0x204081) & 0x01010101;

/** Coordinates must lie on the screen. A colour from 0 up replaces; a negative one ORs in. */
export class FrameBuffer {
  /** The four banks, end to end. */
  readonly bytes = new Uint8Array(BANKS * BANK_BYTES);

  /** Columns `left` to `right` of one line, both included. */
  paintSpan(left: number, right: number, y: number, colour: number): void {
    const first = lineStart(y) + (left >> 3);
    const last = lineStart(y) + (right >> 3);
    const fromLeft = 0xff << (left & 7);
    const toRight = 0xff >> (7 - (right & 7));
    if (first === last) return this.#paintByte(first, fromLeft & toRight, colour);
    this.#paintByte(first, fromLeft, colour);
    for (let at = first + 1; at < last; at++) this.#paintByte(at, 0xff, colour);
    this.#paintByte(last, toRight, colour);
  }

  paintDot(x: number, y: number, colour: number): void {
    this.#paintByte(lineStart(y) + (x >> 3), 1 << (x & 7), colour);
  }

  readDot(x: number, y: number): number {
    const at = lineStart(y) + (x >> 3);
    let index = 0;
    for (let plane = 0; plane < PLANES; plane++) {
      index |= ((this.bytes[PLANE_STARTS[plane] + at] >> (x & 7)) & 1) << plane;
    }
    return index;
  }

  clear(planeMask: number): void {
    PLANE_STARTS.forEach((start, plane) => {
      if (!((planeMask >> plane) & 1)) return;
      for (const field of [lineStart(0), lineStart(1)]) {
        this.bytes.fill(0, start + field, start + field + PLANE_BYTES);
      }
    });
  }

  /** Every pixel's index, row by row, with the two fields interlaced. */
  scan(): Uint8Array {
    const { bytes } = this;
    const indices = new Uint8Array(SCREEN_WIDTH * SCREEN_HEIGHT);
    const output = new DataView(indices.buffer);
    for (let y = 0, pixel = 0; y < SCREEN_HEIGHT; y++) {
      for (let at = lineStart(y), end = at + LINE_BYTES; at < end; at++, pixel += 8) {
        let leftFour = 0;
        let rightFour = 0;
        for (let plane = 0; plane < PLANES; plane++) {
          const byte = bytes[PLANE_STARTS[plane] + at];
          leftFour |= spread(byte & 15) << plane;
          rightFour |= spread(byte >> 4) << plane;
        }
        output.setUint32(pixel, leftFour, true);
        output.setUint32(pixel + 4, rightFour, true);
      }
    }
    return indices;
  }

  #paintByte(at: number, pixels: number, colour: number): void {
    const { bytes } = this;
    const ones = Math.abs(colour);
    const kept = colour < 0 ? 0xff : ~pixels;
    for (let plane = 0; plane < PLANES; plane++) {
      const address = PLANE_STARTS[plane] + at;
      bytes[address] = (bytes[address] & kept) | (pixels & -((ones >> plane) & 1));
    }
  }
}
