// The expected times are those of a real V7 kernel, as HARDWARE.md gives them.
import { expect, test } from "vitest";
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

test("getpid costs 1 ms", () => {
  expect(millisecondsFor("trap 24")).toBeCloseTo(1, 1);
});
