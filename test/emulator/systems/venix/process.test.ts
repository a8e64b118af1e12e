// Numbers in the programs are octal: `trap 4` is `sys write`, and `trap 1` exits with R0.
import { describe, expect, test } from "vitest";
import { ColourSystem } from "../../../../emulator/hardware/colour/colour-system.ts";
import { Terak } from "../../../../emulator/hardware/terak.ts";
import { MemoryDisk } from "../../../../emulator/systems/venix/memory-disk.ts";
import { aOut, runGuest } from "./guests.ts";

const statusOf = (...args: Parameters<typeof runGuest>) => runGuest(...args).outcome;

describe("loading", () => {
  test("the stack has argc, argv, 0, an empty environment, and the strings with argv[0] lowest", () => {
    const { process, registers } = runGuest("trap 1", {}, ["cat", "ab"]);
    const words = [0, 1, 2, 3, 4].map((i) => process.space.peek(registers[6] + 2 * i));
    expect(words).toEqual([2, 0o177766, 0o177772, 0, 0]);
    expect(registers[6] + 10).toBe(0o177766);
    expect(Buffer.from(process.space.bytes.subarray(0o177766)).toString()).toBe("cat\0ab\0\0\0\0");
  });

  test("0410 has read-only text, and its data on the next page", () => {
    const shared = (source: string) => aOut(source, { magic: 0o410, data: [5] });
    expect(statusOf(shared("inc @#20000; mov @#20000, r0; trap 1"))).toEqual({ status: 6 });
    expect(statusOf(shared("clr @#2; trap 1"))).toEqual({
      signal: "SIGSEGV",
      pc: 0,
      instruction: "clr @#000002",
    });
    expect(statusOf(shared("clr r0; trap 3; .word 0, 2; trap 1"))).toEqual({ status: 14 });
  });

  test.each([
    [aOut("trap 1", { magic: 0o411 }), /0411.*separate instruction and data/],
    [Buffer.from("#!/bin/sh\necho hello\n"), /not a PDP-11 a.out/],
    [aOut("clr r0; trap 1").subarray(0, 18), /cut off/],
    [aOut("trap 1", { bss: 0o160000 }), /too big/],
  ])("a file that cannot run is refused with the reason (%#)", (image, cause) => {
    expect(() => runGuest(image)).toThrow(cause);
  });
});

describe("memory", () => {
  test("the stack grows under a deep recursion, and no push is lost", () => {
    const { registers } = runGuest(`mov #20000, r1; mov sp, r3
      down: mov r1, -(sp); sob r1, down
      mov #20000, r1
      up: add (sp)+, r2; sob r1, up
      trap 1`);
    expect([registers[2], registers[6]]).toEqual([((8192 * 8193) / 2) % 65536, registers[3]]);
  });

  test("it stops where it would share a page with the data", () => {
    const { outcome, registers } = runGuest("again: jsr pc, again");
    expect([outcome, registers[6]]).toMatchObject([{ signal: "SIGSEGV" }, 0o17776]);
  });

  test("break moves the end of the data in steps of 64 bytes, up to the stack's page", () => {
    expect(statusOf("trap 21; .word 30001; mov @#30076, r0; trap 1")).toEqual({ status: 0 });
    expect(statusOf("trap 21; .word 30001; tst @#30100")).toMatchObject({ signal: "SIGSEGV" });
    expect(statusOf("trap 21; .word 160001; trap 1")).toEqual({ status: 12 });
  });
});

describe("system calls", () => {
  test("direct and indirect ones skip their own words", () => {
    const { output, outcome } = runGuest(`mov #1, r0; trap 4; .word text, 2
      mov #2, r0; trap 0; .word block; trap 1
      block: trap 4; .word text, 3
      text: .ascii abc`);
    expect([output, outcome]).toEqual(["ababc", { status: 3 }]);
  });

  test("a failure sets the carry and a success clears it", () => {
    const { registers } = runGuest(
      "mov #7, r0; trap 6; adc r2; mov r0, r3; scc 1; trap 24; adc r4; trap 1",
    );
    expect(registers.slice(2, 5)).toEqual([1, 9, 0]);
  });

  const disk = () => new MemoryDisk({ a: new Uint8Array(0x10002) });
  const NAME = "trap 1; name: .ascii a";

  test("lseek gives a long, high word first, and dup shares the position", () => {
    const { registers } = runGuest(
      `trap 5; .word name, 0; trap 51; mov r0, r2; trap 23; .word -1, -1, 2
       mov #103, r0; mov #11, r1; trap 51; mov r0, r3; trap 23; .word 0, 0, 1; ${NAME}`,
      { disk: disk() },
    );
    expect(registers.slice(0, 4)).toEqual([1, 1, 4, 9]);
  });

  test.each(["trap 22; .word name, 1000", "trap 5; .word name, 0; trap 34; .word 1000"])(
    "%s fills V7's 30 bytes",
    (call) => {
      const { space } = runGuest(aOut(`com @#1036; ${call}; ${NAME}`, { bss: 1000 }), {
        disk: disk(),
      }).process;
      const word = (i: number) => space.peek(0o1000 + 2 * i);
      expect([word(2), word(3), word(7), word(8), word(15)]).toEqual([0o100666, 1, 1, 2, 0xffff]);
    },
  );

  test("time is in March 1985, whatever the host's clock says", () => {
    const [high, low] = runGuest("trap 15; trap 1").registers;
    expect(new Date(1000 * (high * 65536 + low)).toISOString()).toBe("1985-03-11T12:00:00.000Z");
  });

  test("gtty, stty and ioctl work on a terminal only", () => {
    const source = `trap 40; .word 1000; bcs out; mov @#1004, r2; mov #40, @#1004; trap 37; .word 1000
      trap 66; .word 1, 72010, 1010; mov @#1014, r3; out: trap 1`;
    const modes: boolean[] = [];
    const run = (isTerminal: boolean) =>
      runGuest(aOut(source, { bss: 1000 }), {
        console: {
          write: () => {},
          isTerminal: () => isTerminal,
          passKeys: (raw) => modes.push(raw),
        },
      });
    expect([run(true).registers.slice(2, 4), modes]).toEqual([[0o30, 0o40], [true]]);
    expect(run(false).outcome).toEqual({ status: 25 });
  });

  test("a read waits for the console, and is counted once", () => {
    const typed = [undefined, Uint8Array.of(65)];
    const console = { write: () => {}, read: () => typed.shift() };
    const { process, outcome, usage } = runGuest("trap 3; .word 70, 2; movb @#70, r0; trap 1", {
      console,
    });
    expect([outcome, process.awaitsInput, usage.calls]).toEqual([undefined, true, {}]);
    expect([process.run(10), process.cpu.instructions]).toEqual([{ status: 65 }, 3]);
  });

  test("/dev/colour carries commands to the 8600 and pixels back", () => {
    const colour = new ColourSystem();
    const source = `trap 5; .word name, 2; trap 4; .word words, 20; mov #3, r0; trap 3; .word words, 2
      mov words, r0; trap 1; words: .word 1, 52, 2, 5, 6, 10, 5, 6; name: .ascii /dev/colour`;
    expect([statusOf(source, { terak: new Terak(colour) }), colour.readDot(5, 6)]).toEqual([
      { status: 42 },
      42,
    ]);
  });
});

describe("signals", () => {
  test.each([
    [".word 10", "SIGILL", ".word 000010"],
    ["halt", "SIGILL", "halt"],
    ["bpt", "SIGTRAP", "bpt"],
    ["iot", "SIGIOT", "iot"],
    ["emt 5", "SIGEMT", "emt 5"],
    ["jmp r1", "SIGBUS", "jmp r1"],
    ["tst @#100000", "SIGSEGV", "tst @#100000"],
    ["divf ac1, ac0", "SIGFPE", "divf ac1, ac0"],
    ["trap 77", "SIGSYS", "trap 77"],
  ])("%s ends the process with %s", (source, signal, instruction) => {
    expect(statusOf(`clr r0; ${source}`)).toEqual({ signal, pc: 2, instruction });
  });

  test("a handler returns by RTI, and serves once", () => {
    const { outcome, registers } = runGuest(
      "trap 60; .word 6, handler; iot; inc r3; iot; handler: inc r2; rti",
    );
    expect([outcome, registers.slice(2, 4)]).toMatchObject([{ signal: "SIGIOT", pc: 10 }, [1, 1]]);
  });

  test("an odd handler ignores the signal, and signal gives the old one", () => {
    expect(statusOf("trap 60; .word 7, 1; emt 0; trap 60; .word 7, 0; trap 1")).toEqual({
      status: 1,
    });
  });

  test("a process that is killed still has its writes kept", () => {
    const disk = new MemoryDisk();
    const { process } = runGuest(
      "trap 10; .word name, 666; trap 4; .word name, 1; spin: br spin; name: .ascii a",
      { disk },
    );
    expect(process.kill("SIGINT")).toMatchObject({ signal: "SIGINT", pc: 12 });
    expect(disk.file("a")?.bytes()).toEqual(Uint8Array.of(97));
  });
});
