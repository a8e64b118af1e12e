import { expect, test } from "vitest";
import { LineClock } from "../../../../emulator/hardware/devices/line-clock.ts";
import { machineWith } from "../cpu/machine.ts";

const COUNT_TICKS = "mov #tick, @#100; mov #300, @#102; br main; tick: inc r0; rti; main:";

test.each(["wait", "ccc 0"])("60 interrupts take an emulated second of %s", (idle) => {
  const { bus, cpu } = machineWith(`${COUNT_TICKS} ${idle}; cmp r0, #74; bne main; halt`);
  new LineClock(bus);
  expect(cpu.run(1_000_000)).toBe("halted");
  expect(bus.scheduler.now / 1e9).toBeCloseTo(1, 4);
});

test("ticks that pass while the processor is held merge into one interrupt", () => {
  const { bus, cpu } = machineWith(`${COUNT_TICKS} halt; ccc 0; halt`);
  const clock = new LineClock(bus);
  cpu.run(100);
  bus.scheduler.advance(0.5e9);
  cpu.run(100);
  expect([clock.ticks, cpu.registers[0]]).toEqual([30, 1]);
});
