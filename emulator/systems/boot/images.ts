// What a disk image is: the drive that it belongs in, and whether it can be booted.
import {
  capacityInBytes,
  RK05,
  RL01,
  RL02,
  type DriveModel,
} from "../../hardware/devices/drive.ts";
import { InputError } from "../../common/input-error.ts";
import { decodeText } from "../../common/text.ts";
import { BOOT_BLOCK_BYTES } from "./bootstrap.ts";

/** For each value of --drive, the models that an image may go in, smallest first. */
export const DRIVE_CHOICES = {
  rk: [RK05],
  rl: [RL01, RL02],
  rk05: [RK05],
  rl01: [RL01],
  rl02: [RL02],
} as const;
export type DriveChoice = keyof typeof DRIVE_CHOICES;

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
/** SIMH 4 may add a block of its own after the disk's last. */
const SIMH_FOOTER = { mark: "simh", bytes: 512 };
const TAR_CHECKSUM = { start: 148, end: 156 };

const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** Without a footer, if it has one. */
export function sectorsOf(image: Uint8Array): Uint8Array {
  const length = image.length - SIMH_FOOTER.bytes;
  const isWhole = [RK05, RL01, RL02].some((model) => capacityInBytes(model) === length);
  const hasFooter = isWhole && latin1(image.subarray(length)).startsWith(SIMH_FOOTER.mark);
  return hasFooter ? image.subarray(0, length) : image;
}

/** The smallest that holds the image; failing that, the largest. */
export function modelFor(image: Uint8Array, choice?: DriveChoice): DriveModel {
  const models = choice ? DRIVE_CHOICES[choice] : [RK05, RL01, RL02];
  const fitting = models.find((model) => image.length <= capacityInBytes(model));
  return fitting ?? models[models.length - 1];
}

/** Whether anything but zeros lies past the drive's last sector. */
export function overflows(image: Uint8Array, model: DriveModel): boolean {
  return image.subarray(capacityInBytes(model)).some((byte) => byte !== 0);
}

/** Whether it begins as a script of ours does, and so was probably meant for --script. */
export function looksLikeScript(image: Uint8Array): boolean {
  return /^(\s|#[^\n]*\n)*(expect|send) /i.test(decodeText(image.subarray(0, BOOT_BLOCK_BYTES)));
}

export function checkBootable(image: Uint8Array, name: string): void {
  if (image.length === 0) throw new InputError(`${name} is empty`);
  const block = image.subarray(0, BOOT_BLOCK_BYTES);
  const start = latin1(block);
  const packer = Object.entries(PACKERS).find(([, mark]) => start.startsWith(mark))?.[0];
  if (packer) throw new InputError(`${name} is packed with ${packer}: unpack it first`);
  const flaw = flawOf(block, start);
  if (flaw) throw new InputError(`${name} is not bootable: ${flaw}`);
}

function flawOf(block: Uint8Array, text: string): string | undefined {
  if (block.every((byte) => byte === 0)) return "its boot block is all zeros";
  if (isTarHeader(block)) return "it is a tar archive, which can only be a later image";
  if (/^(\xef\xbb\xbf)?[\t\n\r -~]+$/.test(text)) return "it is text, and not a disk image";
  if (block.length > 2 && block.every((byte) => byte === block[0])) {
    return "its boot block is one byte over and over, as on a blank disk";
  }
  return undefined;
}

/** The checksum is of the whole block, with spaces in its own place. */
function isTarHeader(block: Uint8Array): boolean {
  const { start, end } = TAR_CHECKSUM;
  const sum = block.reduce((total, byte, i) => total + (i >= start && i < end ? 32 : byte), 0);
  return parseInt(latin1(block.subarray(start, end)), 8) === sum;
}
