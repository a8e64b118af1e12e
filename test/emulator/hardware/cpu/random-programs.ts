// Seeded random programs on a machine where everything happens to them: interrupts, aborts, bus
// errors, DMA into their code, stores into their code, and pages that move and shrink.
import { createHash } from "node:crypto";
import { Bus, EVENT_VECTOR } from "../../../../emulator/hardware/bus.ts";
import { PC, Psw, SP } from "../../../../emulator/hardware/cpu/architecture.ts";
import { Cpu } from "../../../../emulator/hardware/cpu/cpu.ts";
import { disassemble } from "../../../../emulator/hardware/cpu/disassemble.ts";
import { KERNEL, Pdr, USER } from "../../../../emulator/hardware/cpu/mmu.ts";
import {
  FORMS,
  type Mnemonic,
  OPCODES,
  encode,
} from "../../../../emulator/hardware/cpu/opcodes.ts";
import { randomIntegers, randomWord } from "./machine.ts";

type Random = (limit: number) => number;

/** The program straddles the end of page 0. */
const CODE = 0o17700;
const CODE_WORDS = 80;
/** On a page of its own, which moves and shrinks like the rest. */
const SUBROUTINE = 0o100100;
const HANDLER = 0o600;
const VECTORS = Uint16Array.from({ length: 0o200 }, (_, word) => (word & 1 ? 0o340 : HANDLER));
const INSTRUCTIONS = 4000;

const ALL = Object.keys(OPCODES) as Mnemonic[];
const ORDINARY = ALL.filter((name) => {
  const { code, form } = OPCODES[name];
  return code < 0o170000 && /general|branch|loop|flags/.test(form) && !/^(j|m[ft]p)/.test(name);
});

function randomAddress(random: Random) {
  const kind = random(30);
  if (kind === 0) return CODE + random(2 * CODE_WORDS);
  if (kind < 3) return [0o177776, 0o177776, 0o177576, 0o172342, 0o164000, 0o402][random(6)];
  return kind === 3 ? randomWord(random) : 0o40000 + random(0o40000);
}

function randomCall(random: Random) {
  const link = random(4) === 0 ? 5 : PC;
  if (random(3) === 0) return [encode("rts", link)];
  return [encode("jsr", link, 0o37), random(2) ? SUBROUTINE : CODE + 2 * random(CODE_WORDS)];
}

function randomInstruction(random: Random) {
  if (random(12) === 0) return randomCall(random);
  const names = random(5) === 0 ? ALL : ORDINARY;
  const { code, form } = OPCODES[names[random(names.length)]];
  const word = FORMS[form].reduce((bits: number, { kind, shift, mask }) => {
    let value = random(mask + 1);
    if (kind === "branch") value = (random(12) - 2) & mask;
    if (kind === "loop") value = random(6);
    if (kind === "general" && random(3) > 0)
      value = [random(6), 0o27, 0o37, value & 0o27, (value & 0o70) | SP][random(9) >> 1];
    return bits | (value << shift);
  }, code);
  const inline = () => (random(4) === 0 ? random(0o100) : randomAddress(random));
  return disassemble(0, (address) => (address === 0 ? word : inline())).words;
}

/** Counts the instructions that run in translated code from now on. */
export function countTranslated(cpu: Cpu) {
  const count = { instructions: 0 };
  const run = cpu.translator.run.bind(cpu.translator);
  cpu.translator.run = () => {
    const before = cpu.instructions;
    run();
    count.instructions += cpu.instructions - before;
  };
  return count;
}

/** Its history is the state at every trap and event, and at the end. The slices go by `threshold`. */
export function runRandomProgram(seed: number, threshold: number) {
  const random = randomIntegers(Math.imul(seed, 0x9e3779b1));
  const bus = new Bus();
  const cpu = new Cpu(bus);
  const { mmu, registers } = cpu;
  cpu.translator.threshold = threshold;
  const translated = countTranslated(cpu);

  for (let at = 0o40000; at < 0o41000; at += 2) bus.write(at, randomAddress(random));
  for (let at = 0o41000; at < 0o100000; at *= 2) bus.bytes.copyWithin(at, 0o40000, at);
  const program: number[] = [];
  while (program.length < CODE_WORDS) program.push(...randomInstruction(random));
  bus.words.set([...program, encode("jmp", 0o37), CODE], CODE / 2);
  const subroutine = [...randomInstruction(random), ...randomInstruction(random)];
  bus.words.set([...subroutine, encode("rts", PC)], SUBROUTINE / 2);
  bus.words.set([encode("inc", 0o37), 0o700, encode("rtt")], HANDLER / 2);

  function restart() {
    bus.dmaWrite(0, VECTORS);
    for (const mode of [KERNEL, USER]) {
      for (let page = 0; page < 8; page++) {
        const isOdd = page > 0 && random(20) === 0;
        const pdr = isOdd ? randomWord(random) : 0o77400 | Pdr.readWrite;
        const par = page === 7 ? 0o7600 : 0o200 * page;
        mmu.setPage(mode, page, page > 0 && random(20) === 0 ? random(0o400) : par, pdr);
      }
      cpu.setStackPointer(mode, random(8) === 0 ? 0o410 : 0o50000 + 0o1000 * mode);
    }
    if (seed % 6 === 2) placeUnixStack();
    mmu.enabled = seed % 3 > 0;
    cpu.psw = (seed & 2 ? Psw.userMode : random(2) * Psw.previousMode) | random(16);
    if (random(8) === 0) cpu.fpu.status = random(0o400) | (random(4) === 0 ? random(16) << 8 : 0);
    for (let register = 0; register < SP; register++) registers[register] = randomAddress(random);
    registers[PC] = CODE;
    cpu.state = "running";
  }

  /** It grows down from the top. Now and then it is larger, nearly full, or lies over the code. */
  function placeUnixStack() {
    const [par, blocks] = [random(12) === 0 ? 0 : 0o200, random(12) === 0 ? 4 : 3];
    for (const mode of [KERNEL, USER]) {
      mmu.setPage(mode, 7, par, ((0o200 - blocks) << 8) | Pdr.downward | Pdr.readWrite);
      cpu.setStackPointer(mode, [0o177500, 0o177504, 0o177600, 0o177770][random(4)]);
    }
    mmu.enabled = true;
    for (const mode of [KERNEL, USER]) mmu.translate(0o177776, true, mode);
  }

  const history: string[] = [];
  const note = (what: string | number) =>
    history.push(
      `${what}: ${registers} ${cpu.psw} ${cpu.instructionPc} ${cpu.instructions} ${bus.scheduler.now}`,
    );

  function disturb() {
    note("event");
    const kind = random(40);
    if (kind < 12) bus.setInterrupt(EVENT_VECTOR, true);
    else if (kind > 12) restart();
    else bus.dmaWrite(CODE + 2 * random(CODE_WORDS), Uint16Array.from(randomInstruction(random)));
    bus.scheduler.at(bus.scheduler.now + 1 + random(400_000), disturb);
  }

  cpu.onTrap = (vector) => {
    note(vector);
    return random(2) === 0;
  };
  restart();
  disturb();
  const slices = randomIntegers(threshold === Infinity ? 1 : seed);
  while (cpu.instructions < INSTRUCTIONS) {
    cpu.run(Math.min(1 + slices(500), INSTRUCTIONS - cpu.instructions));
  }
  const { status, accumulators } = cpu.fpu;
  note(JSON.stringify([status, accumulators, createHash("md5").update(bus.bytes).digest("hex")]));
  return { history, cpu, translated: translated.instructions };
}
