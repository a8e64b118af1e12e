import { expect, test } from "vitest";
import { RL02 } from "../../../../emulator/hardware/devices/drive.ts";
import { bootToHalt } from "./boot-disks.ts";
import { DEPARTURES_FROM_SIMH, disksOf, rl, SCENARIOS } from "./scenarios.ts";

test.each(Object.entries({ ...SCENARIOS, ...DEPARTURES_FROM_SIMH }))("%s", (_, scenario) => {
  expect(bootToHalt(scenario.model, disksOf(scenario)).log).toBe(scenario.log);
});

const logOf = (source: string) => bootToHalt(RL02, disksOf({ model: RL02, source })).log;

test("the switch register reads 0, whatever is in its lights", () => {
  expect(logOf("mov #123, @#177570; mov @#177570, (r5)+")).toBe("0");
});

test("an RL11 read from a drive with no cartridge is incomplete", () => {
  expect(logOf(rl("1414", "10000", "0", "-1"))).toBe("103614 10000 0 177777");
});
