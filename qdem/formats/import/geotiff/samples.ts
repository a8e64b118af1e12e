// Turns the bytes of a strip or tile into numbers: byte order, predictor and sample type.
import { SAMPLE_FORMAT, TAG } from "../../coordinates/geotiff-codes.ts";
import { refuse } from "../raster.ts";
import type { Directory } from "./directory.ts";

/** Any typed array of numbers. */
export interface Samples extends Iterable<number> {
  readonly length: number;
  [index: number]: number;
  subarray(start: number, end: number): Samples;
}

type View = new (buffer: ArrayBufferLike, at: number, count: number) => Samples;

export interface SampleCoding {
  readonly bits: number;
  readonly isFloat: boolean;
  /** True only of integers. */
  readonly isSigned: boolean;
  /** `block` is changed. A row has `rowSamples` samples, `stride` of them to a pixel. */
  readonly decode: (block: Uint8Array, rowSamples: number, stride: number) => Samples;
}

const DIFFERENCES = 2;
const FLOAT_DIFFERENCES = 3;
/** LZW, Deflate and Zstandard. With other compressions, GDAL passes the predictor over. */
const PREDICTED_METHODS = [5, 8, 32946, 50000];
const { unsigned, signed, float } = SAMPLE_FORMAT;
const ARRAYS: Partial<Record<string, View>> = {
  [`${unsigned}/8`]: Uint8Array,
  [`${unsigned}/16`]: Uint16Array,
  [`${unsigned}/32`]: Uint32Array,
  [`${signed}/8`]: Int8Array,
  [`${signed}/16`]: Int16Array,
  [`${signed}/32`]: Int32Array,
  [`${float}/16`]: Uint16Array,
  [`${float}/32`]: Float32Array,
  [`${float}/64`]: Float64Array,
};

export function sampleCodingOf(image: Directory): SampleCoding {
  const bits = image.number(TAG.bitsPerSample, 1);
  const format = image.number(TAG.sampleFormat, unsigned);
  const isPredicted = PREDICTED_METHODS.includes(image.number(TAG.compression, 1));
  const predictor = isPredicted
    ? image.code(TAG.predictor, [1, DIFFERENCES, FLOAT_DIFFERENCES])
    : 1;
  const isFloat = format === float;
  const isSigned = format === signed;
  const isLong = bits === 64 && (format === signed || format === unsigned);
  const type = ARRAYS[`${format}/${bits}`];
  if (predictor === FLOAT_DIFFERENCES ? !isFloat : predictor === DIFFERENCES && !type && !isLong) {
    image.refuseField(TAG.predictor, `is ${predictor}, which does not suit its samples`);
  }
  if (!type && !isLong) {
    if (format === unsigned && Number.isInteger(bits) && bits > 0 && bits < 32) {
      return {
        bits,
        isFloat,
        isSigned,
        decode: (block, rowSamples) => unpackBits(block, rowSamples, bits),
      };
    }
    refuse(image.file, `has ${bits}-bit samples of a kind that QDEM does not read`);
  }
  const size = bits / 8;
  const decode: SampleCoding["decode"] = (block, rowSamples, stride) => {
    const place = [block.buffer, block.byteOffset, block.length / size] as const;
    if (predictor === FLOAT_DIFFERENCES) undoFloatDifferences(block, rowSamples, stride, size);
    else if (!image.isLittleEndian) reverseBytes(block, size);
    if (predictor === DIFFERENCES) {
      if (bits === 64) addUpLongs(new BigUint64Array(...place), rowSamples, stride);
      else addUp(new (ARRAYS[`${unsigned}/${bits}`] ?? Uint8Array)(...place), rowSamples, stride);
    }
    if (!type) return Float64Array.from(new BigInt64Array(...place), Number);
    const samples = new type(...place);
    return isFloat && bits === 16 ? Float32Array.from(samples, fromHalf) : samples;
  };
  return { bits, isFloat, isSigned, decode };
}

function reverseBytes(block: Uint8Array, size: number): void {
  for (let at = 0; at < block.length; at += size) {
    for (let low = at, high = at + size - 1; low < high; low++, high--) {
      const byte = block[low];
      block[low] = block[high];
      block[high] = byte;
    }
  }
}

function addUp(samples: Samples, rowLength: number, stride: number): void {
  for (let row = 0; row < samples.length; row += rowLength) {
    for (let first = row; first < row + stride; first++) {
      for (let i = first, sum = 0; i < row + rowLength; i += stride) {
        samples[i] = sum = (sum + samples[i]) | 0;
      }
    }
  }
}

function addUpLongs(samples: BigUint64Array, rowLength: number, stride: number): void {
  for (let i = 0; i < samples.length; i++) {
    if (i % rowLength >= stride) samples[i] += samples[i - stride];
  }
}

/** Each row holds the highest bytes of all its samples, then the next highest, as differences. */
function undoFloatDifferences(
  block: Uint8Array,
  rowSamples: number,
  stride: number,
  size: number,
): void {
  const planes = new Uint8Array(rowSamples * size);
  for (let start = 0; start < block.length; start += planes.length) {
    const row = block.subarray(start, start + planes.length);
    planes.set(row);
    if (size === 4 && stride === 1) {
      joinFloatPlanes(planes, new Int32Array(row.buffer, row.byteOffset, rowSamples));
      continue;
    }
    for (let band = 0; band < stride; band++) {
      let sum = 0;
      for (let byte = size - 1, from = band; byte >= 0; byte--) {
        for (let to = band * size + byte; to < row.length; to += stride * size, from += stride) {
          row[to] = sum = (sum + planes[from]) & 0xff;
        }
      }
    }
  }
}

/** The usual case, a word at a time. Each plane's sum begins with the total of those before it. */
function joinFloatPlanes(planes: Uint8Array, words: Int32Array): void {
  const count = words.length;
  let first = 0;
  let second = 0;
  let third = 0;
  for (let i = 0; i < count; i++) {
    first = (first + planes[i]) | 0;
    second = (second + planes[count + i]) | 0;
    third = (third + planes[2 * count + i]) | 0;
  }
  let fourth = (first + second + third) | 0;
  third = (first + second) | 0;
  second = first;
  first = 0;
  for (let i = 0; i < count; i++) {
    first = (first + planes[i]) | 0;
    second = (second + planes[count + i]) & 0xff;
    third = (third + planes[2 * count + i]) & 0xff;
    fourth = (fourth + planes[3 * count + i]) & 0xff;
    words[i] = (first << 24) | (second << 16) | (third << 8) | fourth;
  }
}

/** Highest bit first, and each row starts a new byte. */
function unpackBits(block: Uint8Array, rowSamples: number, bits: number): Uint32Array {
  const rowBytes = Math.ceil((rowSamples * bits) / 8);
  return new Uint32Array((block.length / rowBytes) * rowSamples).map((_, i) => {
    const row = Math.floor(i / rowSamples) * rowBytes;
    let sample = 0;
    for (let bit = (i % rowSamples) * bits, end = bit + bits; bit < end; bit++) {
      sample = (sample << 1) | ((block[row + (bit >> 3)] >> (7 - (bit & 7))) & 1);
    }
    return sample;
  });
}

/** IEEE 754 half precision: a sign, five bits of exponent and ten of fraction. */
function fromHalf(half: number): number {
  const exponent = (half >> 10) & 31;
  const fraction = (half & 1023) / 1024;
  if (exponent === 31) return NaN;
  const size = exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return half >> 15 ? -size : size;
}
