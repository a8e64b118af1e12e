// Reads windows of one band of a TIFF image, from the strips or tiles that they touch.
import { TAG } from "../../coordinates/geotiff-codes.ts";
import { reusing, type Cells } from "../../../data/grid.ts";
import { intersection, type CellReader, type Rectangle } from "../../../data/grid-source.ts";
import type { PackedBlock, SourceFile } from "../../../data/source-file.ts";
import type { Size } from "../../../data/tiles.ts";
import { refuseWithGdal } from "../other-formats.ts";
import { checkSize, refuseDamage, refusingFailure } from "../raster.ts";
import { markVoids } from "../voids.ts";
import { blockUnpacker, codecOf } from "./compression.ts";
import type { Directory } from "./directory.ts";
import { sampleCodingOf, type Samples } from "./samples.ts";

/** Its place is in cells of the image, and may reach past the right edge. */
interface Block extends Rectangle, PackedBlock {
  readonly index: number;
}

const SEPARATE_PLANES = 2;
const LARGEST_BLOCK = 2 ** 31;
/** An uncompressed block is read this many bytes at a time, or a row if that is longer. */
const PLAIN_PIECE = 2 ** 20;

/** `sample` is the band, counted from 0. */
export async function openBand(
  image: Directory,
  sample: number,
  voidMark?: number,
  unpackAhead?: SourceFile["unpackAhead"],
): Promise<CellReader> {
  const { file } = image;
  const { bits, isFloat, isSigned, decode } = sampleCodingOf(image);
  const codec = await codecOf(image);
  const layout = new Layout(image, sample, bits, !codec.decode);
  const { block: size, stride, rowBytes } = layout;
  const rowSamples = size.width * stride;
  const rowsAtOnce = codec.decode
    ? size.height
    : Math.min(size.height, Math.ceil(PLAIN_PIECE / rowBytes));
  const blockBytes = rowsAtOnce * rowBytes;
  const unpack = codec.decode && blockUnpacker(image, codec.decode, blockBytes);
  const ahead = unpack && unpackAhead?.(blockBytes, unpack);
  let room: Uint8Array | undefined;
  let latest: { index: number; samples: Samples } | undefined;

  const check = ({ at, length, height }: Block): void => {
    image.checkWithin(at, length);
    if (length > 0 && length * codec.greatestRatio < height * rowBytes) {
      const cells = `${layout.width} x ${layout.height} cells`;
      refuseDamage(file, `is damaged: it is too short for the ${cells} that it promises`);
    }
    if (blockBytes > LARGEST_BLOCK) {
      refuseWithGdal(file, "has blocks of more than 2 GB", "blocks");
    }
  };

  /** The samples of a block's rows from `top`, which is its first if it is compressed. */
  const samplesOf = (block: Block, top: number, rows: number): Samples => {
    const space = (room ??= new Uint8Array(blockBytes));
    if (!unpack) {
      const plain = image.bytes(block.at + (top - block.y) * rowBytes, rows * rowBytes, space);
      if (plain.buffer !== space.buffer) space.set(plain);
      return decode(space.subarray(0, rows * rowBytes), rowSamples, stride);
    }
    if (latest?.index === block.index) return latest.samples;
    latest = undefined;
    const damaged = `is damaged in block ${block.index + 1} of ${layout.count}`;
    const bytes = refusingFailure(file, damaged, () =>
      ahead ? ahead.take(block, space) : unpack(block),
    );
    // A block may hold rows to spare, but a part of one shows that the width is wrong.
    const isRagged = bytes.length > blockBytes && bytes.length % rowBytes !== 0;
    if (bytes.length < rows * rowBytes || isRagged) refuseDamage(file, damaged);
    const samples = decode(bytes.subarray(0, rows * rowBytes), rowSamples, stride);
    latest = { index: block.index, samples };
    return samples;
  };

  const needsUnpacking = ({ index, length }: Block): boolean =>
    length > 0 && index !== latest?.index;

  const read: CellReader["read"] = (window, progress, spare) => {
    const blocks = layout.blocksUnder(window);
    blocks.forEach(check);
    // Windows mostly come one below another.
    const height = Math.min(2 * window.height, layout.height - window.y);
    ahead?.expect(layout.blocksUnder({ ...window, height }).filter(needsUnpacking));
    const isWords =
      (bits < 16 || (isSigned && bits === 16)) && blocks.every(({ length }) => length > 0);
    const isNarrow = bits <= 16 || (isFloat && bits === 32);
    const Kind = isWords ? Int16Array : isNarrow ? Float32Array : Float64Array;
    const cells = reusing(spare, Kind, window.width * window.height);
    for (const [index, block] of blocks.entries()) {
      const { x, y, width, height } = intersection(block, window) ?? block;
      const lineAt = (row: number): Cells => {
        const start = (row - window.y) * window.width + x - window.x;
        return cells.subarray(start, start + width);
      };
      // GDAL leaves out a block that is all voids, or all zeros if voids have no mark.
      if (block.length === 0) {
        for (let row = y; row < y + height; row++)
          lineAt(row).fill(voidMark === undefined ? 0 : NaN);
      } else {
        for (let top = codec.decode ? block.y : y; top < y + height; top += rowsAtOnce) {
          const rows = codec.decode ? block.height : Math.min(rowsAtOnce, y + height - top);
          const samples = samplesOf(block, top, rows);
          for (let row = Math.max(top, y); row < Math.min(top + rows, y + height); row++) {
            const start = (row - top) * rowSamples + (x - block.x) * stride + layout.first;
            copyRow(samples, start, stride, lineAt(row));
          }
        }
      }
      progress?.((index + 1) / blocks.length);
    }
    return markVoids(cells, voidMark);
  };
  return { block: { width: size.width, height: rowsAtOnce, isPlain: !codec.decode }, read };
}

function copyRow(samples: Samples, start: number, stride: number, row: Cells): void {
  if (stride === 1) row.set(samples.subarray(start, start + row.length));
  else for (let x = 0; x < row.length; x++) row[x] = samples[start + x * stride];
}

/** How one band of an image is cut into blocks, and where they are in the file. */
class Layout {
  readonly width: number;
  readonly height: number;
  readonly block: Size;
  readonly count: number;
  /** The band's samples in a block are every `stride`th from the `first`. */
  readonly stride: number;
  readonly first: number;
  readonly rowBytes: number;
  readonly #across: number;
  readonly #offsets: Float64Array;
  readonly #lengths: Float64Array;

  constructor(image: Directory, sample: number, bits: number, isPlain: boolean) {
    const width = (this.width = image.number(TAG.width, 0));
    const height = (this.height = image.number(TAG.height, 0));
    checkSize(image.file, width, height);
    const block = (this.block =
      image.has(TAG.tileWidth) || image.has(TAG.tileHeight)
        ? { width: image.number(TAG.tileWidth, 0), height: image.number(TAG.tileHeight, 0) }
        : { width, height: Math.min(image.number(TAG.rowsPerStrip, 0) || height, height) });
    const isPlanar = image.code(TAG.planarConfiguration, [1, SEPARATE_PLANES]) === SEPARATE_PLANES;
    this.stride = isPlanar ? 1 : image.number(TAG.samplesPerPixel, 1);
    this.first = isPlanar ? 0 : sample;
    this.rowBytes = Math.ceil((block.width * this.stride * bits) / 8);
    this.#across = Math.ceil(width / block.width);
    const count = (this.count = this.#across * Math.ceil(height / block.height));
    const skipped = isPlanar ? sample * count : 0;
    const list = (tileTag: number, stripTag: number): Float64Array =>
      image.numbers(image.has(tileTag) ? tileTag : stripTag).subarray(skipped, skipped + count);
    this.#offsets = list(TAG.tileOffsets, TAG.stripOffsets);
    this.#lengths = list(TAG.tileLengths, TAG.stripLengths);
    const isSound =
      [block.width, block.height, this.stride].every((n) => Number.isInteger(n) && n > 0) &&
      this.#offsets.length === count &&
      this.#lengths.length === count &&
      // A block that is left out has neither a place nor a length.
      this.#offsets.every((at, i) => (at === 0) === (this.#lengths[i] === 0));
    if (!isSound)
      refuseDamage(image.file, `is damaged: its blocks do not make up ${width} x ${height} cells`);
    if (isPlain && this.#isOneStretch()) {
      // Strips are often a single row, and one read for many is quicker.
      this.block = { width, height };
      this.#lengths = Float64Array.of(height * this.rowBytes);
    }
  }

  /** Whether the blocks are whole strips that follow each other in the file. */
  #isOneStretch(): boolean {
    const { block, rowBytes } = this;
    const holdsItsRows = (at: number, i: number): boolean =>
      at === this.#offsets[0] + i * block.height * rowBytes &&
      this.#lengths[i] >= Math.min(block.height, this.height - i * block.height) * rowBytes;
    return block.width === this.width && this.#offsets.every(holdsItsRows);
  }

  blocksUnder(window: Rectangle): Block[] {
    const { width, height } = this.block;
    const blocks: Block[] = [];
    for (let y = window.y - (window.y % height); y < window.y + window.height; y += height) {
      for (let x = window.x - (window.x % width); x < window.x + window.width; x += width) {
        const index = (y / height) * this.#across + x / width;
        const [at, length] = [this.#offsets[index], this.#lengths[index]];
        blocks.push({ x, y, width, height: Math.min(height, this.height - y), at, length, index });
      }
    }
    return blocks;
  }
}
