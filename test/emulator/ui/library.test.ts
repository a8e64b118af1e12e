import { expect, test } from "vitest";
import { InputError, Terak } from "../../../emulator/ui/index.ts";
import { aOut } from "../systems/venix/guests.ts";

const EXIT = "trap 1";
const latch = (address = 0o164000, words = 2) => {
  const values = [0, 0];
  const read = (at: number) => values[(at - address) / 2];
  const write = (at: number, word: number) => (values[(at - address) / 2] = word);
  return { address, words, read, write, values };
};

test("a step is one instruction, and the registers and memory show it", () => {
  const terak = new Terak();
  terak.load(aOut(`mov #-5, r2; mov r2, @#20; mov #3, r0; ${EXIT}; .word 0, 0`));
  expect([terak.step(), terak.registers[2], terak.psw & 0o17]).toEqual([undefined, 0o177773, 0o10]);
  terak.step();
  expect([...terak.readMemory(terak.physicalAddress(0o20)!, 1)]).toEqual([0o177773]);
  expect(terak.physicalAddress(0o100000)).toBeUndefined();
  expect([terak.run(), terak.usage.instructions]).toEqual([{ status: 3 }, 4]);
});

test("a device's registers are a file, and keep their values from one program to the next", () => {
  const terak = new Terak();
  const device = { ...latch(), reset: () => device.values.fill(0) };
  terak.attach("latch", device);
  const using = (call: string, words: string) =>
    aOut(`trap 5; .word name, 2; ${call}; .word data, 4; mov data+2, r0; ${EXIT}
          data: .word ${words}; name: .ascii /dev/latch`);
  terak.load(using("trap 4", "11, 22"));
  terak.run();
  const { seconds1985 } = terak.usage;
  terak.load(using("trap 3", "0, 0"));
  expect([terak.run(), device.values]).toEqual([{ status: 0o22 }, [0o11, 0o22]]);
  expect(terak.usage.seconds1985).toBeGreaterThan(1.9 * seconds1985);
});

test("a transfer beyond a device's registers fails with EINVAL", () => {
  const terak = new Terak();
  terak.attach("latch", latch());
  terak.load(aOut(`trap 5; .word name, 2; trap 4; .word 0, 6; ${EXIT}; name: .ascii /dev/latch`));
  expect(terak.run()).toEqual({ status: 22 });
});

test("DMA over a running loop is noticed, and an interrupt leaves the program alive", () => {
  const terak = new Terak();
  terak.load(aOut(`loop: mov #0, r0; beq loop; ${EXIT}`));
  terak.after(0.5, () => terak.interrupt(0o300));
  terak.after(1, () => terak.writeMemory(terak.physicalAddress(2)!, [7]));
  expect(terak.run(1e6)).toEqual({ status: 7 });
  expect(terak.usage.seconds1985).toBeCloseTo(1, 2);
});

test.each<[(terak: Terak) => unknown, RegExp]>([
  [(terak) => terak.run(), /load one first/],
  [(terak) => terak.attach("colour", latch()), /\/dev\/colour is taken/],
  [(terak) => terak.attach("a/b", latch()), /name/],
  [(terak) => terak.attach("low", latch(0o1000)), /from 160000/],
  [(terak) => terak.attach("twin", latch(0o177560)), /two devices/],
  [(terak) => terak.interrupt(4), /vector/],
  [(terak) => terak.interrupt(0o250), /vector/],
  [(terak) => terak.after(0, () => {}), /more than 0/],
  [(terak) => terak.readMemory(1, 1), /even/],
  [(terak) => terak.writeMemory(0o757776, [1, 2]), /count of words/],
])("%s is refused", (misuse, cause) => {
  expect(() => misuse(new Terak())).toThrow(InputError);
  expect(() => misuse(new Terak())).toThrow(cause);
});
