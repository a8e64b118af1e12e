import { runInNewContext } from "node:vm";
import { build } from "rolldown";
import { expect, test } from "vitest";
import { Drive, RK05, RL01 } from "../../../../emulator/hardware/devices/drive.ts";
import { BootedSystem } from "../../../../emulator/systems/boot/booted-system.ts";
import { parseScript } from "../../../../emulator/systems/boot/script.ts";
import { packagePath } from "../../../../emulator/ui/host/files.ts";
import { assemble } from "../../hardware/cpu/assemble.ts";
import { bootDisk } from "./boot-disks.ts";

function watched(system: BootedSystem) {
  const console = { text: "" };
  system.watchConsole((bytes) => (console.text += String.fromCharCode(...bytes)));
  return console;
}

test("a system boots, takes a key and draws with no Node module or global in reach", async () => {
  const parts = ["boot/booted-system", "boot/images"].map((part) =>
    packagePath(`emulator/systems/${part}.ts`),
  );
  const entry = parts.map((path) => `export * from ${JSON.stringify(path)};`).join("");
  const { output } = await build({
    input: "entry",
    plugins: [
      {
        name: "entry",
        resolveId: (id) => (id === "entry" ? id : null),
        load: (id) => (id === "entry" ? entry : null),
      },
    ],
    platform: "browser",
    write: false,
    output: { format: "iife", name: "terak" },
  });
  expect(output[0].imports).toEqual([]);
  const image = bootDisk(
    "rk",
    "jsr pc, key; jsr pc, put; mov #2, @#175002; mov #5, @#175002; mov #6, @#175002; halt",
  );
  const visit = `const system = new terak.BootedSystem([terak.driveFor(image, "a.dsk", { unit: 0 })]);
    let text = "";
    system.watchConsole((bytes) => (text += String.fromCharCode(...bytes)));
    system.type(Uint8Array.of(75));
    while (system.run(1) !== "ended");
    [text, system.ending, system.terak.screen.frame().indices[6 * 640 + 5]].join()`;
  expect(runInNewContext(`${output[0].code}; ${visit}`, { image, TextDecoder })).toBe("K,halted,7");
});

test.each([RK05, RL01])("the bootstrap of an $name loads two blocks", (model) => {
  const words = new Uint16Array(513).fill(0o777);
  words.set(assemble("jmp @#1000", 0).words);
  words.set(assemble("movb #113, @#177566; halt", 0o1000).words, 256);
  const system = new BootedSystem([new Drive(model, new Uint8Array(words.buffer))]);
  const console = watched(system);
  system.run(1);
  expect([console.text, ...system.terak.bus.words.subarray(511, 513)]).toEqual(["K", 0o777, 0]);
});

test("a script moves the cursor and presses control keys, and the guest reads both", async () => {
  const image = bootDisk(
    "rk",
    `mov #11, @#175002; clr @#175002; clr @#175002; jsr pc, key; bis #100, r0; jsr pc, put
    mov #13, @#175002; mov @#175002, r0; jsr pc, put; mov #14, @#175002; mov @#175002, r0; jsr pc, put; halt`,
  );
  const script = parseScript("point 120 121\npress ^D\nexpect Dxy", "a.txt");
  const system = new BootedSystem([new Drive(RK05, image)], { script });
  await system.tick();
  expect(system.ending).toBe("done");
});

/** Prints a dot at each 60th tick of the line clock, and waits between ticks. */
const SECONDS = `mov #tick, @#100; mov #100, @#177546; mtps #0
  second: mov #74, r3; rest: wait; sob r3, rest; mov #56, r0; jsr pc, put; br second; tick: rti`;

test.each([
  ["full", 5],
  ["1985", 5],
  ["10", 55],
] as const)(
  "in five and a half seconds at pace %s, a guest counts about %i",
  async (pace, seconds) => {
    let now = 0;
    const system = new BootedSystem([new Drive(RK05, bootDisk("rk", SECONDS))], { now: () => now });
    const console = watched(system);
    system.pace = pace;
    for (; now < 5550; now += 10) await system.tick();
    expect(console.text).toHaveLength(seconds);
    expect(system.restMs).toBeGreaterThan(0);
  },
);
