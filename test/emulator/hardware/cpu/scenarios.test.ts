import { describe, expect, test } from "vitest";
import { octal } from "../../../../emulator/hardware/cpu/disassemble.ts";
import { ConsolePort } from "../../../../emulator/hardware/devices/console.ts";
import { machineWith } from "./machine.ts";
import { DEPARTURES_FROM_SIMH, LOG, SCENARIOS, wholeProgram } from "./scenarios.ts";

const ALL = Object.entries({ ...SCENARIOS, ...DEPARTURES_FROM_SIMH });

describe.each([
  ["interpreted", Infinity],
  ["translated at first sight", 0],
])("%s", (_, threshold) => {
  test.each(ALL)("%s", (_, { source, log }) => {
    const { bus, cpu, labels } = machineWith(wholeProgram(source));
    new ConsolePort(bus, () => {});
    cpu.translator.threshold = threshold;

    expect(cpu.run(10_000)).toBe("halted");

    const logged = [...bus.words.subarray(LOG / 2, cpu.registers[5] / 2)];
    const expected = log.split(", ").map((entry) => labels[entry] ?? parseInt(entry, 8));
    expect(logged.map(octal)).toEqual(expected.map(octal));
  });
});
