// PNG files. Reading is pngjs's work. Writing one kind is short, and pngjs takes 40 ms longer.
import { createRequire } from "node:module";
import type * as Pngjs from "pngjs";
import { InputError } from "../../common/input-error.ts";
import type { Picture, RgbaImage } from "../../hardware/colour/picture.ts";

const MAGIC = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
/** Every PNG goes on with the length and the name of its header. */
const SIGNATURE = Buffer.concat([MAGIC, Buffer.from("\0\0\0\rIHDR")]);
const MOST_PIXELS = 1 << 24;
const RGB = 2;
/** On a map, zlib's usual 6 takes three times as long to save a tenth. */
const LEVEL = 4;

// These are loaded on first use, so that commands start quickly.
const pngjs = (): typeof Pngjs.PNG => (createRequire(import.meta.url)("pngjs") as typeof Pngjs).PNG;
const zlib = (): typeof import("node:zlib") => process.getBuiltinModule("node:zlib");

/** 8-bit RGB. With so few colours, unfiltered rows are both the smallest and the quickest. */
export function encodePng({ width, height, indices, colours }: Picture): Uint8Array {
  const table = new Uint8Array(3 * 256);
  table.set(colours.slice(0, 256).flat());
  // Each row begins with the number of its filter, 0.
  const stride = 1 + 3 * width;
  const rows = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) {
    spellRow(indices.subarray(y * width, (y + 1) * width), table, rows.subarray(y * stride + 1));
  }
  const header = Buffer.concat([long(width), long(height), Uint8Array.of(8, RGB, 0, 0, 0)]);
  return Buffer.concat([
    MAGIC,
    chunk("IHDR", header),
    chunk("IDAT", zlib().deflateSync(rows, { level: LEVEL })),
    chunk("IEND", new Uint8Array(0)),
  ]);
}

function spellRow(indices: Uint8Array, table: Uint8Array, rgb: Uint8Array): void {
  for (let x = 0, to = 0; x < indices.length; x++, to += 3) {
    const from = 3 * indices[x];
    rgb[to] = table[from];
    rgb[to + 1] = table[from + 1];
    rgb[to + 2] = table[from + 2];
  }
}

function chunk(name: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(name), data]);
  return Buffer.concat([long(data.length), body, long(zlib().crc32(body))]);
}

function long(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

/** Any kind of PNG. `name` is what error messages call the file. */
export function decodePng(bytes: Uint8Array, name: string): RgbaImage {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!file.subarray(0, SIGNATURE.length).equals(SIGNATURE)) {
    throw new InputError(`${name} is not a PNG file`);
  }
  try {
    const [width, height] = [0, 4].map((at) => file.readUInt32BE(SIGNATURE.length + at));
    if (width * height > MOST_PIXELS) {
      throw new InputError(`${name} is ${width} x ${height} pixels, far larger than the screen`);
    }
    return { width, height, data: pngjs().sync.read(file).data };
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${name} is damaged or cut short`);
  }
}
