// Unpacks one strip or tile of a TIFF image.
import { TAG } from "../../coordinates/geotiff-codes.ts";
import { refuse } from "../raster.ts";
import type { Directory } from "./directory.ts";
import { decodeLzw } from "./lzw.ts";

export interface Codec {
  /** May use `room`, which is as long as the result should be. The result is the caller's to change. */
  readonly decode: (packed: Uint8Array, room: Uint8Array) => Uint8Array | Promise<Uint8Array>;
  /** No sound block grows more than this many times. */
  readonly greatestRatio: number;
}

const NONE = 1;
const LZW = 5;
const DEFLATE = [8, 32946];
/** PackBits, LERC and Zstandard. */
const LEFT_TO_PACKAGE = [32773, 34887, 50000];
const OTHER_NAMES = new Map([
  [7, "JPEG"],
  [34925, "LZMA"],
  [50001, "WebP"],
]);

export async function codecOf(image: Directory): Promise<Codec> {
  const method = image.number(TAG.compression, NONE);
  if (method === NONE) {
    const decode: Codec["decode"] = (packed, room) => {
      room.set(packed.subarray(0, room.length));
      return room.subarray(0, packed.length);
    };
    return { decode, greatestRatio: 1 };
  }
  if (method === LZW) return { decode: decodeLzw, greatestRatio: 2600 };
  if (DEFLATE.includes(method)) {
    const { unzlibSync } = await import("fflate");
    return { decode: (packed, out) => unzlibSync(packed, { out }), greatestRatio: 1040 };
  }
  if (!LEFT_TO_PACKAGE.includes(method)) {
    const name = OTHER_NAMES.get(method) ?? `method ${method}`;
    refuse(image.file, `is compressed with ${name}: save it with LZW, Deflate or Zstandard`);
  }
  const { getDecoder } = await import("geotiff");
  const parameters = {
    tileWidth: image.number(TAG.tileWidth, image.number(TAG.width, 0)),
    tileHeight: image.number(TAG.tileHeight, image.number(TAG.rowsPerStrip, 0)),
    planarConfiguration: image.number(TAG.planarConfiguration, 1),
    bitsPerSample: image.number(TAG.bitsPerSample, 1),
    predictor: 1,
    LercParameters: image.numbers(TAG.lercParameters),
  };
  const decoder = await getDecoder(method, parameters);
  return {
    decode: async (packed) =>
      new Uint8Array(await decoder.decodeBlock(new Uint8Array(packed).buffer)),
    greatestRatio: Infinity,
  };
}
