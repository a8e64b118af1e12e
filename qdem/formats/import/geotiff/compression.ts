// Unpacks one strip or tile of a TIFF image. Deflate, Zstandard and LERC come from packages.
import { SAMPLE_FORMAT, TAG } from "../../coordinates/geotiff-codes.ts";
import { bytesOf, viewOf } from "../../../data/bytes.ts";
import type { Unpack } from "../../../data/source-file.ts";
import { refuseWithGdal } from "../other-formats.ts";
import { refuseDamage } from "../raster.ts";
import type { Directory } from "./directory.ts";
import { lzwDecoder } from "./lzw.ts";

/** May use `room`, which is as long as a whole block. The result is lent until the next call. */
type Decode = (packed: Uint8Array, room: Uint8Array) => Uint8Array;

export interface Codec {
  /** Absent if the blocks are not compressed. */
  readonly decode?: Decode;
  /** No sound block grows more than this many times. */
  readonly greatestRatio: number;
}

const METHOD = {
  none: 1,
  lzw: 5,
  deflate: 8,
  packBits: 32773,
  oldDeflate: 32946,
  lerc: 34887,
  zstandard: 50000,
};
const OTHER_NAMES = new Map([
  [3, "CCITT"],
  [4, "CCITT"],
  [7, "JPEG"],
  [34925, "LZMA"],
  [50001, "WebP"],
  [50002, "JPEG XL"],
]);
const ADLER_MODULUS = 65_521;
/** The most bytes whose sums still fit 31 bits. */
const ADLER_RUN = 3800;

export async function codecOf(image: Directory): Promise<Codec> {
  if (image.code(TAG.fillOrder, [1, 2]) !== 1) {
    refuseWithGdal(image.file, "has the bits of each byte in reverse order", "grid");
  }
  const method = image.number(TAG.compression, METHOD.none);
  switch (method) {
    case METHOD.none:
      return { greatestRatio: 1 };
    case METHOD.lzw:
      return { decode: lzwDecoder(), greatestRatio: 2600 };
    case METHOD.deflate:
    case METHOD.oldDeflate:
      return { decode: await deflateDecoder(image), greatestRatio: 1040 };
    case METHOD.packBits:
      return { decode: decodePackBits, greatestRatio: 64 };
    case METHOD.zstandard:
      return { decode: await zstandardDecoder(), greatestRatio: Infinity };
    case METHOD.lerc:
      return { decode: await lercDecoder(image), greatestRatio: Infinity };
    default: {
      const name = OTHER_NAMES.get(method) ?? `method ${method}`;
      return refuseWithGdal(image.file, `is compressed with ${name}`, "blocks");
    }
  }
}

/** Reads and decodes the blocks of an image, each into the memory of the last. */
export function blockUnpacker(image: Directory, decode: Decode, size: number): Unpack {
  let packed = new Uint8Array(0);
  let room: Uint8Array | undefined;
  return ({ at, length }) => {
    if (packed.length < length) packed = new Uint8Array(length);
    return decode(image.bytes(at, length, packed), (room ??= new Uint8Array(size)));
  };
}

/** fflate does not test the checksum that ends a zlib stream. */
async function deflateDecoder(image: Directory): Promise<Decode> {
  const { unzlibSync } = await import("fflate");
  const checksumHolds = (packed: Uint8Array, block: Uint8Array): boolean => {
    const [view, sum] = [viewOf(packed), adler32(block)];
    // Some writers pad a block, so the checksum may not be its last four bytes.
    for (let at = packed.length - 4; at > 0; at--) if (view.getUint32(at) === sum) return true;
    return false;
  };
  return (packed, out) => {
    const sound = image.file.inflate?.(packed, out.length);
    if (sound) return sound;
    const block = unzlibSync(packed, { out });
    if (checksumHolds(packed, block)) return block;
    // Others pack more than the block needs, which `out` has no room for.
    const longer = block.length === out.length ? unzlibSync(packed) : block;
    if (checksumHolds(packed, longer)) return longer;
    return refuseDamage(image.file, "is damaged: the checksum of a block fails");
  };
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length;) {
    for (const end = Math.min(at + ADLER_RUN, bytes.length); at < end; at++) {
      low = (low + bytes[at]) | 0;
      high = (high + low) | 0;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return high * 0x10000 + low;
}

/** A count from 0 to 127 comes before that many bytes and one more; a negative one repeats a byte. */
function decodePackBits(packed: Uint8Array, room: Uint8Array): Uint8Array {
  let written = 0;
  for (let at = 0; at + 1 < packed.length && written < room.length;) {
    const count = (packed[at++] << 24) >> 24;
    if (count >= 0) {
      const bytes = packed.subarray(at, at + Math.min(count + 1, room.length - written));
      room.set(bytes, written);
      written += bytes.length;
      at += count + 1;
    } else if (count !== -128) room.fill(packed[at++], written, (written += 1 - count));
  }
  return room.subarray(0, written);
}

async function zstandardDecoder(): Promise<Decode> {
  const zstandard = new (await import("zstddec")).ZSTDDecoder();
  await zstandard.init();
  return (packed, room) => zstandard.decode(packed, room.length);
}

/** LERC keeps a mask of the pixels that have no value. As in GDAL, floats there are NaN. */
async function lercDecoder(image: Directory): Promise<Decode> {
  const { default: lerc } = await import("lerc");
  const wrapping = image.numbers(TAG.lercParameters).at(1) ?? 0;
  if (wrapping > 2) image.refuseCode("LERC wrapping", wrapping);
  let unwrap: Decode | undefined;
  if (wrapping) unwrap = await (wrapping === 1 ? deflateDecoder(image) : zstandardDecoder());
  let spare: Uint8Array | undefined;
  return (packed, room) => {
    // Data that LERC cannot shrink grows a little.
    const blob = unwrap?.(packed, (spare ??= new Uint8Array(2 * room.length + 1024))) ?? packed;
    const { width, pixels, mask } = lerc.decode(new Uint8Array(blob).buffer, {
      returnPixelInterleavedDims: true,
    });
    const [values] = pixels;
    const isFloat = values instanceof Float32Array || values instanceof Float64Array;
    if (
      width !== image.number(TAG.tileWidth, image.number(TAG.width, 0)) ||
      8 * values.BYTES_PER_ELEMENT !== image.number(TAG.bitsPerSample, 1) ||
      isFloat !== (image.number(TAG.sampleFormat, 0) === SAMPLE_FORMAT.float)
    ) {
      refuseDamage(image.file, "is damaged: its directory does not describe its LERC blocks");
    }
    if (mask && isFloat) {
      const depth = values.length / mask.length;
      for (let pixel = 0; pixel < mask.length; pixel++) {
        if (mask[pixel] === 0) values.fill(NaN, pixel * depth, (pixel + 1) * depth);
      }
    }
    return bytesOf(values);
  };
}
