// Gathers one band of a TIFF image from its strips or tiles.
import { TAG } from "../../coordinates/geotiff-codes.ts";
import { MAX_SIDE } from "../../../data/frame.ts";
import { asFloats } from "../../../data/grid.ts";
import type { Observer } from "../../../data/source-file.ts";
import { checkSize, HUGE, refuse, refusingFailure, type Raster } from "../raster.ts";
import { mayHoldVoids } from "../unmarked-voids.ts";
import { codecOf } from "./compression.ts";
import type { Directory } from "./directory.ts";
import { sampleCodingOf, type Samples } from "./samples.ts";

export interface BandReading {
  /** Counted from 0. */
  readonly sample: number;
  readonly voidMark?: number;
  readonly scale: number;
  readonly offset: number;
}

const SEPARATE_PLANES = 2;
const LARGEST_BLOCK = 2 ** 31;

export async function readBand(
  image: Directory,
  { sample, voidMark, scale, offset }: BandReading,
  observer: Observer,
): Promise<Raster["values"]> {
  const { file } = image;
  const { bits, isFloat, isSigned, decode } = sampleCodingOf(image);
  const codec = await codecOf(image);
  const { width, height, blockWidth, stride, first, rowBytes, blocks } = layoutOf(
    image,
    sample,
    bits,
  );
  for (const { at, length, rows } of blocks) {
    image.checkWithin(at, length);
    if (length > 0 && length * codec.greatestRatio < rows * rowBytes) {
      refuse(
        file,
        `is damaged: it is too short for the ${width} x ${height} cells that it promises`,
      );
    }
  }

  const isNarrow = (bits <= 16 || (isFloat && bits === 32)) && scale === 1 && offset === 0;
  const isWords = isNarrow && isSigned && blocks.every(({ length }) => length > 0);
  const values = new (isWords ? Int16Array : isNarrow ? Float32Array : Float64Array)(
    width * height,
  );
  const mark = isFloat && bits <= 32 ? Math.fround(voidMark ?? NaN) : (voidMark ?? NaN);
  const room = new Uint8Array(blocks[0].storedRows * rowBytes);
  for (const [index, { at, length, left, top, rows, storedRows }] of blocks.entries()) {
    const columns = Math.min(blockWidth, width - left);
    // GDAL leaves out a block that is all voids, or all zeros if voids have no mark.
    let samples: Samples | undefined;
    if (length > 0) {
      const damaged = `is damaged in block ${index + 1} of ${blocks.length}`;
      const block = await refusingFailure(file, damaged, () =>
        codec.decode(file.bytes.subarray(at, at + length), room.subarray(0, storedRows * rowBytes)),
      );
      if (block.length < rows * rowBytes) refuse(file, damaged);
      samples = decode(block.subarray(0, rows * rowBytes), blockWidth * stride, stride);
    }
    for (let row = 0; row < rows; row++) {
      const cell = (top + row) * width + left;
      const line = values.subarray(cell, cell + columns);
      if (samples) copyRow(samples, row * blockWidth * stride + first, stride, line);
      else line.fill(voidMark === undefined ? 0 : NaN);
      if (!isWords) maskVoids(line, mark);
    }
    observer.progress?.("Reading", (index + 1) / blocks.length);
  }
  if (values instanceof Int16Array && mayHoldVoids(values, width, mark)) {
    const floats = asFloats(values);
    for (let cell = 0; cell < floats.length; cell += width)
      maskVoids(floats.subarray(cell, cell + width), mark);
    return floats;
  }
  if (scale !== 1 || offset !== 0) {
    for (let cell = 0; cell < values.length; cell++)
      values[cell] = values[cell] / (1 / scale) + offset;
  }
  return values;
}

function copyRow(samples: Samples, start: number, stride: number, row: Raster["values"]): void {
  if (stride === 1) row.set(samples.subarray(start, start + row.length));
  else for (let x = 0; x < row.length; x++) row[x] = samples[start + x * stride];
}

function maskVoids(row: Raster["values"], voidMark: number): void {
  for (let x = 0; x < row.length; x++) {
    if (row[x] === voidMark || Math.abs(row[x]) >= HUGE) row[x] = NaN;
  }
}

interface Layout {
  readonly width: number;
  readonly height: number;
  readonly blockWidth: number;
  /** The band's samples in a block are every `stride`th from the `first`. */
  readonly stride: number;
  readonly first: number;
  readonly rowBytes: number;
  /** A tile at the edge stores more rows than the image has. */
  readonly blocks: Record<"at" | "length" | "left" | "top" | "rows" | "storedRows", number>[];
}

function layoutOf(image: Directory, sample: number, bits: number): Layout {
  const width = image.number(TAG.width, 0);
  const height = image.number(TAG.height, 0);
  checkSize(image.file, width, height);
  const isTiled = image.number(TAG.tileWidth, 0) > 0;
  const blockWidth = isTiled ? image.number(TAG.tileWidth, 0) : width;
  const blockHeight = isTiled
    ? image.number(TAG.tileHeight, 0)
    : Math.min(image.number(TAG.rowsPerStrip, 0) || height, height);
  const isPlanar = image.number(TAG.planarConfiguration, 1) === SEPARATE_PLANES;
  const stride = isPlanar ? 1 : image.number(TAG.samplesPerPixel, 1);
  const rowBytes = Math.ceil((blockWidth * stride * bits) / 8);
  const across = Math.ceil(width / blockWidth);
  const count = across * Math.ceil(height / blockHeight);
  const skipped = isPlanar ? sample * count : 0;
  const list = (tileTag: number, stripTag: number): Float64Array =>
    image
      .numbers(image.numbers(tileTag).length > 0 ? tileTag : stripTag)
      .subarray(skipped, skipped + count);
  const offsets = list(TAG.tileOffsets, TAG.stripOffsets);
  const lengths = list(TAG.tileLengths, TAG.stripLengths);
  const isSound =
    [blockWidth, blockHeight, stride].every((n) => Number.isInteger(n) && n > 0 && n <= MAX_SIDE) &&
    rowBytes * blockHeight <= LARGEST_BLOCK &&
    offsets.length === count &&
    lengths.length === count;
  if (!isSound)
    refuse(image.file, `is damaged: its blocks do not make up ${width} x ${height} cells`);
  const blocks = Array.from(offsets, (at, i) => {
    const top = Math.floor(i / across) * blockHeight;
    const rows = Math.min(blockHeight, height - top);
    const storedRows = isTiled ? blockHeight : rows;
    return { at, length: lengths[i], left: (i % across) * blockWidth, top, rows, storedRows };
  });
  return { width, height, blockWidth, stride, first: isPlanar ? 0 : sample, rowBytes, blocks };
}
