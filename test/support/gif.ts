// Reads a GIF whose frames are all of full size, after the GIF89a specification.

export interface GifFrame {
  readonly milliseconds: number;
  /** "red,green,blue" of each pixel that was asked for, with the earlier frames showing through. */
  readonly colours: string[];
}

export function readGif(file: Uint8Array, places: [x: number, y: number][] = []) {
  const bytes = Buffer.from(file);
  const [width, height] = [bytes.readUInt16LE(6), bytes.readUInt16LE(8)];
  let at = 13;
  const take = (count: number) => bytes.subarray(at, (at += count));
  const table = (flags: number) => (flags & 0x80 ? take(3 << ((flags & 7) + 1)) : undefined);
  const blocks = () => {
    const pieces = [];
    for (let size; (size = bytes[at++]);) pieces.push(take(size));
    return Buffer.concat(pieces);
  };

  const global = table(bytes[10]);
  const offsets = places.map(([x, y]) => y * width + x);
  const frames: GifFrame[] = [];
  let control = Buffer.alloc(4);
  for (let kind; (kind = bytes.readUInt8(at++)) !== 0x3b;) {
    if (kind === 0x21) {
      if (bytes[at++] === 0xf9) control = blocks();
      else blocks();
      continue;
    }
    const palette = table(take(9)[8]) ?? global!;
    const indices = unpack(bytes[at++], blocks(), Math.max(-1, ...offsets) + 1);
    const colours = offsets.map((offset, i) => {
      const index = indices[offset];
      const isClear = control[0] & 1 && index === control[3];
      return isClear
        ? frames.at(-1)!.colours[i]
        : palette.subarray(3 * index, 3 * index + 3).join();
    });
    frames.push({ milliseconds: 10 * control.readUInt16LE(1), colours });
  }
  return { width, height, frames };
}

/** The first `count` indices. A code's string is kept as its place and length in the output. */
function unpack(rootBits: number, data: Buffer, count: number) {
  const clear = 1 << rootBits;
  const output = new Uint8Array(count + 4096);
  const padded = Buffer.concat([data, Buffer.alloc(3)]);
  let strings: [start: number, length: number][] = [];
  for (let bit = 0, end = 0; end < count;) {
    const bits = Math.min(32 - Math.clz32(clear + 1 + strings.length), 12);
    const code = (padded.readUIntLE(bit >> 3, 3) >> (bit & 7)) & ((1 << bits) - 1);
    bit += bits;
    if (code === clear) {
      strings = [];
      continue;
    }
    const begin = end;
    if (code < clear) output[end++] = code;
    else {
      const [start, length] = strings[code - clear - 2];
      for (let i = 0; i < length; i++) output[end++] = output[start + i];
    }
    strings.push([begin, end - begin + 1]);
  }
  return output;
}

/** Where a pixel of the colour screen lies in a film's frame. */
export const onFilm = (x: number, y: number): [number, number] => [516 + x, 12 + y];

/** Each colour that the first pixel takes in turn, and for how many milliseconds. */
export function spells(frames: readonly GifFrame[]) {
  const result: [colour: string, milliseconds: number][] = [];
  for (const { colours, milliseconds } of frames) {
    if (result.at(-1)?.[0] === colours[0]) result.at(-1)![1] += milliseconds;
    else result.push([colours[0], milliseconds]);
  }
  return result;
}
