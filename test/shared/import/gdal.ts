// GDAL's command-line tools as an oracle.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import type { Frame } from "../../../qdem/data/frame.ts";
import { scratchFolder } from "../../support/commands.ts";

/** `line` is split at spaces, and `rest` is passed as it is. */
export function gdal(line: string, ...rest: string[]) {
  const [tool, ...args] = line.split(" ");
  return execFileSync(tool, [...args, ...rest], { encoding: "utf8", stdio: "pipe" });
}

/** Band 1 as GDAL reads it, with NaN for its voids. */
export function readByGdal(path: string) {
  const info = JSON.parse(gdal("gdalinfo -json", path));
  const raw = join(scratchFolder(), "cells");
  gdal("gdal_translate -of ENVI -ot Float64 -b 1", path, raw);
  const cells = new Float64Array(new Uint8Array(readFileSync(raw)).buffer);
  const mark = Math.fround(Number(info.bands[0].noDataValue));
  return { info, values: cells.map((value) => (Math.fround(value) === mark ? NaN : value)) };
}

export function expectPlacedAs(frame: Frame, info: { size: number[]; geoTransform: number[] }) {
  const [west, dx, , north, , dy] = info.geoTransform;
  expect([frame.width, frame.height]).toEqual(info.size);
  const errors = [
    (frame.west - west) / dx,
    (frame.north - north) / dy,
    ((frame.dx - dx) * frame.width) / dx,
    ((frame.dy + dy) * frame.height) / dy,
  ];
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-5);
}

/** The share of cells that differ by more than the rounding of a 32-bit number. */
export function shareDiffering(ours: ArrayLike<number>, theirs: ArrayLike<number>) {
  expect(ours.length).toBe(theirs.length);
  let count = 0;
  for (let i = 0; i < ours.length; i++) {
    const isClose = Math.abs(ours[i] - theirs[i]) <= 2e-7 * Math.abs(theirs[i]);
    if (!isClose && !Object.is(ours[i], theirs[i])) count++;
  }
  return count / ours.length;
}
