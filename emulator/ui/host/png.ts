// PNG files, through pngjs. It is loaded on first use, so that commands start quickly.
import { createRequire } from "node:module";
import type * as Pngjs from "pngjs";
import { InputError } from "../../common/input-error.ts";
import { toRgba, type Picture, type RgbaImage } from "../../hardware/colour/picture.ts";

const MAGIC = "\x89PNG\r\n\x1a\n";
/** Every PNG goes on with the length and the name of its header. */
const SIGNATURE = Buffer.from(`${MAGIC}\0\0\0\rIHDR`, "latin1");
/** A chunk has a length, a name and a checksum besides its data. */
const CHUNK_FRAME_BYTES = 12;
const MOST_PIXELS = 1 << 24;
const RGB = 2;

const pngjs = (): typeof Pngjs.PNG => (createRequire(import.meta.url)("pngjs") as typeof Pngjs).PNG;

/** 8-bit RGB. With so few colours, unfiltered rows and plain deflate are the smallest. */
export function encodePng(picture: Picture): Uint8Array {
  const { width, height, data: rgba } = toRgba(picture);
  const data = Buffer.alloc(3 * width * height);
  for (let from = 0, to = 0; to < data.length; from += 4, to += 3) {
    data[to] = rgba[from];
    data[to + 1] = rgba[from + 1];
    data[to + 2] = rgba[from + 2];
  }
  const PNG = pngjs();
  return PNG.sync.write(Object.assign(new PNG(), { width, height, data }), {
    colorType: RGB,
    inputColorType: RGB,
    inputHasAlpha: false,
    filterType: 0,
    deflateStrategy: 0,
    deflateLevel: 4,
  });
}

export const isPng = (bytes: Uint8Array): boolean =>
  SIGNATURE.equals(bytes.subarray(0, SIGNATURE.length));

/** Any kind of PNG. `name` is what error messages call the file. */
export function decodePng(bytes: Uint8Array, name: string): RgbaImage {
  if (!isPng(bytes)) throw new InputError(`${name} is not a PNG file`);
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    const [width, height] = [0, 4].map((at) => file.readUInt32BE(SIGNATURE.length + at));
    if (width * height > MOST_PIXELS) {
      throw new InputError(`${name} is ${width} x ${height} pixels, far larger than the screen`);
    }
    return { width, height, data: pngjs().sync.read(throughLastChunk(file)).data };
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${name} is damaged or cut short`);
  }
}

/** Viewers ignore whatever follows the IEND chunk, and pngjs refuses it. */
function throughLastChunk(file: Buffer): Buffer {
  for (let at = MAGIC.length; ;) {
    const end = at + CHUNK_FRAME_BYTES + file.readUInt32BE(at);
    if (file.toString("latin1", at + 4, at + 8) === "IEND") return file.subarray(0, end);
    at = end;
  }
}
