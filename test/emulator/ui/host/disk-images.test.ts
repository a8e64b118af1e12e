import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { DiskImages, type ImageOptions } from "../../../../emulator/ui/host/disk-images.ts";
import { scratchFolder } from "../../../support/commands.ts";
import { bootDisk } from "../../systems/boot/boot-disks.ts";

const [RK05_BYTES, RL01_BYTES, RL02_BYTES] = [4872 * 512, 5 << 20, 10 << 20];
const BOOTABLE = bootDisk("rl", "halt", 8);
const ofSize = (bytes: number) => Buffer.concat([BOOTABLE], bytes);

async function load(images: (Uint8Array | string)[], options: ImageOptions = {}) {
  const folder = scratchFolder();
  const paths = images.map((_, unit) => join(folder, `${unit}.dsk`));
  paths.forEach((path, unit) => writeFileSync(path, images[unit]));
  const warnings: string[] = [];
  const loaded = await DiskImages.open(paths, options, (warning) => warnings.push(warning));
  const models = loaded.drives.map(({ model }) => model.name);
  loaded.close();
  return { models, warnings };
}

test.each([
  [4096, undefined, "RK05"],
  [RK05_BYTES, undefined, "RK05"],
  [RK05_BYTES + 1, undefined, "RL01"],
  [RL01_BYTES, undefined, "RL01"],
  [RL02_BYTES + 368_640, undefined, "RL02"],
  [4096, "rl", "RL01"],
  [4096, "rl02", "RL02"],
  [RL02_BYTES, "rl01", "RL01"],
  [RL01_BYTES, "rk", "RK05"],
] as const)("%i bytes with --drive %s go in an %s", async (bytes, drive, model) => {
  expect(await load([ofSize(bytes)], { drive })).toEqual({ models: [model], warnings: [] });
});

test("a later image may be any file, and goes on the first one's controller", async () => {
  expect((await load([ofSize(RL01_BYTES), "text", ""])).models).toEqual(["RL01", "RL01", "RL01"]);
  const { models, warnings } = await load([BOOTABLE, Buffer.alloc(RK05_BYTES + 1, 1)]);
  expect(models).toEqual(["RK05", "RK05"]);
  expect(warnings).toEqual([expect.stringMatching(/1.dsk is larger than an RK05/)]);
});

test("a script in a later drive is remarked on", async () => {
  const { warnings } = await load([
    BOOTABLE,
    "# Log in.\r\n\r\nexpect login:\r\n",
    "# expect a\nb",
  ]);
  expect(warnings).toEqual([expect.stringMatching(/1.dsk goes in drive 1 .* use --script/)]);
});

const tarHeader = Buffer.alloc(512);
tarHeader.write("a");
tarHeader.write(`${(97 + 8 * 32).toString(8).padStart(6, "0")}\0 `, 148);

test.each([
  ["is empty", ""],
  ["is packed with gzip: unpack it first", gzipSync(BOOTABLE)],
  ["is packed with zstd", Buffer.from("28b52ffd0000", "hex")],
  ["is not bootable: its boot block is all zeros", Buffer.alloc(2048)],
  ["is not bootable: its boot block is one byte over and over", Buffer.alloc(2048, 0xe5)],
  ["is not bootable: it is text", "expect login:\n"],
  ["is not bootable: it is a tar archive", tarHeader],
  ["is an RX01 floppy, by its size, and we have no drive for it", Buffer.alloc(256_256)],
  ["is an RX02 floppy", ofSize(512_512)],
  ["is an ImageDisk file, and we have no drive", "IMD 1.18: 01/01/2020\x1a\0\0"],
  // A block that loads nothing and starts at 1000: 1 + 6 + 2 + 247 is 256.
  ["is a paper tape, and we have no drive", Buffer.of(0, 0, 0, 1, 0, 6, 0, 0, 2, 247)],
  ["is a magnetic tape", Buffer.from(`10000000${"a0".repeat(16)}10000000`, "hex")],
  ["is larger than an RL02", Buffer.concat([ofSize(RL02_BYTES), Buffer.of(1)])],
])("a first image that %s is refused", async (cause, image) => {
  await expect(load([image])).rejects.toThrow(`0.dsk ${cause}`);
});

test("an RL11 has no fifth drive", async () => {
  await expect(load([BOOTABLE, "", "", "", ""], { drive: "rl" })).rejects.toThrow(
    /4 drives.*4.dsk/,
  );
});

test("one file cannot be written in two drives", async () => {
  const path = join(scratchFolder(), "a.dsk");
  writeFileSync(path, BOOTABLE);
  await expect(DiskImages.open([path, path], { write: true }, () => {})).rejects.toThrow(
    "in two drives",
  );
});

test("a read-only image boots, but not even root may write it", async () => {
  const path = join(scratchFolder(), "a.dsk");
  writeFileSync(path, BOOTABLE, { mode: 0o444 });
  expect((await DiskImages.open([path], {}, () => {})).drives).toHaveLength(1);
  await expect(DiskImages.open([path], { write: true }, () => {})).rejects.toThrow(
    `cannot write ${path}`,
  );
});

test("a file of a floppy's size boots where the drive is named", async () => {
  expect((await load([ofSize(256_256)], { drive: "rk" })).models).toEqual(["RK05"]);
});

async function opened(options: ImageOptions, second?: Uint8Array) {
  const folder = scratchFolder();
  const at = (name: string) => join(folder, name);
  writeFileSync(at("a.dsk"), BOOTABLE);
  if (second) writeFileSync(at("b.dsk"), second);
  const warnings: string[] = [];
  const paths = [at("a.dsk"), at("b.dsk")];
  const images = await DiskImages.open(paths, { drive: "rl", ...options }, (w) => warnings.push(w));
  onTestFinished(() => images.close());
  return { images, warnings, at };
}

describe("an RL pack's last track", () => {
  const LAST_TRACK = 511 * 40;
  const NO_BAD_BLOCKS = [0o12345, 0o12345, 0, 0, 0o177777, 0o177777];

  test.each([
    ["new", undefined],
    ["empty", new Uint8Array()],
    ["short", Uint8Array.of(1)],
    ["zero-filled", new Uint8Array(RL01_BYTES)],
  ])("lists no bad blocks in a %s file, even once that has been written", async (_, file) => {
    const { images, at } = await opened({ write: true }, file);
    expect([...images.drives[1].read(LAST_TRACK, 6)]).toEqual(NO_BAD_BLOCKS);
    images.drives[1].write(2, Uint16Array.of(7));
    const again = await images.load(1, at("b.dsk"));
    expect([again.read(2, 1)[0], ...again.read(LAST_TRACK, 6)]).toEqual([7, ...NO_BAD_BLOCKS]);
  });

  test("is left alone in a pack that is in use", async () => {
    const { images } = await opened({}, ofSize(RL01_BYTES));
    expect([...images.drives[1].read(LAST_TRACK, 2)]).toEqual([0, 0]);
  });
});

test("a missing file is made only with --write", async () => {
  await expect(opened({})).rejects.toThrow(/cannot read .*b.dsk: no such file/);
  expect((await opened({ write: true })).warnings.join()).toMatch(/b.dsk is new.* blank RL01/);
});

test("a changed image is kept only in a new file, and is then not said to be dropped", async () => {
  const { images, warnings, at } = await opened({}, BOOTABLE);
  images.drives[1].write(0, Uint16Array.of(0o123));
  expect(images.unkept).toEqual([{ unit: 1, path: at("b.dsk") }]);
  expect(() => images.keep(1, at("a.dsk"))).toThrow("exists already");
  images.keep(1, at("c.dsk"));
  images.close();
  expect([readFileSync(at("c.dsk"))[0], warnings]).toEqual([0o123, []]);
});

test("a file that cannot be mounted leaves the drive as it was", async () => {
  const { images, at } = await opened({}, BOOTABLE);
  images.drives[1].write(0, Uint16Array.of(1));
  await expect(images.load(1, at("missing"))).rejects.toThrow("no such file");
  expect(images.unkept).toHaveLength(1);
});

test("an image that is replaced under its writer can still be kept, or is said to be lost", async () => {
  const { images, warnings, at } = await opened({ write: true }, BOOTABLE);
  images.drives[1].write(0, Uint16Array.of(1));
  expect(images.unkept).toEqual([]);
  rmSync(at("b.dsk"));
  expect(images.unkept).toHaveLength(1);
  images.close();
  expect(warnings.join()).toMatch(/b.dsk was replaced or removed/);
});

test("a new file that the guest never wrote does not stay", async () => {
  const { images, at } = await opened({ write: true });
  images.close();
  expect(existsSync(at("b.dsk"))).toBe(false);
});
