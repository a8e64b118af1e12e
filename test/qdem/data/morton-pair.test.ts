import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { wordNote } from "../../../emulator/common/observer.ts";
import { MemoryDataDisk } from "../../../qdem/session/disk/data-disk.ts";
import { readDem, readHeights } from "../../../qdem/session/disk/open-data.ts";
import { storeDem } from "../../../qdem/session/disk/store.ts";
import { demOf, frameOf } from "../../support/ground.ts";
import { fileOf } from "../formats/import/made-files.ts";

/** 130 x 3 cells, from `lowest` in the west to `highest` in the east. */
function stored(lowest: number, highest: number) {
  const disk = new MemoryDataDisk();
  const ramp = (x: number) => lowest + Math.round(((highest - lowest) * x) / 129);
  storeDem(disk, "a", demOf(frameOf(130, 3), ramp));
  const [header, morton] = disk.written.map(({ bytes }) => bytes);
  return { header: new TextDecoder().decode(header), morton };
}

const unsummed = (header: string) => header.replace(/morton checksum.*\n/, "");

describe.each([
  ["whole", (file, observer) => readDem(file, {}, observer)],
  ["row by row", (file, observer) => readHeights(file, {}, observer)],
  ["cropped", (file, observer) => readDem(file, { crop: [-1e9, -1e9, 1e9, 1e9] }, observer)],
])("a pair that is read %s", (_, read) => {
  const open = async (header: string | Uint8Array, morton: Uint8Array) => {
    const notes: string[] = [];
    await read(fileOf("a.hdr", header, { "a.mor": morton }), {
      note: (note) => note.kind === "suspect-data" && notes.push(wordNote(note, "command")),
    });
    return notes.join();
  };

  test.each([
    [100, 200],
    [-0.25, 77.75],
    [40_000, 41_000],
    [NaN, NaN],
  ])("opens without a word, with a checksum or none: %d to %d", async (lowest, highest) => {
    const { header, morton } = stored(lowest, highest);
    expect(header).toMatch(/^morton checksum: [\da-f]{8}$/m);
    expect([await open(header, morton), await open(unsummed(header), morton)]).toEqual(["", ""]);
  });

  test.each([
    [100, 200, 3000, 4000],
    [100, 200, 100.5, 200.5],
    [100.5, 200.5, 100, 200],
    [100.5, 200.5, 5000.25, 5090.25],
  ])("is refused if it is mixed: %d to %d, with %d to %d", async (a, b, c, d) => {
    const [{ header }, { morton }] = [stored(a, b), stored(c, d)];
    for (const each of [header, unsummed(header)]) {
      await expect(open(each, morton)).rejects.toThrow(
        /^a.mor does not belong with a.hdr: .*import/,
      );
    }
  });

  test("is told from an edited range by its checksum alone", async () => {
    const [{ header, morton }, other] = [stored(100, 200), stored(120, 200)];
    await expect(open(header, other.morton)).rejects.toThrow(
      "from 120 to 200, and the header says 100",
    );
    const edited = header.replace("minimum: 100", "minimum: 120");
    expect(await open(edited, morton)).toBe("");
    expect(await open(unsummed(edited), morton)).toMatch("may not belong");
  });

  test("has a note if other heights span the same range", async () => {
    expect(await open(stored(100, 200).header, stored(200, 100).morton)).toMatch(
      "has changed since",
    );
  });

  test.each(["v1", "v1-checksum"])("may be the sample %s", async (name) => {
    const sample = (file: string) => readFileSync(new URL(`samples/${file}`, import.meta.url));
    expect(await open(sample(`${name}.hdr`), sample("v1.mor"))).toBe("");
  });
});
