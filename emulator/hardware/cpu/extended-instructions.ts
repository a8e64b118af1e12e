// The extended instruction set, EIS. Each takes a source and a register, or a register and the odd
// one after it; when the register is itself odd, the low word is the one that stays. DIV is the
// exception: its quotient always goes to the even register of the two.
import { C, V, signFlags, signedWord } from "./architecture.ts";
import type { Core, Routines } from "./core.ts";
import { shiftTime } from "./timing.ts";

const registerOf = (word: number): number => (word >> 6) & 7;

export function extendedInstructions(core: Core): Routines {
  const { registers } = core;

  const pair = (register: number): number => (registers[register] << 16) | registers[register | 1];

  function setPair(register: number, value: number): void {
    registers[register] = value >> 16;
    registers[register | 1] = value;
  }

  /**
   * Shifts a signed value by the signed low six bits of `count`, leftwards if they are positive.
   * C is the last bit out; V tells that the sign changed on the way.
   */
  function shift(mnemonic: "ash" | "ashc", value: number, count: number): number {
    const spare = mnemonic === "ash" ? 16 : 0;
    const left = (count << 26) >> 26;
    core.bus.scheduler.countdown -= shiftTime(mnemonic, left);
    if (left === 0) {
      core.flags = signFlags(value);
      return value;
    }
    if (left < 0) {
      const nearly = value >> (-left - 1);
      core.flags = signFlags(nearly >> 1) | (nearly & C);
      return nearly >> 1;
    }
    const nearly = (value << spare) << (left - 1);
    const result = (nearly << 1) >> spare;
    core.flags = signFlags(result) | (result >> left === value ? 0 : V) | (nearly >>> 31);
    return result;
  }

  return {
    mul(word) {
      const source = signedWord(core.readOperand(word));
      const product = Math.imul(source, signedWord(registers[registerOf(word)]));
      setPair(registerOf(word), product);
      core.flags = signFlags(product) | (product === signedWord(product) ? 0 : C);
    },
    /** On an overflow the chip may change the odd register. We keep it, as V7's `ldiv` needs. */
    div(word) {
      const divisor = signedWord(core.readOperand(word));
      const register = registerOf(word);
      const dividend = pair(register);
      if (divisor === 0) {
        core.flags = V | C;
        return;
      }
      const quotient = (dividend / divisor) | 0;
      if (quotient !== signedWord(quotient)) {
        core.flags = V;
        return;
      }
      registers[register & ~1] = quotient;
      registers[register | 1] = dividend - Math.imul(quotient, divisor);
      core.flags = signFlags(quotient);
    },
    ash(word) {
      const count = core.readOperand(word);
      registers[registerOf(word)] = shift("ash", signedWord(registers[registerOf(word)]), count);
    },
    ashc(word) {
      const count = core.readOperand(word);
      setPair(registerOf(word), shift("ashc", pair(registerOf(word)), count));
    },
  };
}
