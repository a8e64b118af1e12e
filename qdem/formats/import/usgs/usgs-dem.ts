// The profiles of a USGS native DEM: columns from west to east, each from south to north.
// Real files pad, trim and end their blocks in many ways, so profiles are found by their shape.
// We know of no kept package for this format, or for DTED.
import { memoryReader } from "../../../data/grid-source.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import {
  checkWholeSize,
  HUGE,
  refuse,
  refuseDamage,
  type Raster,
  type RasterRequest,
} from "../raster.ts";
import { BLOCK, fortranNumber, OLD_HEADER_LENGTH, readUsgsHeader } from "./usgs-header.ts";
import type { UsgsHeader } from "./usgs-header.ts";

interface ProfileHead {
  readonly start: number;
  readonly valuesStart: number;
  readonly count: number;
  readonly x: number;
  readonly y: number;
  readonly base: number;
}

type Profile = ProfileHead & { readonly values: Int32Array };

const FIELD = 6;
const REALS_LENGTH = 5 * 24;
const REAL = String.raw`\s*([-+]?\d*\.\d*(?:[DE][-+]?\d{1,3})?)`;
const PROFILE_HEAD = new RegExp(String.raw`(?<!\d)((\d+) +\d+ +(\d+) +1)${REAL.repeat(5)}`, "i");
const VOID = -32767;
/** Some makers fill with this or less, far below the lowest height that the header gives. */
const FILLER = -32000;
const [SPACE, MINUS, ZERO] = new TextEncoder().encode(" -0");
const PADDING = new TextEncoder().encode("\r\n\t\0\x1a");
const ONE_BYTE_EACH = new TextDecoder("latin1");

export function readUsgsDem(file: SourceFile, { observer }: RasterRequest): Raster {
  if (file.bytes.length < OLD_HEADER_LENGTH) refuseDamage(file, "is cut off inside its header");
  const first = findProfile(file.bytes, OLD_HEADER_LENGTH);
  const header = readUsgsHeader(file, first?.start ?? BLOCK);
  const { profiles: width, dx, dy, dz, perUnit } = header;
  if (!(dx > 0 && dy > 0)) refuse(file, `gives its spacing as ${dx} by ${dy}`);
  const corners = cornerRows(header);
  checkWholeSize(file, width, corners.rows);
  const profiles = readProfiles(file, width, observer);

  const rowOf = ({ y }: Profile): number => Math.round((y - corners.south) / dy);
  const filled = profiles.filter(({ count }) => count > 0);
  const bottom = Math.min(0, ...filled.map(rowOf));
  const top = Math.max(corners.rows, ...filled.map((profile) => rowOf(profile) + profile.count));
  const height = top - bottom;
  if (height > 2 * corners.rows)
    refuseDamage(file, "is damaged: its profiles lie outside its corners");
  checkWholeSize(file, width, height);

  const isWhole = Number.isInteger(dz) && profiles.every(({ base }) => Number.isInteger(base));
  const values = new (isWhole ? Float32Array : Float64Array)(width * height).fill(NaN);
  const { lowest } = header;
  profiles.forEach((profile, column) => {
    const { base, values: fields } = profile;
    const southmost = (top - 1 - rowOf(profile)) * width + column;
    for (let i = 0, cell = southmost; i < fields.length; i++, cell -= width) {
      const field = fields[i];
      const level = base + field / (1 / dz);
      if (!(Math.abs(level) < HUGE))
        refuseDamage(file, `is damaged: it gives a height of ${level}`);
      if (field !== VOID && !(field <= FILLER && level < lowest)) values[cell] = level;
    }
  });

  const westmost = header.groundUnit === "degree" ? Math.min(...header.cornersX) : profiles[0].x;
  const placement = {
    width,
    height,
    west: (westmost - dx / 2) / perUnit,
    north: (corners.south + (top - 0.5) * dy) / perUnit,
    dx: dx / perUnit,
    dy: dy / perUnit,
  };
  const { title, crs, groundUnit, heightUnit } = header;
  const reader = memoryReader(values, width);
  return { ...reader, title, crs, groundUnit, heightUnit, placement, marksVoids: true };
}

/** A projected sheet's corners lie between rows, which are at whole multiples of the spacing. */
function cornerRows({ cornersY, dy, groundUnit }: UsgsHeader): { south: number; rows: number } {
  let south = Math.min(...cornersY);
  let north = Math.max(...cornersY);
  if (groundUnit !== "degree") {
    south = Math.floor(south / dy) * dy;
    north = Math.ceil(north / dy) * dy;
  }
  return { south, rows: Math.round((north - south) / dy) + 1 };
}

function readProfiles(file: SourceFile, promised: number, observer: Observer): Profile[] {
  const { bytes } = file;
  const profiles: Profile[] = [];
  const refuseAt = (isCutOff: boolean): never =>
    refuseDamage(
      file,
      isCutOff
        ? `is cut off: it holds ${profiles.length} of the ${promised} profiles that its header promises`
        : `is damaged in profile ${profiles.length + 1} of ${promised}`,
    );
  let isTold = false;
  for (let at = OLD_HEADER_LENGTH; profiles.length < promised;) {
    const head = findProfile(bytes, at) ?? refuseAt(at + 2 * BLOCK > bytes.length);
    const passedOver = profiles.length > 0 ? bytes.subarray(at, head.start) : [];
    if (!isTold && passedOver.some((byte) => byte > ZERO && byte <= ZERO + 9)) {
      const text = `has more values in profile ${profiles.length} than it counts, and they are left out`;
      observer.note?.({ kind: "suspect-data", file: file.name, text });
      isTold = true;
    }
    if (head.valuesStart + 2 * head.count > bytes.length) refuseAt(true);
    const values = new Int32Array(head.count);
    const { end, isComplete } = readValues(bytes, head.valuesStart, values);
    if (!isComplete) refuseAt(end >= bytes.length);
    profiles.push({ ...head, values });
    at = end;
    observer.progress?.("Reading", profiles.length / promised);
  }
  return profiles;
}

function findProfile(bytes: Uint8Array, from: number): ProfileHead | undefined {
  const match = PROFILE_HEAD.exec(ONE_BYTE_EACH.decode(bytes.subarray(from, from + 2 * BLOCK)));
  if (!match) return undefined;
  const [whole, integers, row, count, ...reals] = match;
  const [x, y, base] = reals.map(fortranNumber);
  if (![x, y, base].every(Number.isFinite)) return undefined;
  const at = from + match.index;
  const valuesStart = at + Math.min(whole.length, integers.length + REALS_LENGTH);
  return { start: at + row.length - FIELD, valuesStart, count: Number(count), x, y, base };
}

function readValues(
  bytes: Uint8Array,
  start: number,
  values: Int32Array,
): { end: number; isComplete: boolean } {
  const isDigit = (at: number): boolean => bytes[at] >= ZERO && bytes[at] <= ZERO + 9;
  let at = start;
  let fieldStart = start;
  for (let i = 0; i < values.length; i++) {
    fieldStart = at;
    while (bytes[at] === SPACE || PADDING.includes(bytes[at])) at++;
    const first = at;
    if (bytes[at] === MINUS) at++;
    if (!isDigit(at)) return { end: at, isComplete: false };
    let end = at;
    while (end - first <= FIELD * BLOCK && isDigit(end)) end++;
    // Fields are right-aligned, so where they touch, all but the first are full.
    end = first + ((end - first - 1) % FIELD) + 1;
    let size = 0;
    for (; at < end; at++) size = size * 10 + bytes[at] - ZERO;
    values[i] = bytes[first] === MINUS ? -size : size;
  }
  const endsWell =
    at < bytes.length ? bytes[at] <= SPACE || bytes[at] === MINUS : at - fieldStart >= FIELD;
  return { end: at, isComplete: endsWell || isDigit(at) };
}
