// Files that people take for bootable disks, and what each really is.

/** By how their files begin. */
const PACKERS = {
  gzip: "\x1f\x8b",
  compress: "\x1f\x9d",
  bzip2: "BZh",
  xz: "\xfd7zXZ",
  zstd: "\x28\xb5\x2f\xfd",
  lz4: "\x04\x22\x4d\x18",
  lzip: "LZIP",
  zip: "PK\x03\x04",
  "7-Zip": "7z\xbc\xaf",
  RAR: "Rar!",
};
export type Packer = keyof typeof PACKERS;

const FLOPPY_FORMATS = {
  "an ImageDisk file": "IMD ",
  "a Teledisk file": "TD\0",
  "an HxC floppy file": "HXCPICFE",
};
/** 77 tracks of 26 sectors. */
const RX_SIZES = new Map([
  [256_256, "an RX01 floppy"],
  [512_512, "an RX02 floppy"],
]);

const BLOCK_BYTES = 512;
const TAR_CHECKSUM = { start: 148, end: 156 };

export const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

function markedAs<Name extends string>(
  image: Uint8Array,
  marks: Record<Name, string>,
): Name | undefined {
  const start = latin1(image.subarray(0, 16));
  return (Object.keys(marks) as Name[]).find((name) => start.startsWith(marks[name]));
}

export const packerOf = (image: Uint8Array): Packer | undefined => markedAs(image, PACKERS);

/** A medium for which we have no drive. Its size counts only where `trustsSize` says so. */
export function foreignMedium(image: Uint8Array, trustsSize: boolean): string | undefined {
  if (isPaperTape(image)) return "a paper tape";
  if (isMagneticTape(image)) return "a magnetic tape";
  const bySize = trustsSize ? RX_SIZES.get(image.length) : undefined;
  return markedAs(image, FLOPPY_FORMATS) ?? (bySize && `${bySize}, by its size`);
}

/** Why no processor could start from the image's first block, if that is plain. */
export function bootBlockFlaw(image: Uint8Array): string | undefined {
  const block = image.subarray(0, BLOCK_BYTES);
  if (block.every((byte) => byte === 0)) return "its boot block is all zeros";
  if (isTar(block)) return "it is a tar archive, which can only be a later image";
  if (/^(\xef\xbb\xbf)?[\t\n\r -~]+$/.test(latin1(block)))
    return "it is text, and not a disk image";
  if (block.length > 2 && block.every((byte) => byte === block[0])) {
    return "its boot block is one byte over and over, as on a blank disk";
  }
  return undefined;
}

/** The checksum is of the whole first block, with spaces in its own place. */
export function isTar(file: Uint8Array): boolean {
  const block = file.subarray(0, BLOCK_BYTES);
  const { start, end } = TAR_CHECKSUM;
  const sum = block.reduce((total, byte, i) => total + (i >= start && i < end ? 32 : byte), 0);
  return parseInt(latin1(block.subarray(start, end)), 8) === sum;
}

/** DEC's absolute format: blank leader, then 1, 0, a count, and bytes that sum to 0 with a last one. */
function isPaperTape(image: Uint8Array): boolean {
  const tape = image.subarray(
    Math.max(
      image.findIndex((byte) => byte !== 0),
      0,
    ),
  );
  const count = tape[2] | (tape[3] << 8);
  if (tape[0] !== 1 || tape[1] !== 0 || count < 6 || count >= tape.length) return false;
  return tape.subarray(0, count + 1).reduce((sum, byte) => sum + byte, 0) % 256 === 0;
}

/** SIMH's format: each record has its length, in four bytes, before and after it. */
function isMagneticTape(image: Uint8Array): boolean {
  const length = image[0] | (image[1] << 8);
  const after = 4 + length + (length & 1);
  const isLength = length >= 14 && image[2] === 0 && image[3] === 0;
  return isLength && [0, 1, 2, 3].every((i) => image[after + i] === image[i]);
}
