// Behaviour and error numbers are those of section 2 of the Unix V7 manual.
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  close,
  creat,
  lseek,
  open,
  read,
  unlink,
  write,
} from "../../../../emulator/guest/index.ts";
import { FolderDisk } from "../../../../emulator/ui/host/folder-disk.ts";
import { MemoryDisk } from "../../../../emulator/systems/venix/memory-disk.ts";
import { scratchFolder } from "../../../support/commands.ts";
import { onHost } from "./guests.ts";

const [EPERM, ENOENT, EBADF, EACCES, ENOTDIR, EISDIR, EINVAL, EMFILE] = [
  1, 2, 9, 13, 20, 21, 22, 24,
];
const put = (file: number, text: string) => write(file, Buffer.from(text), 0, text.length);

function get(file: number, count = 100) {
  const bytes = Buffer.alloc(count);
  return bytes.toString("latin1", 0, read(file, bytes, 0, count));
}

describe.each([
  ["in memory", () => new MemoryDisk()],
  ["in a folder", () => new FolderDisk(scratchFolder())],
])("a disk %s", (_, newDisk) => {
  const results = <Result>(body: () => Result) => onHost(newDisk(), body).result;

  test("gives the lowest free descriptor, up to twenty", () => {
    const numbers = results(() => [
      creat("a", 0o666),
      close(0),
      ...Array.from({ length: 18 }, () => open("a", 0)),
    ]);
    expect(numbers).toEqual([3, 0, 0, ...Array.from({ length: 16 }, (_, i) => 4 + i), -EMFILE]);
  });

  test("refuses with V7's error numbers", () => {
    const byte = new Uint8Array(1);
    expect(
      results(() => [
        [open("a", 0), unlink("a"), creat("no/a", 0o666), close(7), lseek(-1, 0, 0)],
        [read(creat("a", 0o666), byte, 0, 1), write(open("a", 0), byte, 0, 1), lseek(3, -1, 0)],
        [open("a/b", 0), creat("/", 0o666), open(".", 1), unlink("/")],
      ]),
    ).toEqual([
      [-ENOENT, -ENOENT, -ENOENT, -EBADF, -EBADF],
      [-EBADF, -EBADF, -EINVAL],
      [-ENOTDIR, -EISDIR, -EISDIR, -EPERM],
    ]);
  });

  test("shows one descriptor's writes to another at once, with zeros in a hole", () => {
    const seen = results(() => {
      const [writer, reader] = [creat("a", 0o666), open("/./a", 0)];
      put(writer, "ab");
      lseek(writer, 2, 1);
      put(writer, "c");
      return [get(reader), get(reader), lseek(reader, -1, 2)];
    });
    expect(seen).toEqual(["ab\0\0c", "", 4]);
  });

  test("creat empties a file, and an unlinked one lasts until it is closed", () => {
    const seen = results(() => {
      put(creat("a", 0o666), "first");
      put(creat("a", 0o666), "2nd");
      const file = open("a", 0);
      return [unlink("a"), open("a", 0), get(file)];
    });
    expect(seen).toEqual([0, -ENOENT, "2nd"]);
  });

  test("holds what a plain array would, after any writes", () => {
    const writes = fc.array(fc.tuple(fc.nat(30_000), fc.integer({ min: 1, max: 1500 })), {
      minLength: 1,
      maxLength: 60,
      size: "max",
    });
    fc.assert(
      fc.property(writes, (pieces) => {
        const disk = newDisk();
        const model = Buffer.alloc(Math.max(...pieces.map(([at, length]) => at + length)));
        onHost(disk, () => {
          const file = creat("a", 0o666);
          pieces.forEach(([at, length], i) => {
            lseek(file, at, 0);
            write(file, model.fill(i + 1, at, at + length), at, length);
          });
        });
        expect(onHost(disk, () => get(open("a", 0), 32_000)).result).toBe(model.toString("latin1"));
      }),
      { seed: 1985, numRuns: 15 },
    );
  });
});

describe("the block cache", () => {
  const readsFor = (blocks: number[]) =>
    onHost(new MemoryDisk({ a: new Uint8Array(100 * 512) }), () => {
      const file = open("a", 0);
      for (const block of blocks) get(file, (lseek(file, 512 * block, 0), 2));
    }).usage;
  const evenBlocks = (count: number) => Array.from({ length: count }, (_, i) => 2 + 2 * i);

  test("keeps the twenty blocks last used", () => {
    expect(readsFor([...evenBlocks(20), 2]).blockReads).toBe(20);
    expect(readsFor([...evenBlocks(21), 2]).blockReads).toBe(22);
    expect(readsFor([...evenBlocks(20), 2, 90, 2]).blockReads).toBe(21);
  });

  test("reads one block ahead of a reader that goes in order", () => {
    expect(readsFor([10, 11, 12]).blockReads).toBe(4);
    expect(readsFor([98, 99]).blockReads).toBe(2);
  });

  test("writes a block once, however many calls fill it", () => {
    const { usage } = onHost(new MemoryDisk(), () => {
      const file = creat("a", 0o666);
      for (let i = 0; i < 512; i++) put(file, "ab");
    });
    expect(usage).toMatchObject({ calls: { creat: 1, write: 512 }, blockReads: 0, blockWrites: 2 });
  });

  test("charges the 1985 clock as HARDWARE.md says", () => {
    // Four calls, two of them on a place in a file, one lookup, two bytes, a mean seek, half a turn
    // and one block, in milliseconds.
    const expected = 4 * 0.96 + 2 * 0.69 + 2.9 + 2 * 0.0078 + 85 + 8.333 + 0.819;
    expect(1000 * readsFor([5]).seconds1985).toBeCloseTo(expected, 6);
  });
});

test("no name or link leads out of a folder", () => {
  const outside = scratchFolder();
  const root = join(outside, "disk");
  mkdirSync(join(root, "sub"), { recursive: true });
  writeFileSync(join(outside, "secret"), "kept");
  writeFileSync(join(root, "sub/own"), "mine");
  const links = { file: "../secret", folder: "..", dangling: "../new", inner: "sub/own" };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, name));
  const { result } = onHost(new FolderDisk(root), () => [
    [open("../secret", 0), open("sub/../../secret", 0), open(join(outside, "secret"), 0)],
    [
      open("file", 0),
      creat("file", 0o666),
      open("folder/secret", 0),
      unlink("folder/secret"),
      creat("dangling", 0o666),
    ],
    [get(open("inner", 0)), get(open("/../sub/own", 0))],
  ]);
  expect(result).toEqual([Array(3).fill(-ENOENT), Array(5).fill(-EACCES), ["mine", "mine"]]);
  expect(readdirSync(outside)).toEqual(["disk", "secret"]);
  expect(readFileSync(join(outside, "secret"), "utf8")).toBe("kept");
});

test("/tmp is in memory when the disk has none", () => {
  const folder = scratchFolder();
  const { result } = onHost(
    new FolderDisk(folder),
    () => (put(creat("/tmp/e1", 0o600), "x"), get(open("/tmp/e1", 0))),
  );
  expect([result, readdirSync(folder)]).toEqual(["x", []]);
});

test("an open directory keeps its entries while other names are looked up", () => {
  const { result } = onHost(new MemoryDisk({ a: new Uint8Array() }), () => {
    const directory = open(".", 0);
    close(open("a", 0));
    return get(directory).length;
  });
  expect(result).toBe(3 * 16);
});
