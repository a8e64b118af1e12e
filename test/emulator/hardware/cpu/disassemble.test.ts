import { expect, test } from "vitest";
import { disassemble } from "../../../../emulator/hardware/cpu/disassemble.ts";
import { OPCODES, encode, mnemonicOf } from "../../../../emulator/hardware/cpu/opcodes.ts";
import { assemble } from "./assemble.ts";

const at1000 = (words: number[], nameOf?: (address: number) => string | undefined) =>
  disassemble(0o1000, (address) => words[(address - 0o1000) / 2], nameOf);

test.each([
  [[0o016546, 0o177770], "mov -10(r5), -(sp)"],
  [[0o112737, 0o101, 0o177566], "movb #101, @#177566"],
  [[0o067767, 0o10, 0o177772], "add @001014, 001000"],
  [[0o001375], "bne 000774"],
  [[0o077102], "sob r1, 000776"],
  [[0o071231], "div @(r1)+, r2"],
  [[0o104404], "trap 4"],
  [[0o172105], "addf ac5, ac1"],
  [[0o175401], "stcfi ac0, r1"],
  [[0o000240], "nop"],
  [[0o000243], "clv!clc"],
  [[0o000277], "scc"],
  [[0o000230], ".word 000230"],
])("%j is %s", (words, text) => {
  expect(at1000(words)).toEqual({ text, words });
});

test("addresses get their names, but constants and offsets do not", () => {
  const nameOf = (address: number) => ({ 4: "start", 0o2000: "table" })[address];
  expect(at1000([0o004767, 0o774], nameOf).text).toBe("jsr pc, table");
  expect(at1000([0o016065, 0o2000, 4], nameOf).text).toBe("mov table(r0), 4(r5)");
  expect(at1000([0o012700, 4], nameOf).text).toBe("mov #4, r0");
});

test("the text of an instruction assembles to its words", () => {
  for (let word = 0; word < 0x10000; word += 7) {
    const mnemonic = mnemonicOf(word);
    if (!mnemonic || OPCODES[mnemonic].form === "flags" || OPCODES[mnemonic].form === "branch")
      continue;
    const { text, words } = at1000([word, 0o1234, 0o177776]);
    expect(assemble(text, 0o1000).words, text).toEqual(words);
  }
});

test("an operand that does not fit is refused", () => {
  expect(encode("br", -128)).toBe(0o600);
  expect(() => encode("br", 128)).toThrow("does not fit");
  expect(() => encode("ldf", 0, 4)).toThrow("does not fit");
  expect(() => encode("mov", 0)).toThrow("takes 2 operands");
});
