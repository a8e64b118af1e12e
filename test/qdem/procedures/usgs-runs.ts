// Runs the subset's USGS reader, and holds it against the reader of `qdem import`.
import { expect } from "vitest";
import { MemoryDisk } from "../../../emulator/systems/venix/memory-disk.ts";
import { Venix } from "../../../emulator/systems/venix/venix.ts";
import { compile } from "../../../emulator/tools/compiler/compile.ts";
import { packagePath } from "../../../emulator/ui/host/files.ts";
import { SOURCE_FILES } from "../../../emulator/ui/host/source-files.ts";
import { readGrid } from "../../../qdem/formats/import/read-dem.ts";
import { NOTHING } from "../../../qdem/procedures/conventions.ts";
import { morton } from "../../../qdem/procedures/morton.ts";
import { main } from "./usgs-driver.ts";

const { image } = compile(packagePath("test/qdem/procedures/usgs-driver.ts"), SOURCE_FILES);

export function prepare(dem: Uint8Array, engine: "cpu" | "host" = "cpu") {
  let output = "";
  const disk = new MemoryDisk({ dem });
  const write = (bytes: Uint8Array) => (output += new TextDecoder().decode(bytes));
  const venix = new Venix({ disk, console: { write } });
  const outcome =
    engine === "cpu" ? venix.spawn(image, ["usgs"]).run(2e9) : { status: venix.runOnHost(main) };
  return { outcome, output, disk };
}

export async function expectAsImported(bytes: Uint8Array, engine?: "cpu" | "host") {
  const { outcome, output, disk } = prepare(bytes, engine);
  expect(outcome, output).toEqual({ status: 0 });
  const [title, crs, heightUnit, ...numbers] = output.split("\n");
  const [width, height, west, north, dx, dy, minimum, maximum, step, offset] = numbers.map(Number);
  const grid = await readGrid({ name: "dem", bytes });
  expect(grid).toMatchObject({
    title,
    heightUnit,
    frame: { width, height, west, north, dx, dy, crs },
  });

  const words = new Int16Array(disk.contents().morton.slice().buffer);
  const range = [Infinity, -Infinity];
  let wrong = 0;
  grid.heights.forEach((wanted, cell) => {
    const word = words[morton(cell % width, Math.floor(cell / width))];
    if (Number.isNaN(wanted)) return void (word === NOTHING || wrong++);
    if (word === NOTHING || Math.abs(offset + step * word - wanted) > 1e-9) wrong++;
    range.splice(0, 2, Math.min(range[0], wanted), Math.max(range[1], wanted));
  });
  expect(wrong).toBe(0);
  expect([minimum, maximum]).toEqual(
    range.map((end) => expect.closeTo(isFinite(end) ? end : 0, 9)),
  );
  return { step, offset };
}
