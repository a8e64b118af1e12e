import { expect, test } from "vitest";
import { Bus } from "../../../emulator/bus.ts";
import { PC, Psw } from "../../../emulator/cpu/architecture.ts";
import { Cpu } from "../../../emulator/cpu/cpu.ts";
import { disassemble } from "../../../emulator/cpu/disassemble.ts";
import { createFastPath } from "../../../emulator/cpu/fast-path.ts";
import { Pdr, USER } from "../../../emulator/cpu/mmu.ts";
import { mnemonicOf } from "../../../emulator/cpu/opcodes.ts";
import { MARGIN, NO_PLAN, planFor } from "../../../emulator/cpu/plan.ts";
import { instructionTime, nanoseconds } from "../../../emulator/cpu/timing.ts";
import { machineWith, randomIntegers, randomWord } from "./machine.ts";

const plans = Int32Array.from({ length: 0x10000 }, (_, word) => {
  const mnemonic = mnemonicOf(word);
  if (!mnemonic) return NO_PLAN;
  const time = nanoseconds(instructionTime(mnemonic, word, false));
  const plan = planFor(mnemonic, word, time);
  if (plan !== NO_PLAN && time > MARGIN) throw new Error(`${mnemonic} outlasts the margin`);
  return plan;
});

/** Pages that overlap in 16 KB of random memory. Page 5 is read-only and page 6 absent. */
function mappedMachine() {
  const cpu = new Cpu(new Bus());
  const random = randomIntegers(8510);
  for (let i = 0; i < 0o20000; i++) cpu.bus.words[i] = randomWord(random);
  for (let page = 0; page < 8; page++) {
    const access = { 5: Pdr.readOnly, 6: 0 }[page] ?? Pdr.readWrite;
    cpu.mmu.setPage(USER, page, page * 0o21, 0o77400 | access);
  }
  cpu.mmu.enabled = true;
  cpu.psw = Psw.userMode;
  cpu.onTrap = () => true;
  for (let address = 0; address < 0x10000; address += 64) {
    if (cpu.mmu.probe(address, false) >= 0) cpu.mmu.read(address);
    if (cpu.mmu.probe(address, true) >= 0) cpu.mmu.readToModify(address);
  }
  return { cpu, memory: Buffer.from(cpu.bus.bytes.buffer, 0, 0o40000) };
}

test("every planned word does what its routine does, or else nothing at all", () => {
  const [fast, plain] = [mappedMachine(), mappedMachine()];
  const runFastPath = createFastPath(fast.cpu, plans);
  const random = randomIntegers(8600);
  const stateOf = ({ registers, flags, instructions, bus }: Cpu) =>
    `${registers} ${flags} ${instructions} ${bus.scheduler.now}`;
  const outcomes = { done: 0, declined: 0 };

  plans.forEach((plan, word) => {
    if (plan === NO_PLAN) return;
    // Words with few operand bits get more turns, so that each meets the edge cases.
    for (let turns = (word & 0o7070) === 0 || (word & 0o70000) === 0 ? 8 : 3; turns > 0; turns--) {
      const registers = Array.from({ length: 8 }, () => randomWord(random));
      registers[PC] = random(0o120000);
      const flags = random(16);
      const code = [word, randomWord(random), randomWord(random)];
      for (const { cpu } of [fast, plain]) {
        cpu.registers.set(registers);
        cpu.flags = flags;
        cpu.bus.words.set(code, cpu.mmu.probe(registers[PC], false) >> 1);
      }

      const before = fast.cpu.instructions;
      fast.cpu.bus.scheduler.startBurst(MARGIN + 1);
      runFastPath();
      const done = fast.cpu.instructions > before;
      if (done) plain.cpu.run(1);
      outcomes[done ? "done" : "declined"]++;

      if (stateOf(fast.cpu) !== stateOf(plain.cpu) || !fast.memory.equals(plain.memory)) {
        const { text } = disassemble(0, (address) => code[address / 2]);
        expect.fail(`${text} from ${registers}: ${stateOf(fast.cpu)}, not ${stateOf(plain.cpu)}`);
      }
    }
  });
  expect(outcomes.done).toBeGreaterThan(30_000);
  expect(outcomes.declined).toBeGreaterThan(3_000);
});

test("code that rewrites itself runs as rewritten", () => {
  const { cpu } = machineWith(`mov #100, r1
    a: inc r0; cmp r1, #40; bne b; mov c, a; b: sob r1, a; halt; c: dec r0`);
  cpu.run(1000);
  expect(cpu.registers[0]).toBe(33 - 31);
});

test("a hot loop still meets the stack limit", () => {
  const { cpu } = machineWith("clr @#376; a: clr -(sp); br a");
  cpu.onTrap = () => {
    cpu.stop();
    return true;
  };
  cpu.run(1000);
  expect(cpu.registers[6]).toBe(0o376);
});
