// The MMU, interrupts, modes, bus errors and the stack limit, against a live SIMH.
import { describe, expect, test } from "vitest";
import { PC } from "../../../emulator/hardware/cpu/architecture.ts";
import type { Cpu } from "../../../emulator/hardware/cpu/cpu.ts";
import { disassemble, octal } from "../../../emulator/hardware/cpu/disassemble.ts";
import { KERNEL, USER } from "../../../emulator/hardware/cpu/mmu.ts";
import { FORMS, type Mnemonic, OPCODES } from "../../../emulator/hardware/cpu/opcodes.ts";
import { ConsolePort } from "../../../emulator/hardware/devices/console.ts";
import { LineClock } from "../../../emulator/hardware/devices/line-clock.ts";
import { assemble } from "../../emulator/hardware/cpu/assemble.ts";
import {
  ORIGIN,
  machineWith,
  randomIntegers,
  randomWord,
} from "../../emulator/hardware/cpu/machine.ts";
import {
  DEPARTURES_FROM_SIMH,
  LOG,
  SCENARIOS,
  wholeProgram,
} from "../../emulator/hardware/cpu/scenarios.ts";
import { deposit, examined, runFrom } from "./simh.ts";

const EXAMINE_REGISTERS = "e r0,r1,r2,r3,r4,r5,ksp,usp,pc,psw";
const registersOf = (cpu: Cpu) => [
  ...cpu.registers.subarray(0, 6),
  ...[cpu.stackPointer(KERNEL), cpu.stackPointer(USER), cpu.registers[PC], cpu.psw],
];
const load = (source: string) => deposit(ORIGIN, assemble(source, ORIGIN).words);
const range = (from: number, to: number) => `e ${octal(from)}-${octal(to - 2)}`;

function endStates(source: string) {
  const END = LOG + 0o100;
  const program = wholeProgram(source);
  const { bus, cpu } = machineWith(program);
  new ConsolePort(bus, () => {});
  cpu.run(10_000);

  const commands = [...load(program), ...runFrom(ORIGIN), EXAMINE_REGISTERS, range(0, END)];
  const ours = [...registersOf(cpu), ...bus.words.subarray(0, END / 2)];
  return { ours: ours.map(octal), simh: examined(commands).map(octal) };
}

describe("registers and memory end as SIMH's do", () => {
  test.each(Object.entries(SCENARIOS))("%s", (_, { source }) => {
    const { ours, simh } = endStates(source);
    expect(ours).toEqual(simh);
  });
});

describe("the listed departures from SIMH are real", () => {
  test.each(Object.entries(DEPARTURES_FROM_SIMH))("%s", (_, { source }) => {
    const { ours, simh } = endStates(source);
    expect(simh).toHaveLength(ours.length);
    expect(ours).not.toEqual(simh);
  });
});

test("the line clock interrupts priority 5 but not 6", () => {
  const program = wholeProgram(`mov #300, @#177776; mov #30, r1; a: sob r0, a; sob r1, a
    mov #1, (r5)+; mtps #240; mov #2, (r5)+; wait; mov #3, (r5)+`);
  const { bus, cpu } = machineWith(program);
  new LineClock(bus);
  expect(cpu.run(10_000_000)).toBe("halted");

  const commands = [...load(program), "go 1000", range(LOG, LOG + 0o22)];
  expect([...bus.words.subarray(LOG / 2, LOG / 2 + 9)].map(octal)).toEqual(
    examined(commands).map(octal),
  );
});

/**
 * One random integer instruction, in either mode, among random pages. All but the first page share
 * one small window of memory; whatever trap follows leads to a HALT. The stacked condition codes
 * are left out, since no manual says what an aborted instruction leaves in them.
 */
test("random instructions abort as SIMH's do", () => {
  const WINDOW = 0o40000;
  const random = randomIntegers(1985);
  const skipped = ["halt", "wait", "reset", "rti", "rtt", "jmp", "jsr", "rts", "mark", "sob"];
  const mnemonics = (Object.keys(OPCODES) as Mnemonic[]).filter(
    (name) =>
      OPCODES[name].code < 0o170000 && OPCODES[name].form !== "branch" && !skipped.includes(name),
  );
  const pointer = () => ((1 + random(6)) << 13) | (0o100 * random(2) + random(0o100));

  function randomInstruction() {
    const mnemonic = mnemonics[random(mnemonics.length)];
    const { code, form } = OPCODES[mnemonic];
    const operands = FORMS[form].map(({ kind, shift, mask }) => {
      const value = random(mask + 1);
      // Nothing may write to the PC, nor to the register pair that holds it.
      // DIV's register is even, since we follow the chip and not SIMH on an odd one.
      if (kind === "register") return ((value % 6) & (mnemonic === "div" ? ~1 : ~0)) << shift;
      return (kind === "general" && (value & 7) === PC ? value - 1 : value) << shift;
    });
    const word = operands.reduce((bits, operand) => bits | operand, code);
    return disassemble(0, (address) => (address === 0 ? word : 2 * random(4)));
  }

  const cases = Array.from({ length: 1000 }, () => {
    const { text, words } = randomInstruction();
    const pages = [0o172300, 0o177600].flatMap((base) =>
      [1, 2, 3, 4, 5, 6].map((page) => {
        const pdr = (random(3) << 8) | [0, 2, 4, 6, 6, 6, 0o12, 0o16][random(8)];
        const at = base + 2 * page;
        return `mov #400, @#${octal(at + 0o40)}; mov #${octal(pdr)}, @#${octal(at)}`;
      }),
    );
    const psw = [0, 0o30000, 0o170000][random(3)] | 0o340 | random(0o40);
    const source = `
      mtps #340; mov #1000, sp; clr @#177572; clr r0
      vector: mov #stop, (r0)+; mov #340, (r0)+; cmp r0, #400; bcs vector
      mov #77406, @#172300; mov #77406, @#177600; mov #77406, @#172316; mov #7600, @#172356
      mov #40000, r0; mov #${octal(randomWord(random))}, r1
      fill: mov r1, (r0); bis #20000, (r0); bic #17600, (r0)+; add #30471, r1; cmp r0, #40300; bcs fill
      ${pages.join("\n")}
      mov #30340, @#177776; mov #${octal(pointer())}, -(sp); mtpi sp
      ${[0, 1, 2, 3, 4, 5].map((r) => `mov #${octal(pointer())}, r${r}`).join("\n")}
      mov #1, @#177572; mov #${octal(psw)}, -(sp); mov #go, -(sp); rtt
      go: .word ${words.map(octal).join(", ")}; emt 0
      stop: mov @#177572, @#770; mov @#177576, @#766; bic #17, 2(sp); end: halt; br end`;
    return { text, source };
  });

  const examine = [EXAMINE_REGISTERS, range(0o760, 0o1000), range(WINDOW, WINDOW + 0o300)];
  const clear = "d 0-17776 0";
  const theirs = examined(
    cases.flatMap(({ source }) => [clear, ...load(source), ...runFrom(ORIGIN), ...examine]),
  );
  const each = theirs.length / cases.length;
  let aborts = 0;
  cases.forEach(({ text, source }, index) => {
    const { bus, cpu } = machineWith(source);
    cpu.run(10_000);
    if (bus.read(0o770) & 0o160000) aborts++;
    const ours = [
      ...registersOf(cpu),
      ...bus.words.subarray(0o760 / 2, 0o1000 / 2),
      ...bus.words.subarray(WINDOW / 2, (WINDOW + 0o300) / 2),
    ];
    expect
      .soft(ours.map(octal), `case ${index}: ${text}`)
      .toEqual(theirs.slice(index * each, (index + 1) * each).map(octal));
  });
  expect(aborts).toBeGreaterThan(200);
});
