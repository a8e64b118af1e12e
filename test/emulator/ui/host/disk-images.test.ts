import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { DiskImages, type ImageOptions } from "../../../../emulator/ui/host/disk-images.ts";
import { scratchFolder } from "../../../support/commands.ts";
import { bootDisk } from "../../systems/boot/boot-disks.ts";

const [RK05_BYTES, RL01_BYTES, RL02_BYTES] = [4872 * 512, 5 << 20, 10 << 20];
const BOOTABLE = bootDisk("rl", "halt", 8);
const ofSize = (bytes: number) => Buffer.concat([BOOTABLE], bytes);

function load(images: (Uint8Array | string)[], options: ImageOptions = {}) {
  const folder = scratchFolder();
  const paths = images.map((_, unit) => join(folder, `${unit}.dsk`));
  paths.forEach((path, unit) => writeFileSync(path, images[unit]));
  const warnings: string[] = [];
  const loaded = new DiskImages(paths, options, (warning) => warnings.push(warning));
  loaded.close();
  return { models: loaded.drives.map(({ model }) => model.name), warnings };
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
] as const)("%i bytes with --drive %s go in an %s", (bytes, drive, model) => {
  expect(load([ofSize(bytes)], { drive })).toEqual({ models: [model], warnings: [] });
});

test("a later image may be any file, and goes on the first one's controller", () => {
  expect(load([ofSize(RL01_BYTES), "text", ""]).models).toEqual(["RL01", "RL01", "RL01"]);
  const { models, warnings } = load([BOOTABLE, Buffer.alloc(RK05_BYTES + 1, 1)]);
  expect(models).toEqual(["RK05", "RK05"]);
  expect(warnings).toEqual([expect.stringMatching(/1.dsk is larger than an RK05/)]);
});

test("a script in a later drive is remarked on", () => {
  const { warnings } = load([BOOTABLE, "# Log in.\r\n\r\nexpect login:\r\n", "# expect a\nb"]);
  expect(warnings).toEqual([expect.stringMatching(/1.dsk goes in drive 1; .* use --script/)]);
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
  ["is larger than an RL02", Buffer.concat([ofSize(RL02_BYTES), Buffer.of(1)])],
])("a first image that %s is refused", (cause, image) => {
  expect(() => load([image])).toThrow(`0.dsk ${cause}`);
});

test("an RL11 has no fifth drive", () => {
  expect(() => load([BOOTABLE, "", "", "", ""], { drive: "rl" })).toThrow(/4 drives.*4.dsk/);
});

test("one file cannot be written in two drives", () => {
  const path = join(scratchFolder(), "a.dsk");
  writeFileSync(path, BOOTABLE);
  expect(() => new DiskImages([path, path], { write: true }, () => {})).toThrow("in two drives");
});

test("a read-only image boots, but not even root may write it", () => {
  const path = join(scratchFolder(), "a.dsk");
  writeFileSync(path, BOOTABLE, { mode: 0o444 });
  expect(new DiskImages([path], {}, () => {}).drives).toHaveLength(1);
  expect(() => new DiskImages([path], { write: true }, () => {})).toThrow(`cannot write ${path}`);
});
