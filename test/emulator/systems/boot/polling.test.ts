import { expect, test } from "vitest";
import { PollingWatch } from "../../../../emulator/systems/boot/polling.ts";
import { Terak } from "../../../../emulator/hardware/terak.ts";
import { assemble } from "../../hardware/cpu/assemble.ts";

const USER_MODE = "mov #140340, @#177776";

test.each([
  ["a kernel that counts the time", true, "a: inc @#2000; br a"],
  [
    "a boot program that looks for a key in user mode",
    true,
    `${USER_MODE}; a: tstb @#177560; br a`,
  ],
  ["a user's loop on registers", false, `${USER_MODE}; a: inc r0; br a`],
  [
    "a kernel that fills memory",
    false,
    "a: inc r1; mov #2000, r0; b: mov r1, (r0)+; cmp r0, #3000; bne b; br a",
  ],
])("whether %s is polling: %s", (_, isPolling, source) => {
  const terak = new Terak();
  terak.clock.stop();
  terak.bus.words.set(assemble(source, 0).words);
  const watch = new PollingWatch(terak, () => 0);
  const verdicts = [1, 2, 3].map(() => {
    terak.cpu.run(4000);
    return watch.isPolling();
  });
  expect(verdicts.slice(1)).toEqual([isPolling, isPolling]);
});
