// Cases worked out from the instructions' definitions. The oracle's vectors are in test/shared/cpu.
import { expect, test } from "vitest";
import { octal } from "../../../../emulator/hardware/cpu/disassemble.ts";
import { machineWith } from "./machine.ts";

/** R0, R1 and the condition codes that are set, after a program. */
function outcome(source: string) {
  const { cpu } = machineWith(`${source}; halt; d: .word 1234, 100200, d, d+2`);
  expect(cpu.run(100)).toBe("halted");
  const flags = [..."NZVC"].filter((_, index) => cpu.flags & (8 >> index)).join("");
  return `${octal(cpu.registers[0])} ${octal(cpu.registers[1])} ${flags}`.trimEnd();
}

test.each([
  ["mov #77777, r0; add #1, r0", "100000 000000 NV"],
  ["mov #177777, r0; add #1, r0", "000000 000000 ZC"],
  ["mov #100000, r0; sub #1, r0", "077777 000000 V"],
  ["cmp #1, #2", "000000 000000 NC"],
  ["cmpb #200, #1", "000000 000000 V"],
  ["scc 1; mov #177777, r0; inc r0", "000000 000000 ZC"],
  ["mov #100000, r0; neg r0", "100000 000000 NVC"],
  ["mov #1400, r0; decb r0", "001777 000000 N"],
  ["scc 1; sbc r0; adc r1", "177777 000001"],
  ["mov #100001, r0; asr r0", "140000 000000 NC"],
  ["mov #100, r0; scc 1; rolb r0", "000201 000000 NV"],
  ["mov #100000, r0; swab r0; sxt r1", "000200 177777 N"],
  ["mov #14, r0; mov #12, r1; xor r0, r1; com r0", "177763 000006 NC"],
  ["movb d+2, r0; bisb d+3, r1", "177600 000200 N"],
  ["mfpt; mtps #17; mfps r1", "000003 000017 C"],
  ["mov #3, r1; a: add r1, r0; sob r1, a", "000006 000000"],
  ["jsr r1, a; .word 7; br b; a: mov (r1)+, r0; rts r1; b:", "000007 000000"],
])("%s", (source, expected) => expect(outcome(source)).toBe(expected));

test.each([
  ["mov #d+4, r1; mov @(r1)+, r0; sub #d, r1", "001234 000006"],
  ["mov #d+10, r1; mov @-(r1), r0; sub #d, r1", "100200 000006"],
  ["mov #4, r1; mov @d(r1), r0", "001234 000004"],
  ["mov @d+6, r0", "100200 000000 N"],
  ["clrb -(sp); mov sp, r0; tstb (r1)+", "000776 000001 Z"],
  ["mov #2000, r0; mov r0, (r0)+; mov @#2000, r1", "002002 002002"],
  ["mov pc, 2000(r0); mov @#2000, r1", "000000 001004"],
])("addressing: %s", (source, expected) => expect(outcome(source)).toBe(expected));

test.each([
  ["mov #400, r0; mul #-400, r0", "177777 000000 NC"],
  ["mov #3, r1; mul #5, r1", "000000 000017"],
  ["mov #-7, r1; sxt r0; div #2, r0", "177775 177777 N"],
  ["mov #1, r0; div #1, r0", "000001 000000 V"],
  ["mov #1, r1; div #0, r0", "000000 000001 VC"],
  ["mov #-1, r0; div #1, r0", "177777 000000 V"],
  ["mov #1, r1; div #12, r1", "014631 000007"],
  // V7's long division goes on from an overflow with the registers as they were: 100000 / 3.
  [
    "mov #1, r0; mov #103240, r1; div #3, r0; bvc a; sub #3, r0; div #3, r0; tst r1; sxt r1; add r1, r0; a:",
    "101065 177777 NC",
  ],
  ["mov #40000, r0; ash #2, r0", "000000 000000 ZVC"],
  ["mov #100000, r0; ash #40, r0", "177777 000000 NC"],
  ["mov #100001, r1; ashc #1, r0", "000001 000002"],
  ["mov #3, r1; ashc #-1, r1", "000000 100001 C"],
])("EIS: %s", (source, expected) => expect(outcome(source)).toBe(expected));

const STORE = "stf ac0, -(sp); mov (sp)+, r0; mov (sp)+, r1; cfcc";

test.each([
  // A third is 0.101010... x 2^-1, whose 25th bit rounds the 24th up.
  [`ldcif #1, ac0; divf #40500, ac0; ${STORE}`, "037652 125253"],
  [`ldfps #40; ldcif #1, ac0; divf #40500, ac0; ${STORE}`, "037652 125252"],
  [`ldcif #-3, ac0; mulf #40000, ac0; ${STORE}`, "140300 000000 N"],
  [`ldf #40300, ac0; subf ac0, ac0; ${STORE}`, "000000 000000 Z"],
  [`ldf #77600, ac0; addf ac0, ac0; ${STORE}`, "000000 000000 ZV"],
  [`ldf #40440, ac0; modf #40200, ac0; stcfi ac1, r2; ${STORE}; mov r2, r1`, "040000 000002"],
  [`ldf #40200, ac0; ldexp #3, ac0; negf ac0; stexp ac0, r1; stcfi ac0, r0`, "177774 000003 N"],
  ["ldf #44000, ac0; stcfi ac0, r0", "000000 000000 ZC"],
  ["setd; setl; ldcif d, ac0; stcfi ac0, -(sp); mov (sp)+, r0; mov (sp)+, r1", "001234 100200 N"],
  ["ldf #40400, ac0; cmpf #40200, ac0; cfcc", "000000 000000 N"],
  // Truncating, 1 - 2^-26 falls to the number below 1, but the adder does not reach 2^-27.
  [`ldfps #40; ldf #40200, ac0; subf #31600, ac0; ${STORE}`, "040177 177777"],
  [`ldfps #40; ldf #40200, ac0; subf #31400, ac0; ${STORE}`, "040200 000000"],
  ["ldfps #44003; ldf #100000, ac0; cfcc", "000000 000000 NZ"],
])("floating point: %s", (source, expected) => expect(outcome(source)).toBe(expected));
