// The slow, wide checks of translated code against the interpreter.
import { expect, test } from "vitest";
import { Bus } from "../../../emulator/hardware/bus.ts";
import { PC, Psw, SP } from "../../../emulator/hardware/cpu/architecture.ts";
import { Cpu } from "../../../emulator/hardware/cpu/cpu.ts";
import { disassemble } from "../../../emulator/hardware/cpu/disassemble.ts";
import { KERNEL, Pdr, USER } from "../../../emulator/hardware/cpu/mmu.ts";
import { randomIntegers, randomWord, stepTranslated } from "../../emulator/hardware/cpu/machine.ts";
import { runRandomProgram } from "../../emulator/hardware/cpu/random-programs.ts";

test("300 random programs run as if interpreted", () => {
  for (let seed = 1001; seed <= 1300; seed++) {
    const { history } = runRandomProgram(seed, [0, 2, 20][seed % 3]);
    expect(history, `seed ${seed}`).toEqual(runRandomProgram(seed, Infinity).history);
  }
});

/**
 * Pages that overlap in 16 KB of random memory. Page 5 is read-only and page 6 absent. The user's
 * page 7 is the top of a stack, and lies clear of the code.
 */
function mappedMachine() {
  const cpu = new Cpu(new Bus());
  const random = randomIntegers(8510);
  for (let i = 0; i < 0o20000; i++) cpu.bus.words[i] = randomWord(random);
  for (const mode of [KERNEL, USER]) {
    for (let page = 0; page < 8; page++) {
      const access = { 5: Pdr.readOnly, 6: 0 }[page] ?? Pdr.readWrite;
      cpu.mmu.setPage(mode, page, page * 0o21, 0o77400 | access);
    }
  }
  cpu.mmu.setPage(USER, 7, 0o200, (0o140 << 8) | Pdr.downward | Pdr.readWrite);
  cpu.mmu.enabled = true;
  cpu.onTrap = () => true;
  return cpu;
}

const STACK_ENDS = [0o174000, 0o200000];

test("every instruction word does what its routine does, or else nothing at all", () => {
  const [fast, plain] = [mappedMachine(), mappedMachine()];
  plain.translator.enabled = false;
  const memoryOf = ({ bus }: Cpu) => Buffer.from(bus.bytes.buffer, 0, 0o40000);
  const stateOf = ({ registers, psw, instructions, bus, fpu }: Cpu) =>
    JSON.stringify([registers, psw, instructions, bus.scheduler.now, fpu.status, fpu.accumulators]);
  const random = randomIntegers(8600);
  let translated = 0;

  // The first few words are HALT, WAIT, RESET and the like.
  for (let word = 0o100; word < 0x10000; word++) {
    // Words with few operand bits get more turns, so that each meets the edge cases.
    for (let turns = (word & 0o7070) === 0 || (word & 0o70070) === 0 ? 8 : 1; turns > 0; turns--) {
      const registers = Array.from({ length: 8 }, () => randomWord(random));
      registers[PC] = random(0o120000) & ~1;
      if (random(2)) registers[SP] = STACK_ENDS[random(2)] + random(24) - 12;
      const psw = (random(2) ? Psw.userMode : 0) | random(16);
      const code = [word, randomWord(random), randomWord(random)];
      for (const cpu of [fast, plain]) {
        cpu.psw = psw;
        cpu.registers.set(registers);
        cpu.bus.words.set(code, cpu.mmu.probe(registers[PC], false) >> 1);
      }

      const start = plain.bus.scheduler.now;
      plain.run(1);
      if (stepTranslated(fast, plain.bus.scheduler.now - start)) translated++;

      if (stateOf(fast) !== stateOf(plain) || !memoryOf(fast).equals(memoryOf(plain))) {
        const { text } = disassemble(0, (address) => code[address / 2]);
        expect.fail(`${text} from ${registers}: ${stateOf(fast)}, not ${stateOf(plain)}`);
      }
    }
  }
  expect(translated).toBeGreaterThan(45_000);
});
