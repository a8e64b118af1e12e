import { existsSync, mkdirSync } from "node:fs";
import { basename, dirname, isAbsolute } from "node:path";
import { expect } from "vitest";
import { CommandLog } from "../../emulator/systems/draw/command-log.ts";
import { runScript } from "../../emulator/systems/draw/script.ts";
import { packagePath, readHostFile, writeWhole } from "../../emulator/ui/host/files.ts";
import { decodePng, encodePng } from "../../emulator/ui/host/png.ts";
import { comparePictures } from "../../emulator/pictures/compare.ts";
import type { Picture } from "../../emulator/hardware/colour/picture.ts";
import { Terak } from "../../emulator/hardware/terak.ts";

/**
 * The picture must equal a PNG, whose path is absolute or from the project's root. A failure leaves
 * the actual picture and the difference in test/failures/. UPDATE_GOLDEN=1 rewrites the PNG.
 */
export function expectPicture(picture: Picture, goldenPath: string) {
  const golden = isAbsolute(goldenPath) ? goldenPath : packagePath(goldenPath);
  if (process.env.UPDATE_GOLDEN === "1") save(golden, picture);
  const stem = packagePath(`test/failures/${basename(golden, ".png")}`);
  try {
    if (!existsSync(golden)) expect.fail(`${golden} is missing; UPDATE_GOLDEN=1 makes it`);
    const expected = decodePng(readHostFile(golden), golden);
    const { differingPixels, difference } = comparePictures(picture, expected);
    if (differingPixels > 0) save(`${stem}.diff.png`, difference);
    expect(differingPixels, `pixels unlike ${golden}; see ${stem}.diff.png`).toBe(0);
  } catch (error) {
    save(`${stem}.actual.png`, picture);
    throw error;
  }
}

export const samePicture = (a: Picture, b: Picture) =>
  Buffer.compare(a.indices, b.indices) === 0 && String(a.colours) === String(b.colours);

export function drawnBy(script: string | Uint8Array) {
  const terak = new Terak();
  runScript(script, "the script", { terak });
  return terak.screen.frame();
}

/** Logs the port from now on, and can draw the log again on another Terak. */
export function logged(terak: Terak) {
  const log = new CommandLog();
  terak.colourPort.watch(log);
  return { script: () => log.script(), redrawn: () => drawnBy(log.script()) };
}

function save(path: string, picture: Picture) {
  mkdirSync(dirname(path), { recursive: true });
  writeWhole(path, encodePng(picture));
}
