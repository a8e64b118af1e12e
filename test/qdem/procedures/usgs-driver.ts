// A program in the subset: copies the file "dem" into "morton", and prints the header's values.
import { creat, numberText, print, write } from "../../../emulator/guest/index.ts";
import type { Double, Int, Long } from "../../../emulator/guest/index.ts";
import { NOTHING } from "../../../qdem/procedures/conventions.ts";
import { useHeights } from "../../../qdem/procedures/heights.ts";
import { morton } from "../../../qdem/procedures/morton.ts";
import { copyProfile, openUsgs, usgsColumns, usgsRows } from "../../../qdem/procedures/usgs.ts";
import { usgsHeightUnit, usgsSystem, usgsTitle } from "../../../qdem/procedures/usgs.ts";
import { usgsNorth, usgsSpacingX, usgsSpacingY, usgsWest } from "../../../qdem/procedures/usgs.ts";
import { usgsMaximum, usgsMinimum, usgsOffset, usgsStep } from "../../../qdem/procedures/usgs.ts";

const voids = new Int16Array(256);

export function main(): void {
  openUsgs("dem");
  const file: Int = creat("morton", 0o644);
  const lastKey: Long = morton(usgsColumns - 1, usgsRows - 1);
  for (let i: Int = 0; i < voids.length; i++) voids[i] = NOTHING;
  for (let key: Long = 0; key <= lastKey; key += voids.length) write(file, voids, 0, 512);
  useHeights(file, false);
  while (copyProfile());
  print(`${usgsTitle}\n${usgsSystem}\n${usgsHeightUnit}\n${usgsColumns}\n${usgsRows}\n`);
  printPair(usgsWest, usgsNorth);
  printPair(usgsSpacingX, usgsSpacingY);
  printPair(usgsMinimum, usgsMaximum);
  printPair(usgsStep, usgsOffset);
}

function printPair(a: Double, b: Double): void {
  print(`${numberText(a, 15)}\n${numberText(b, 15)}\n`);
}
