// Deferring may change nothing but speed, so real interrupts are its oracle. A booked event, however
// far off, makes every tick a real one.
import { expect, test, vi } from "vitest";
import { Venix } from "../../../../emulator/systems/venix/venix.ts";
import { MemoryDisk } from "../../../../emulator/systems/venix/memory-disk.ts";
import { randomIntegers } from "../../hardware/cpu/machine.ts";
import { aOut } from "./guests.ts";

const FAR_OFF = 1e15;

const STEPS = {
  loop: (turns: string) => `mov #${turns}, r1; HERE: mul r1, r3; sob r1, HERE`,
  "quick call": () => "trap 24",
  "read, which may wait for the disk": (at: string) =>
    `mov #3, r0; trap 23; .word 0; .word ${at}0; .word 0; mov #3, r0; trap 3; .word box; .word 2`,
  print: () => "mov #1, r0; trap 4; .word name; .word 1",
  times: () => "trap 53; .word box; add box+2, r4; add box+6, r5",
  alarm: () => "trap 60; .word 16; .word caught; mov #1, r0; trap 33",
  "stack growth": () => "sub #2000, sp; clr (sp)",
};

/** It ends by `exit` or by a fault. */
function randomProgram(random: (limit: number) => number) {
  const steps = Array.from({ length: 40 }, (_, index) => {
    const choices = [...Object.values(STEPS), ...Array(5).fill(STEPS.loop)];
    const step = choices[random(choices.length)];
    return step((1 + random(4000)).toString(8)).replaceAll("HERE", `step${index}`);
  });
  return aOut(`trap 5; .word name; .word 0; ${steps.join("\n")}; ${random(2) ? "trap 1" : "iot"}
    caught: mov r1, r2; trap 60; .word 16; .word caught; rti
    name: .ascii f; box: ${".word 0; ".repeat(8)}`);
}

function run(seed: number, isDeferring: boolean) {
  const random = randomIntegers(Math.imul(seed, 0x9e3779b1));
  const history: string[] = [];
  const note = (what: string) => history.push(`${what} ${cpu.registers} ${venix.terak.seconds}`);
  const venix = new Venix({
    disk: new MemoryDisk({ f: new Uint8Array(40_000) }),
    console: { write: () => void (random(2) ? note("output") : cpu.stop()) },
  });
  const { bus, cpu, clock } = venix.terak;
  const interrupts = vi.spyOn(clock, "tick");
  if (!isDeferring) bus.scheduler.at(FAR_OFF, () => undefined);

  for (let programs = 0; programs < 2; programs++) {
    const process = venix.spawn(randomProgram(random), ["a.out"]);
    while (!process.run(1 + random(random(2) ? 50_000 : 300))) {
      note(`pause at ${cpu.instructions}`);
      const soon = bus.scheduler.now + random(50_000_000);
      if (random(4) === 0) bus.scheduler.at(soon, () => note("event"));
      if (random(4) === 0) bus.scheduler.at(soon, () => bus.setInterrupt(0o300, true));
    }
    note(JSON.stringify([process.outcome, venix.usage]));
  }
  bus.scheduler.runDueEvents();
  return { history, ticks: clock.ticks, interrupts: interrupts.mock.calls.length };
}

test("random programs take the same time, at every pause and event, as with real interrupts", () => {
  let [ticks, interrupts] = [0, 0];
  for (let seed = 1; seed <= 30; seed++) {
    const [deferred, real] = [run(seed, true), run(seed, false)];
    expect(deferred.history, `seed ${seed}`).toEqual(real.history);
    expect([deferred.ticks, real.interrupts]).toEqual([real.ticks, real.ticks]);
    ticks += deferred.ticks;
    interrupts += deferred.interrupts;
  }
  expect(interrupts / ticks).toBeLessThan(0.75);
});

test("ticks merge as usual when a long call ends with a device's interrupt", () => {
  const [deferred, real] = [true, false].map((isDeferring) => {
    const random = randomIntegers(60);
    const times: number[] = [];
    function write() {
      times.push(venix.terak.seconds);
      venix.terak.bus.scheduler.advance(17_000_000 + random(17_000_000));
      venix.terak.bus.setInterrupt(0o300, true);
    }
    const venix = new Venix({ console: { write } });
    if (!isDeferring) venix.terak.bus.scheduler.at(FAR_OFF, () => undefined);
    const source = "a: mov #1, r0; trap 4; .word a; .word 1; br a";
    venix.spawn(aOut(source), ["a.out"]).run(30_000);
    return times;
  });
  expect(deferred).toEqual(real);
});
