import { expect, test } from "vitest";
import { ProcessSystem } from "../../../../emulator/systems/venix/process-system.ts";
import { aOut } from "./guests.ts";

/** Loops on ftime, call 43 octal, until the seconds have changed three times. */
const THREE_SECONDS = `trap 43; .word 1000; mov @#1002, r2; add #3, r2
  again: trap 43; .word 1000; cmp @#1002, r2; bne again; clr r0; trap 1`;

/** How long the program lasts on a host whose clock moves only while the front end rests. */
async function restedMs(isWatched: boolean) {
  let now = 0;
  const system = Object.assign(new ProcessSystem({ now: () => now }), { isWatched });
  system.start(aOut(THREE_SECONDS, { bss: 1024 }), ["a.out"]);
  for (await system.tick(); system.activity !== "ended"; await system.tick()) now += system.restMs;
  return now;
}

test("a loop on the clock takes its real time at full pace, if someone watches", async () => {
  expect(await restedMs(false)).toBe(0);
  const watched = await restedMs(true);
  expect(watched).toBeGreaterThan(2700);
  expect(watched).toBeLessThan(3100);
});

test.each([
  ["as it starts", 0o30, "A\r\nB"],
  ["without CRMOD", 0o10, "A\nB"],
  ["in RAW mode", 0o70, "A\nB"],
])("the console gets a line feed as V7 sends it %s", (_, flags, expected) => {
  const system = new ProcessSystem();
  const source = `mov #1, r0; trap 37; .word modes; mov #1, r0; trap 4; .word text, 3; trap 1
    modes: .word 0, 0, ${flags.toString(8)}; text: .word 5101, 102`;
  system.start(aOut(source), ["a.out"]);
  let shown = "";
  system.watchConsole((bytes) => (shown += Buffer.from(bytes).toString()));
  system.run(1);
  expect(shown).toBe(expected);
});
