// The FP11 instructions that pass between floating point and integers, its own status included.
import { C, isImmediate, signFlags, signedWord } from "./architecture.ts";
import type { Core, Routines } from "./core.ts";
import { BIAS } from "./float.ts";
import { Exception, Fps, type Fpu } from "./fpu.ts";

export function floatTransfers(core: Core, fpu: Fpu): Routines {
  const { mmu } = core;
  const value = fpu.result;
  const isLong = (): boolean => (fpu.modes & Fps.long) !== 0;

  /** A register or an immediate operand holds only the high word of a long. */
  function readLong(field: number): number {
    if ((field & 0o70) === 0 || isImmediate(field)) return core.readOperand(field) << 16;
    const address = core.address(field, 4);
    return (mmu.read(address) << 16) | mmu.read((address + 2) & 0xffff);
  }

  function writeLong(field: number, high: number, low: number): void {
    if ((field & 0o70) === 0 || isImmediate(field)) {
      core.writeOperand(field, high);
      return;
    }
    const address = core.address(field, 4);
    mmu.write(address, high);
    mmu.write((address + 2) & 0xffff, low);
  }

  function setBothFlags(flags: number): void {
    core.flags = flags;
    fpu.flags = flags;
  }

  return {
    cfcc: () => (core.flags = fpu.flags),
    setf: () => (fpu.modes &= ~Fps.double),
    setd: () => (fpu.modes |= Fps.double),
    seti: () => (fpu.modes &= ~Fps.long),
    setl: () => (fpu.modes |= Fps.long),
    ldfps: (word) => (fpu.status = core.readOperand(word) & Fps.implemented),
    stfps: (word) => core.writeOperand(word, fpu.status),
    stst: (word) => writeLong(word, fpu.errorCode, fpu.errorAddress),
    ldexp(word) {
      value.load(fpu.accumulatorOf(word), fpu.double);
      value.exponent = signedWord(core.readOperand(word)) + BIAS;
      fpu.deliver(fpu.accumulatorOf(word), value, fpu.checkRange(value));
    },
    stexp(word) {
      const exponent = fpu.accumulatorOf(word).exponent - BIAS;
      setBothFlags(signFlags(exponent));
      core.writeOperand(word, exponent);
    },
    ldcif(word) {
      const integer = isLong() ? readLong(word) : signedWord(core.readOperand(word));
      fpu.finish(fpu.accumulatorOf(word), value, value.fromInteger(integer));
    },
    stcfi(word) {
      value.load(fpu.accumulatorOf(word), fpu.double);
      const whole = value.toInteger();
      const fits = whole === (isLong() ? whole | 0 : signedWord(whole));
      const integer = fits ? whole | 0 : 0;
      if (!fits) fpu.raise(Exception.conversion);
      setBothFlags(signFlags(integer) | (fits ? 0 : C));
      if (isLong()) writeLong(word, integer >> 16, integer);
      else core.writeOperand(word, integer);
    },
  };
}
