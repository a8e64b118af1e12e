import { expect, test } from "vitest";
import { MemoryDataDisk, venixWith } from "../../../../qdem/session/disk/data-disk.ts";
import { aOut } from "../../../emulator/systems/venix/guests.ts";

const bytes = (text: string) => new TextEncoder().encode(text);

test("a disk in memory shows the one beneath, and writes nothing to it", () => {
  const beneath = new MemoryDataDisk({ "a.txt": bytes("old"), "b.txt": bytes("kept") });
  const disk = new MemoryDataDisk({}, beneath);
  disk.write({ "a.txt": bytes("new") });
  expect(disk.list()).toEqual(["a.txt", "b.txt"]);
  expect([disk.find("a.txt")?.bytes, disk.find("b.txt")?.bytes]).toEqual(
    ["new", "kept"].map(bytes),
  );
  expect(beneath.find("a.txt")?.bytes).toEqual(bytes("old"));
  expect(disk.written.map(({ name }) => name)).toEqual(["a.txt"]);
});

test("a process on the Terak reads the user's files, and cannot change them", () => {
  const disk = new MemoryDataDisk({ notes: Uint8Array.of(42, 0) });
  const venix = venixWith(disk);
  const statusOf = (calls: string) =>
    venix.spawn(aOut(`${calls}; trap 1; word: .word 0; name: .ascii notes`), ["a"]).run(99);
  const READ = "trap 5; .word name, 0; trap 3; .word word, 2; mov word, r0";
  const EROFS = 30;
  expect(statusOf(READ)).toEqual({ status: 42 });
  expect(statusOf("trap 5; .word name, 1")).toEqual({ status: EROFS });
  expect(statusOf("trap 12; .word name")).toEqual({ status: EROFS });
  statusOf("trap 10; .word name, 666");
  expect(disk.find("notes")?.bytes).toEqual(Uint8Array.of(42, 0));
});
