// The disk controllers and the clock register against a live SIMH, which boots the same disks.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { RK05, RL02 } from "../../../emulator/hardware/devices/drive.ts";
import { bootToHalt, LOG } from "../../emulator/systems/boot/boot-disks.ts";
import {
  disksOf,
  rk,
  rl,
  SCENARIOS,
  type Scenario,
} from "../../emulator/systems/boot/scenarios.ts";
import { randomIntegers } from "../../emulator/hardware/cpu/machine.ts";
import { scratchFolder } from "../../support/commands.ts";
import { examined } from "../cpu/simh.ts";

/** Where the programs' transfers go, in bytes. */
const BUFFERS = [0o10000, 0o20000];

function expectSimhsResult(scenario: Omit<Scenario, "log">) {
  const { model } = scenario;
  const kind = model.controller;
  const disks = disksOf(scenario);
  const folder = scratchFolder();
  const paths = disks.map((_, unit) => join(folder, `${unit}.dsk`));
  const attaching = paths.flatMap((path, unit) => {
    writeFileSync(path, disks[unit]);
    return [...(model === RL02 ? [`set rl${unit} rl02`] : []), `attach ${kind}${unit} ${path}`];
  });
  const [logEnd, ...memory] = examined([
    // The same chips, on the bus that these parts were made for.
    "set cpu 11/24",
    "set rk7 disabled",
    ...attaching,
    `boot ${kind}0`,
    "e r5",
    `e ${LOG.toString(8)}-${(BUFFERS[1] - 2).toString(8)}`,
  ]);

  const { terak, drives, log } = bootToHalt(model, disks);
  const simhsLog = memory.slice(0, (logEnd - LOG) / 2).map((word) => word.toString(8));
  expect(log).toBe(simhsLog.join(" "));
  expect([...terak.bus.words.subarray(LOG / 2, BUFFERS[1] / 2)]).toEqual(memory);
  drives.forEach(({ words }, unit) => {
    const written = readFileSync(paths[unit]);
    expect(written.equals(new Uint8Array(words.buffer, 0, written.length))).toBe(true);
  });
}

describe("registers, memory and disks end as SIMH's do", () => {
  test.each(Object.entries(SCENARIOS))("%s", (_, scenario) => expectSimhsResult(scenario));

  test.each([1, 2, 3, 4, 5, 6, 7, 8])("after 60 random transfers, from seed %i", (seed) => {
    const random = randomIntegers(seed * 7919);
    const octal = (value: number) => (value & 0xffff).toString(8);
    const transfers = Array.from({ length: 60 }, () => {
      const [address, count] = [octal(BUFFERS[0] + 2 * random(1000)), octal(-1 - random(1000))];
      const unit = random(2);
      // Check, write or read, now and then at a sector that does not exist.
      return seed % 2
        ? rl(octal((unit << 8) | [2, 10, 12][random(3)]), address, octal(random(42)), count)
        : rk(octal([7, 3, 5][random(3)]), address, octal((unit << 13) | random(200)), count);
    });
    expectSimhsResult({ model: seed % 2 ? RL02 : RK05, source: transfers.join("\n") });
  });
});
