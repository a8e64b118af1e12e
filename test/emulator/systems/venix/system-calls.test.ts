// Results and error numbers are those of V7's kernel. Numbers in the programs are octal.
import { mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { FolderDisk } from "../../../../emulator/ui/host/folder-disk.ts";
import type { Disk } from "../../../../emulator/systems/venix/disk.ts";
import { Errno } from "../../../../emulator/systems/venix/errno.ts";
import { MemoryDisk } from "../../../../emulator/systems/venix/memory-disk.ts";
import { scratchFolder } from "../../../support/commands.ts";
import { aOut, runGuest } from "./guests.ts";

const NUMBERS = {
  ...{ read: 3, write: 4, open: 5, close: 6, creat: 8, link: 9, unlink: 10, chdir: 12, chmod: 15 },
  ...{ stat: 18, setuid: 23, getuid: 24, alarm: 27, fstat: 28, pause: 29, gtty: 32, access: 33 },
  ...{ nice: 34, sync: 36, kill: 37, times: 43, signal: 48, ioctl: 54, umask: 60 },
};
const IN_R0 = "read write close setuid alarm fstat gtty nice kill".split(" ");
const [RESULTS, BUFFERS, UNMAPPED] = [0o4000, 0o5000, 0o100000];
/** As an argument: 200 bytes of the call's own. */
const BUFFER = Symbol();
type Call = [keyof typeof NUMBERS, ...(number | string | typeof BUFFER)[]];

/** Makes the calls in turn. Each gives R0 or the name of its error, and the words of its buffer. */
function perform(calls: Call[], disk: Disk = new MemoryDisk()) {
  const strings: string[] = [];
  const code = calls.map(([name, ...args], i) => {
    const words = args.map((arg) =>
      typeof arg === "string"
        ? `s${strings.push(arg) - 1}`
        : (arg === BUFFER ? BUFFERS + 200 * i : arg).toString(8),
    );
    const r0 = IN_R0.includes(name) ? words.shift() : 0;
    return `mov #${r0}, r0; trap ${NUMBERS[name].toString(8)}; .word ${words.join(", ")}
      bcc ok${i}; neg r0; ok${i}: mov r0, @#${(RESULTS + 2 * i).toString(8)}`;
  });
  const data = strings.map((text, i) => `s${i}: .ascii ${text}`);
  const source = [...code, "trap 1", ...data].join("\n").replaceAll(".word \n", "\n");
  const { process, outcome } = runGuest(aOut(source, { bss: 12_000 }), { disk });
  expect(outcome).toHaveProperty("status");
  const word = (address: number) => process.space.peek(address)!;
  const results = calls.map((_, i) => {
    const r0 = (word(RESULTS + 2 * i) << 16) >> 16;
    return r0 < 0 ? Object.entries(Errno).find(([, errno]) => errno === -r0)![0] : r0;
  });
  const buffer = (i: number) =>
    Array.from({ length: 100 }, (_, j) => word(BUFFERS + 200 * i + 2 * j));
  function status(i: number) {
    const [, inode, mode, links, owner, , , , size, , , , modified] = buffer(i);
    return { inode, mode, links, owner, size, modified };
  }
  return { results, buffer, status };
}

describe.each([
  ["in memory", () => new MemoryDisk()],
  ["in a folder", () => new FolderDisk(scratchFolder())],
])("a disk %s", (_, newDisk) => {
  test("creat gives the mode that is asked for, less the umask, and chmod changes it", () => {
    const { results, status } = perform(
      [
        ["creat", "a", 0o666],
        ["umask", 0o27],
        ["creat", "b", 0o777],
        ["umask", 0],
        ["stat", "a", BUFFER],
        ["stat", "b", BUFFER],
        ["chmod", "a", 0o4711],
        ["fstat", 3, BUFFER],
        ["chmod", "none", 0],
      ],
      newDisk(),
    );
    expect([results[1], results[3], results[8]]).toEqual([0, 0o27, "ENOENT"]);
    expect([4, 5, 7].map((i) => status(i).mode)).toEqual([0o100666, 0o100750, 0o104711]);
  });

  test("a link is a second name for the same file, and is counted", () => {
    const { results, status } = perform(
      [
        ["creat", "a", 0o666],
        ["link", "a", "b"],
        ["write", 3, "xyz", 3],
        ["stat", "a", BUFFER],
        ["stat", "b", BUFFER],
        ["unlink", "a"],
        ["fstat", 3, BUFFER],
        ["link", "b", "b"],
        ["link", "a", "c"],
        ["link", "b", "/tmp/c"],
        ["link", ".", "c"],
      ],
      newDisk(),
    );
    expect(status(3)).toMatchObject({ links: 2, size: 3 });
    expect(status(4)).toEqual(status(3));
    expect(status(6).links).toBe(1);
    expect(results.slice(7)).toEqual(["EEXIST", "ENOENT", "EXDEV", "EPERM"]);
  });

  test("a directory's entries and size agree with stat", () => {
    const { buffer, status } = perform(
      [
        ["creat", "a", 0o666],
        ["stat", "a", BUFFER],
        ["stat", "/", BUFFER],
        ["open", "/", 0],
        ["fstat", 4, BUFFER],
        ["read", 4, BUFFER, 200],
      ],
      newDisk(),
    );
    expect([status(2).size, status(4).size]).toEqual([48, 48]);
    expect([0, 8, 16].map((i) => buffer(5)[i])).toEqual([2, 2, status(1).inode]);
  });

  test("root may do anything, and after setuid the modes count", () => {
    const { results, status } = perform(
      [
        ["creat", "a", 0o600],
        ["chmod", ".", 0o777],
        ["access", "a", 7],
        ["nice", 1],
        ["setuid", 5],
        ["getuid"],
        ["open", "a", 0],
        ["access", "a", 2],
        ["chmod", "a", 0o666],
        ["setuid", 0],
        ["nice", -5],
        ["nice", 5],
        ["creat", "b", 0o600],
        ["open", "b", 2],
        ["stat", "b", BUFFER],
      ],
      newDisk(),
    );
    expect(results.slice(2, 6)).toEqual([0, 1, 5, 5]);
    expect(results.slice(6, 14)).toEqual(["EACCES", "EACCES", "EPERM", "EPERM", "EPERM", 5, 4, 5]);
    expect(status(14).owner).toBe(5);
  });
});

test("chdir moves relative names, and .. stops at the disk's root", () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "sub"));
  writeFileSync(join(folder, "top"), "");
  symlinkSync("..", join(folder, "out"));
  const { results } = perform(
    [
      ["chdir", "sub"],
      ["creat", "made", 0o666],
      ["open", "top", 0],
      ["open", "../../../top", 0],
      ["chdir", "/top"],
      ["chdir", "none"],
      ["chdir", "/out"],
      ["link", "made", "/out/made"],
      ["chmod", "/out", 0o777],
      ["chmod", "made", 0o6755],
    ],
    new FolderDisk(folder),
  );
  expect(results.slice(0, 6)).toEqual([0, 3, "ENOENT", 4, "ENOTDIR", "ENOENT"]);
  expect(results.slice(6, 9)).toEqual(["EACCES", "EACCES", "EACCES"]);
  expect(statSync(join(folder, "sub/made")).mode & 0o7777).toBe(0o755);
});

test("/dev and /tmp are directories, however they are spelled, but a file may be called tmp", () => {
  const { results, status } = perform([
    ["stat", "/dev", BUFFER],
    ["stat", "/tmp/", BUFFER],
    ["open", "//dev/null", 0],
    ["open", "/dev/./null", 0],
    ["open", "/tmp/../dev/tty", 0],
    ["chdir", "/dev"],
    ["open", "null", 0],
    ["creat", "new", 0o666],
    ["open", "null/x", 0],
    ["chdir", "/"],
    ["stat", "tmp", BUFFER],
    ["creat", "tmp", 0o666],
  ]);
  expect([status(0), status(1)]).toMatchObject([
    { mode: 0o40777, size: 5 * 16 },
    { mode: 0o40777, size: 2 * 16 },
  ]);
  expect(results.slice(2)).toEqual([3, 4, 5, 0, 6, "EACCES", "ENOTDIR", 0, "ENOENT", 7]);
});

test("a read needs a buffer only for the bytes that there are", () => {
  const { results } = perform(
    [
      ["open", "a", 0],
      ["read", 3, UNMAPPED, 2],
      ["read", 3, BUFFER, 30_000],
      ["read", 3, UNMAPPED, 2],
      ["read", 9, UNMAPPED, 2],
    ],
    new MemoryDisk({ a: new Uint8Array(4) }),
  );
  expect(results).toEqual([3, "EFAULT", 4, 0, "EBADF"]);
});

test("ioctl answers as the kind of file does", () => {
  const [FIOCLEX, TIOCNXCL, TIOCSETC, TIOCGETC] = [0o63001, 0o72016, 0o72021, 0o72022];
  const { results, buffer } = perform([
    ["creat", "a", 0o666],
    ["open", "/dev/null", 0],
    ["ioctl", 3, FIOCLEX, 0],
    ["ioctl", 0, TIOCNXCL, 0],
    ["ioctl", 0, TIOCGETC, BUFFER],
    ["ioctl", 0, TIOCSETC, "abcdef"],
    ["ioctl", 1, TIOCGETC, BUFFER],
    ["gtty", 3, BUFFER],
    ["gtty", 4, BUFFER],
    ["ioctl", 0, 0o72077, 0],
    ["ioctl", 9, FIOCLEX, 0],
  ]);
  expect(results.slice(2)).toEqual([0, 0, 0, 0, 0, "ENOTTY", "ENODEV", "ENOTTY", "EBADF"]);
  expect([buffer(4)[0], buffer(6)[0]]).toEqual([(0o34 << 8) | 0o177, 0x6261]);
});

test("signal takes 1 to 16, and kill takes any number", () => {
  const { results } = perform([
    ["signal", 16, 1],
    ["signal", 17, 1],
    ["kill", 2, 16],
    ["kill", 2, 20],
    ["kill", 77, 0],
  ]);
  expect(results).toEqual([0, "EINVAL", 2, 2, "ESRCH"]);
  expect(runGuest("mov #-1, r0; trap 45; .word 0; adc r2; trap 1").registers[2]).toBe(0);
});

test("an indirect call to an indirect call does nothing", () => {
  const { outcome } = runGuest("mov #5, r0; trap 0; .word call; trap 1; call: trap 0; .word call");
  expect(outcome).toEqual({ status: 5 });
});

test("sync writes what the cache holds, while the file is still open", () => {
  const folder = scratchFolder();
  const source = "trap 10; .word a, 666; trap 4; .word a, 1; trap 44; spin: br spin; a: .ascii a";
  const { process } = runGuest(source, { disk: new FolderDisk(folder) });
  expect(readFileSync(join(folder, "a"), "utf8")).toBe("a");
  process.kill("SIGKILL");
});

describe("time", () => {
  const CATCH = "trap 60; .word 16, caught";

  test("alarm gives what was left of the one before", () => {
    expect(
      perform([
        ["alarm", 9],
        ["alarm", 0],
        ["alarm", 0],
      ]).results,
    ).toEqual([0, 9, 0]);
  });

  test("an alarm ends a loop, and by default the process", () => {
    const { outcome, usage } = runGuest("mov #2, r0; trap 33; spin: br spin");
    expect(outcome).toMatchObject({ signal: "SIGALRM" });
    expect(usage.seconds1985).toBeCloseTo(2, 2);
  });

  test("pause sleeps until the alarm and fails with EINTR, and a later write bears its time", () => {
    const { registers, process } = runGuest(
      aOut(
        `trap 10; .word a, 666; trap 22; .word a, 1000; ${CATCH}; mov #74, r0; trap 33; trap 35
         mov r0, r3; mov #3, r0; trap 4; .word a, 1; trap 22; .word a, 1100; trap 1
         caught: inc r2; rti; a: .ascii a`,
        { bss: 1000 },
      ),
    );
    const modified = (status: number) => process.space.peek(status + 24)!;
    expect(registers.slice(2, 4)).toEqual([1, Errno.EINTR]);
    expect(modified(0o1100) - modified(0o1000)).toBe(60);
  });

  test("a pause that nothing can end kills the process, and says why", () => {
    expect(runGuest("trap 35").outcome).toMatchObject({
      signal: "SIGKILL",
      instruction: expect.stringMatching(/pause/),
    });
  });

  test("so does waiting for a fork to succeed", () => {
    const { outcome, usage } = runGuest("again: trap 2; halt; bcs again");
    expect(outcome).toMatchObject({
      signal: "SIGKILL",
      instruction: expect.stringContaining("a fork refused"),
    });
    expect(usage.calls.fork).toBe(100);
  });

  test("times counts the program's instructions and the kernel's apart, and no sleep", () => {
    const { process } = runGuest(
      aOut(
        `${CATCH}; mov #12, r0; trap 33; trap 35; spin: sob r2, spin
         mov #1750, r2; again: trap 24; sob r2, again; trap 53; .word 1000; trap 1; caught: rti`,
        { bss: 1000 },
      ),
    );
    // 65,536 SOBs of 2.925 µs and 1,000 traps are 0.2 s; 1,000 calls and the ticks are 0.98 s.
    expect([0o1002, 0o1006].map((at) => process.space.peek(at))).toEqual([12, 59]);
  });
});
