// A disk image as a drive: which model it goes in, and whether it can be booted.
import { InputError } from "../../common/input-error.ts";
import type { Note } from "../../common/observer.ts";
import { decodeText } from "../../common/text.ts";
import { capacityInBytes, Drive, RK05, RL01, RL02 } from "../../hardware/devices/drive.ts";
import type { DriveModel, SectorKeeper } from "../../hardware/devices/drive.ts";
import { RK_DRIVES } from "../../hardware/devices/rk11.ts";
import { RL_DRIVES } from "../../hardware/devices/rl11.ts";
import { bootBlockFlaw, foreignMedium, latin1, packerOf } from "./foreign-images.ts";

/** For each choice of drive, the models that an image may go in, smallest first. */
export const DRIVE_CHOICES = {
  rk: [RK05],
  rl: [RL01, RL02],
  rk05: [RK05],
  rl01: [RL01],
  rl02: [RL02],
} as const;
export type DriveChoice = keyof typeof DRIVE_CHOICES;

/** Enough bytes to tell an image that is padded with zeros from one of a larger drive. */
export const MOST_READ = 2 * capacityInBytes(RL02);

const MODELS = [RK05, RL01, RL02];
/** SIMH 4 may add a block of its own after the disk's last. */
const SIMH_FOOTER = { mark: "simh", bytes: 512 };
/** An entry of a bad-block table is a serial number, two zeros, and then ones where none is bad. */
const TABLE_HEADING = [0o12345, 0o12345, 0, 0];

export interface Loading {
  readonly unit: number;
  /** The model of the drive that is booted. Without it, this image is the one to boot. */
  readonly first?: DriveModel;
  readonly choice?: DriveChoice;
  readonly warn: (note: Note) => void;
  readonly keep?: SectorKeeper;
}

export function checkUnit(
  { controller, name: model }: DriveModel,
  unit: number,
  name: string,
): void {
  const units = controller === "rk" ? RK_DRIVES : RL_DRIVES;
  if (unit < units) return;
  throw new InputError(
    `an ${model}'s controller has ${units} drives, and so no drive ${unit} for ${name}`,
  );
}

/** `name` is what messages call the file. */
export function driveFor(file: Uint8Array, name: string, loading: Loading): Drive {
  const { unit, first, choice, warn, keep } = loading;
  const image = withoutFooter(file);
  if (!first) checkBootable(image, name, choice);
  if (looksLikeScript(image)) {
    const remedy = { command: "to follow it as a script, use --script" };
    warn({ kind: "remark", text: `${name} goes in drive ${unit}`, remedy });
  }
  const chosen = choice ?? first?.controller;
  const models = chosen ? DRIVE_CHOICES[chosen] : MODELS;
  const model =
    models.find((each) => image.length <= capacityInBytes(each)) ?? models[models.length - 1];
  const capacity = capacityInBytes(model);
  if (image.length >= MOST_READ || !isBlank(image.subarray(capacity))) {
    const excess = `${name} is larger than an ${model.name}, which holds ${capacity} bytes`;
    if (!first)
      throw new InputError(model === RL02 ? `${excess}, and we have no larger drive` : excess);
    warn({ kind: "remark", text: `${excess}; the guest cannot reach the rest` });
  }
  const drive = new Drive(model, image, keep);
  if (model.controller === "rl") addBadBlockTable(drive, image, keep);
  return drive;
}

/**
 * An RL pack left the factory with a table of its bad blocks on the last track, and DEC's systems
 * will not initialise one without it. A file that is blank, or ends before that track, is given one.
 */
function addBadBlockTable(drive: Drive, image: Uint8Array, keep?: SectorKeeper): void {
  const { sectorsInTrack, sectorWords } = drive.model;
  const track = drive.words.subarray(-sectorsInTrack * sectorWords);
  const reachesTrack = image.length > track.byteOffset;
  if (reachesTrack && !isBlank(image)) return;
  track.fill(0xffff);
  for (let at = 0; at < track.length; at += sectorWords) track.set(TABLE_HEADING, at);
  // Once it has been written to, such a file is no longer blank, so it needs a table of its own.
  if (reachesTrack) keep?.(track.byteOffset, drive.bytes.subarray(track.byteOffset));
}

const isBlank = (bytes: Uint8Array): boolean => bytes.every((byte) => byte === 0);

function withoutFooter(image: Uint8Array): Uint8Array {
  const length = image.length - SIMH_FOOTER.bytes;
  const isWhole = MODELS.some((model) => capacityInBytes(model) === length);
  const hasFooter = isWhole && latin1(image.subarray(length)).startsWith(SIMH_FOOTER.mark);
  return hasFooter ? image.subarray(0, length) : image;
}

/** Whether it begins as a script of ours does, and so was probably meant as one. */
function looksLikeScript(image: Uint8Array): boolean {
  return /^(\s|#[^\n]*\n)*(expect|send) /i.test(decodeText(image.subarray(0, 512)));
}

function checkBootable(image: Uint8Array, name: string, choice?: DriveChoice): void {
  if (image.length === 0) throw new InputError(`${name} is empty`);
  const packer = packerOf(image);
  if (packer) throw new InputError(`${name} is packed with ${packer}: unpack it first`);
  const medium = foreignMedium(image, choice === undefined);
  if (medium) {
    throw new InputError(
      `${name} is ${medium}, and we have no drive for it: only RK05, RL01 and RL02 images boot`,
    );
  }
  const flaw = bootBlockFlaw(image);
  if (flaw) throw new InputError(`${name} is not bootable: ${flaw}`);
}
