import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkName, nameFromFile } from "../../../../qdem/session/disk/data-disk.ts";
import { findDem, readDem } from "../../../../qdem/session/disk/open-data.ts";
import { storeDem } from "../../../../qdem/session/disk/store.ts";
import { gridFromDem } from "../../../../qdem/data/dem.ts";
import { FolderDataDisk } from "../../../../qdem/ui/host/folder-data-disk.ts";
import { scratchFolder } from "../../../support/commands.ts";
import { demOf, frameOf, gridOf, hills } from "../../../support/ground.ts";

const OLD = "QDEM header 1\n";
const NEW = Buffer.from("new");

test("files are written together or not at all", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "a.hdr"), OLD);
  mkdirSync(join(folder, "a.mor"));
  expect(() => new FolderDataDisk(folder).write({ "a.hdr": NEW, "a.mor": NEW })).toThrow(
    /a\.mor: not a file/,
  );
  expect([readFileSync(join(folder, "a.hdr"), "utf8"), readdirSync(folder)]).toEqual([
    OLD,
    ["a.hdr", "a.mor"],
  ]);
});

test.each(["srtm.hdr", "SRTM.HDR", "srtm.mor", "srtm.2dre", "srtm.pal"])(
  "another program's %s is left alone",
  (name) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, name), "BYTEORDER I\nNROWS 32\n");
    const files = { "srtm.hdr": NEW, "srtm.mor": NEW, "srtm.2dre": NEW, "srtm.pal": NEW };
    expect(() => new FolderDataDisk(folder).write(files)).toThrow(
      `${name} is not QDEM's own, and is left alone: give another --name or --disk`,
    );
    expect(readdirSync(folder)).toEqual([name]);
    expect(readFileSync(join(folder, name), "utf8")).toBe("BYTEORDER I\nNROWS 32\n");
  },
);

test("QDEM's own files are replaced and named, and the sample's are only hidden", () => {
  const disk = new FolderDataDisk(scratchFolder());
  const files = { "jacksboro.hdr": Buffer.from(OLD), "jacksboro.mor": NEW };
  expect(disk.write(files)).toEqual([]);
  expect(disk.write(files)).toEqual(["jacksboro.hdr", "jacksboro.mor"]);
});

test("no name or link leads a write off the disk", () => {
  const [folder, outside] = [scratchFolder(), scratchFolder()];
  symlinkSync(join(outside, "target"), join(folder, "link.pal"));
  for (const name of ["../up", "a/b", "a\\b", join(outside, "x"), "..", "link.pal"]) {
    expect(() => new FolderDataDisk(folder).write({ [name]: NEW }), name).toThrow(/cannot/);
  }
  expect(readdirSync(outside)).toEqual([]);
});

test("a file that is replaced between two reads is refused, and not mixed with the new one", () => {
  const disk = new FolderDataDisk(scratchFolder());
  disk.write({ a: NEW });
  const { parts } = disk.find("a");
  disk.write({ a: Buffer.from("old") });
  expect(() => parts.read(0, 3)).toThrow("was replaced while it was being read");
});

test("any file's name gives a sound one", () => {
  const names = ["Mt. Hood (1).dem.gz", "..", "Zürich.tif", "-\x1b[2J.asc"].map(nameFromFile);
  expect(names).toEqual(["Mt. Hood _1_", "_.", "Zürich", "___2J"]);
  names.forEach(checkName);
});

test("a long thin DEM comes back whole, without the 360 MB between its cells", async () => {
  const [disk, frame] = [new FolderDataDisk(scratchFolder()), frameOf(3, 16_384)];
  storeDem(disk, "thin", demOf(frame, hills));
  const dem = await readDem(findDem(disk, "thin"));
  expect([...dem.morton.pages()].reduce((sum, [, page]) => sum + page.length, 0)).toBeLessThan(1e7);
  expect(gridFromDem(dem).heights).toEqual(Float32Array.from(gridOf(frame, hills).heights));
});
