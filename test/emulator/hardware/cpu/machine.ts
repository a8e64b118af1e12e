import { Bus } from "../../../../emulator/hardware/bus.ts";
import { PC, Psw, SP } from "../../../../emulator/hardware/cpu/architecture.ts";
import { Cpu } from "../../../../emulator/hardware/cpu/cpu.ts";
import { assemble } from "./assemble.ts";

export const ORIGIN = 0o1000;

/** A bare machine about to run a program at 1000, with its stack below. */
export function machineWith(source: string) {
  const bus = new Bus();
  const cpu = new Cpu(bus);
  const { words, labels } = assemble(source, ORIGIN);
  bus.words.set(words, ORIGIN / 2);
  cpu.registers[SP] = cpu.registers[PC] = ORIGIN;
  return { bus, cpu, labels };
}

/**
 * Runs one instruction, whose time is known, in a translation of its own. False if it was left to the
 * interpreter. `run(1)` would always leave it, as the last instruction of a burst.
 */
export function stepTranslated(cpu: Cpu, nanoseconds: number) {
  const before = cpu.instructions;
  Object.assign(cpu.translator, { threshold: 0, regionSize: 1 });
  cpu.translator.forget();
  if ((cpu.psw & Psw.trace) === 0) {
    cpu.bus.scheduler.startBurst(nanoseconds + 1);
    cpu.translator.run();
    if (cpu.instructions > before) return true;
  }
  cpu.run(1);
  return false;
}

/** Seeded whole numbers below a limit (xorshift). */
export function randomIntegers(seed: number) {
  let state = seed;
  return (limit: number) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

const EDGES = [
  0, 1, 2, 0o177, 0o200, 0o377, 0o400, 0o77777, 0o100000, 0o100001, 0o177776, 0o177777,
];

/** One time in three, a value at which flags change. */
export const randomWord = (random: (limit: number) => number) =>
  random(3) === 0 ? EDGES[random(EDGES.length)] : random(0x10000);
