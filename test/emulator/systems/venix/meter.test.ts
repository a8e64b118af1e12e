// The expected times are those of a real V7 kernel, as HARDWARE.md gives them.
import { expect, test } from "vitest";
import { Terak } from "../../../../emulator/hardware/terak.ts";
import { Meter } from "../../../../emulator/systems/venix/meter.ts";
import { MemoryDisk } from "../../../../emulator/systems/venix/memory-disk.ts";
import { aOut, runGuest } from "./guests.ts";

/** What one more turn of a loop adds to the clock, in milliseconds. R3 is an open file. */
function millisecondsFor(body: string) {
  const seconds = (turns: number) => {
    const disk = new MemoryDisk({ dem: new Uint8Array(512 * 1024) });
    const source = `trap 5; .word name, 0; mov r0, r3; mov #${turns.toString(8)}, r4
      again: ${body}; sob r4, again; clr r0; trap 1; name: .ascii dem; buffer:`;
    const { outcome, usage } = runGuest(aOut(source, { bss: 512 }), { disk });
    expect(outcome).toEqual({ status: 0 });
    return usage.seconds1985;
  };
  return seconds(1100) - seconds(100);
}

const seekAndRead = (high: string, bytes: string) =>
  `mov r3, r0; trap 23; .word ${high}, 0, 0; mov r3, r0; trap 3; .word buffer, ${bytes}`;

test.each(["0", "7"])(
  "a height read by lseek and read costs 5.6 to 6.9 ms, at %s x 64 KB",
  (high) => {
    const cost = millisecondsFor(seekAndRead(high, "2"));
    expect(cost).toBeGreaterThan(5.6);
    expect(cost).toBeLessThan(6.9);
  },
);

test("a whole block costs 4 ms more", () => {
  const [whole, height] = ["1000", "2"].map((bytes) => millisecondsFor(seekAndRead("0", bytes)));
  expect(Math.abs(whole - height - 4)).toBeLessThan(0.1);
});

test("a block costs 9.152 ms, and a seek from where the last one left the heads", () => {
  const meter = new Meter(new Terak().bus.scheduler);
  const [dem, other] = [{}, {}];
  // A cylinder has 68 blocks. A seek takes 15 ms and 3 ms a cylinder, up to the mean of 85 ms.
  const seeks = [
    [dem, 680, 85],
    [dem, 747, 0],
    [dem, 748, 18],
    [dem, 612, 21],
    [other, 612, 85],
    [other, 613, 0],
    [other, 6800, 85],
  ] as const;
  for (const [file, block, milliseconds] of seeks) {
    const before = meter.seconds;
    meter.transfer("blockReads", file, block);
    expect(1000 * (meter.seconds - before)).toBeCloseTo(milliseconds + 9.152, 6);
  }
});

test("getpid costs 1 ms", () => {
  expect(millisecondsFor("trap 24")).toBeCloseTo(1, 1);
});
