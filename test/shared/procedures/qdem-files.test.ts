// What qdem.out does with files: damaged ones, large ones, and those that it would replace.
import { expect, test } from "vitest";
import type { Disk } from "../../../emulator/systems/venix/disk.ts";
import { fail } from "../../../emulator/systems/venix/errno.ts";
import { parseCoverage } from "../../../qdem/data/coverage.ts";
import { parseHeader } from "../../../qdem/data/header.ts";
import { MemoryDataDisk } from "../../../qdem/session/disk/data-disk.ts";
import { storeCoverage, storeDem } from "../../../qdem/session/disk/store.ts";
import { coverageOf, demOf, frameOf, hills } from "../../support/ground.ts";
import { SMALL, smallDisk } from "../../support/sessions.ts";
import { padded, usgsBlocks } from "../../qdem/formats/import/made-files.ts";
import {
  expectRefusal,
  filesOf,
  MENU,
  QdemOut,
  type Files,
} from "../../qdem/procedures/qdem-out.ts";

const FILES = filesOf(smallDisk());
const QUADRANGLE = Buffer.from(
  padded(
    usgsBlocks([
      { x: 600_000, y: 4_200_030, values: [5, 6, 7] },
      { x: 600_030, y: 4_200_000, values: [1, 2, 3] },
    ]),
  ),
  "latin1",
);

const edited = (name: string, from: string | RegExp, to: string) =>
  Buffer.from(Buffer.from(FILES[name]).toString("latin1").replace(from, to), "latin1");

test("a damaged or oversized file gets one line, and the DEM in use stays", () => {
  const others = new MemoryDataDisk();
  storeCoverage(
    others,
    "many",
    coverageOf(SMALL, (x, y) => x + y),
  );
  storeCoverage(
    others,
    "shifted",
    coverageOf({ ...SMALL, west: 15 }, () => 1),
  );
  const { ["jacksboro.mor"]: heights, ["halves.2dre"]: halves } = FILES;
  const header = (from: string | RegExp, to: string) => edited("jacksboro.hdr", from, to);
  const dems = {
    newer: [header("header 1", "header 2"), "version 1"],
    binary: [heights, "not a QDEM header"],
    taller: [header("rows: 20", "rows: 21"), "Morton file is of another size"],
    twice: [header("rows: 20", "rows: 20\nrows: 2"), '"rows"'],
    unitless: [header(/height unit.*\n/, ""), '"height unit"'],
    flat: [header("step: 1", "step: 0"), '"height step"'],
    wordy: [header("Test", "Test ".repeat(400)), "too long"],
  } as const;
  const coverages = {
    short: [halves.subarray(0, -1), "damaged"],
    unnamed: [edited("halves.2dre", "class 2:\n", ""), "damaged"],
    endless: [Uint8Array.from(halves).fill(1, -4, -2), "damaged"],
    outside: [Uint8Array.from([...halves.subarray(0, -2), 1, 0]), "damaged"],
    many: [others.find("many.2dre")!.bytes, "more than 32 classes"],
    shifted: [others.find("shifted.2dre")!.bytes, "grid of this DEM"],
  } as const;
  const files: Files = { ...FILES, "half.pal": Buffer.from("Terak palette 1\n0 0 0 0\n") };
  for (const [name, [bytes]] of Object.entries(dems)) {
    Object.assign(files, { [`${name}.hdr`]: bytes, [`${name}.mor`]: heights });
  }
  for (const [name, [bytes]] of Object.entries(coverages)) files[`${name}.2dre`] = bytes;

  const qdem = new QdemOut(files);
  const menu = qdem.answer("cancel").reply;
  qdem.answer("dem");
  for (const [name, [, cause]] of Object.entries(dems)) expectRefusal(qdem, name, cause);
  expect(qdem.answer("cancel").reply).toBe(menu);
  expect(qdem.answer("statistics").reply).toMatch(/shifted +\(cannot be laid/);
  for (const [name, [, cause]] of Object.entries(coverages)) expectRefusal(qdem, name, cause);
  expectRefusal(qdem.answer("cancel|palette"), "half", "not a whole palette");
});

test("it prepares a quadrangle with no sample, and a cut one leaves nothing behind", () => {
  const qdem = new QdemOut({ "tiny.dem": QUADRANGLE, "cut.dem": QUADRANGLE.subarray(0, 2100) });
  expect(qdem.reply).toMatch(/^jacksboro.hdr cannot be opened.*no DEM/s);
  expectRefusal(qdem, "shade", "prepare a DEM first");
  expect(qdem.answer("prepare|cut.dem|").reply).toMatch(/cut off.*Number or word/s);
  expect(qdem.own.list()).toEqual([]);
  expect(qdem.answer("prepare||").reply).toContain("2 x 4 cells, 1 to 7 m");
  expect(qdem.own.list()).toEqual(["tiny.hdr", "tiny.mor"]);
  const { frame } = parseHeader(qdem.own.contents()["tiny.hdr"], "tiny.hdr");
  expect(frame).toMatchObject({ west: 599_985, north: 4_200_105, dx: 30, dy: 30 });
});

test("it starts with the DEM that its argument names, or ends if there is none", () => {
  const disk = smallDisk(new MemoryDataDisk());
  const dem = demOf(frameOf(3, 2), hills);
  storeDem(disk, "other", { ...dem, header: { ...dem.header, title: "Zürich 47°" } });
  expect(new QdemOut(filesOf(disk), ["other"]).reply).toContain("Z?rich 47 deg: 3 x 2 cells");
  const { text, system } = new QdemOut(FILES, ["absent"]);
  expect([text, system.process.outcome]).toEqual([
    "absent.hdr cannot be opened on this disk.\n",
    { status: 1 },
  ]);
});

test("Ctrl-C stops a map and returns to the menu, and the file that it would replace stays", () => {
  const qdem = new QdemOut(FILES).answer("band||file|mine||2");
  const before = qdem.own.contents();
  qdem.answer("aspect||file|mine!").press("\r");
  while (!qdem.text.endsWith("..")) qdem.system.run(0.01);
  qdem.press("\x03");
  qdem.settle();
  expect(qdem.text).toMatch(/Slope aspect\.+\nStopped\.\n\nQDEM [^]*$/);
  expect([qdem.prompt, qdem.own.contents()]).toEqual([MENU, before]);

  qdem.answer("slope").press("\x03");
  qdem.settle();
  expect(qdem.prompt).toBe(MENU);
});

test("a name that ends in ! replaces a file of ours, or hides the sample's, and no other", () => {
  const qdem = new QdemOut({ ...FILES, "theirs.2dre": Buffer.from("notes\n") });
  expectRefusal(qdem.answer("band||file"), "theirs!", "left alone");
  qdem.answer("halves!||3|band||file|halves!||4");
  expect(qdem.own.list()).toEqual(["halves.2dre"]);
  expect(parseCoverage(qdem.own.contents()["halves.2dre"], "halves").names.size).toBe(4);
});

test("a header of nearly the longest line opens again and again, and passes it on whole", () => {
  const system = `coordinate system: LOCAL_CS["${"x".repeat(880)}"]\n`;
  const header = edited("jacksboro.hdr", "height unit", `${system}height unit`);
  const qdem = new QdemOut({ ...FILES, "jacksboro.hdr": header });
  qdem.answer("band|stripes|1,2,3||varying|400 450 500 550 600||dem||band||file|||2|dem|");
  expect(qdem.prompt).toBe(MENU);
  expect(Buffer.from(qdem.own.contents()["band.2dre"]).toString()).toContain(system);
});

test("there is room for a folder full of coverages, and the most classes with long names", () => {
  const disk = smallDisk(new MemoryDataDisk());
  const names = new Map(Array.from({ length: 32 }, (_, i) => [i, `Class ${i} `.padEnd(60, "-")]));
  storeCoverage(disk, "full", { ...coverageOf(SMALL, (x) => x), names });
  const others = Array.from({ length: 33 }, (_, i) => [`other-${i}.2dre`, new Uint8Array()]);
  const qdem = new QdemOut({ ...filesOf(disk), ...Object.fromEntries(others) });
  qdem.answer("band|full|0,1,2,3,4,5,6,7,8,9|file|||");
  expect(qdem.own.list()).toEqual(["band.2dre"]);
});

test("a full disk gets one line, and keeps no draft", () => {
  const filled = (disk: Disk) => {
    const open = disk.open.bind(disk);
    disk.open = (path, writes) =>
      writes ? { size: 0, read: () => undefined, write: () => fail("ENOSPC") } : open(path, false);
    return disk;
  };
  const qdem = new QdemOut(FILES, [], filled).answer("band||file|||");
  expect(qdem.reply).toContain("The disk is full.\n\nQDEM");
  expect(qdem.own.list()).toEqual([]);
});
