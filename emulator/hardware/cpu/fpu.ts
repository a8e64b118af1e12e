// The KEF11-A floating-point option: six accumulators, a status register and two error registers.
// This file has its state, its operands and its exceptions; the float-*.ts files use them.
import * as architecture from "./architecture.ts";
import { type Core, Deferred } from "./core.ts";
import { Float } from "./float.ts";
import type { Mmu } from "./mmu.ts";

// Copied for speed, as in core.ts.
const { N, Psw, V, Z, isImmediate } = architecture;

/** The floating-point status register, FPS. Its low four bits are condition codes. */
export const Fps = {
  truncate: 0o40,
  long: 0o100,
  double: 0o200,
  trapConversion: 0o400,
  trapOverflow: 0o1000,
  trapUnderflow: 0o2000,
  trapUndefined: 0o4000,
  noTraps: 0o40000,
  error: 0o100000,
  implemented: 0o147757,
} as const;

/** Each exception's code for FEC, and the FPS bit that it needs in order to be noticed, if any. */
export const Exception = {
  opcode: { code: 2, enable: 0 },
  divideByZero: { code: 4, enable: 0 },
  conversion: { code: 6, enable: Fps.trapConversion },
  overflow: { code: 8, enable: Fps.trapOverflow },
  underflow: { code: 10, enable: Fps.trapUnderflow },
  undefinedVariable: { code: 12, enable: Fps.trapUndefined },
} as const;

const { double: DOUBLE, truncate: TRUNCATE } = Fps;
export const ACCUMULATORS = 6;

/** What `locate` gives in place of an address. */
const IN_ACCUMULATOR = -1;
export const NOWHERE = -2;

const ZERO = new Float();

export class Fpu {
  /** FPS, without its condition codes. */
  modes = 0;
  /** The condition codes of FPS. */
  flags = 0;
  /** FEC and FEA. */
  errorCode = 0;
  errorAddress = 0;
  readonly accumulators = Array.from({ length: ACCUMULATORS }, () => new Float());
  /** The source of the instruction in hand. */
  readonly operand = new Float();
  /** Where that instruction works, so that in F mode an accumulator keeps its second half. */
  readonly result = new Float();

  private readonly core: Core;
  private readonly mmu: Mmu;

  constructor(core: Core) {
    this.core = core;
    this.mmu = core.mmu;
  }

  get status(): number {
    return this.modes | this.flags;
  }

  set status(word: number) {
    this.modes = word & ~Psw.flags;
    this.flags = word & Psw.flags;
  }

  get double(): boolean {
    return (this.modes & DOUBLE) !== 0;
  }

  /** The accumulator that bits 7 and 6 of an instruction name. */
  accumulatorOf(word: number): Float {
    return this.accumulators[(word >> 6) & 3];
  }

  /** An accumulator's four words, most significant first. */
  accumulator(index: number): number[] {
    return [0, 1, 2, 3].map((word) => this.accumulators[index].word(word));
  }

  /** An accumulator's value in the current mode, to the 53 bits of a JavaScript number. */
  approximate(index: number): number {
    const value = new Float();
    value.load(this.accumulators[index], this.double);
    return value.toNumber();
  }

  reset(): void {
    this.status = this.errorCode = this.errorAddress = 0;
    for (const accumulator of this.accumulators) accumulator.clear();
  }

  /** Where a floating operand is. Naming accumulator 6 or 7 is an exception, and gives NOWHERE. */
  locate(field: number, double: boolean): number {
    if (field & 0o70) return this.core.address(field, double ? 8 : 4);
    if ((field & 7) < ACCUMULATORS) return IN_ACCUMULATOR;
    this.raise(Exception.opcode);
    return NOWHERE;
  }

  /** Reads a located operand. False if an exception ends the instruction. */
  read(into: Float, field: number, place: number, double: boolean): boolean {
    if (place < 0) {
      if (place === IN_ACCUMULATOR) into.load(this.accumulators[field & 7], double);
      return place === IN_ACCUMULATOR;
    }
    this.readWords(into, place, wordsOf(field, double));
    return !into.isMinusZero || !this.raise(Exception.undefinedVariable);
  }

  write(value: Float, field: number, place: number, double: boolean): void {
    if (place === IN_ACCUMULATOR) this.accumulators[field & 7].store(value, double);
    if (place < 0) return;
    const words = wordsOf(field, double);
    for (let i = 0; i < words; i++) this.mmu.write((place + 2 * i) & 0xffff, value.word(i));
  }

  round(value: Float, double: boolean): void {
    if ((this.modes & TRUNCATE) === 0) value.round(double);
  }

  /**
   * Brings a result's exponent into range, and gives V if it overflowed. Out of range, the result
   * is zero, unless the exception is enabled: then the exponent wraps, for the handler to mend.
   */
  checkRange(value: Float): number {
    if (value.exponent > 0 && value.exponent <= 0xff) return 0;
    const overflow = value.exponent > 0;
    if (this.raise(overflow ? Exception.overflow : Exception.underflow)) value.exponent &= 0xff;
    else value.clear();
    return overflow ? V : 0;
  }

  setFlagsFrom(value: Float, overflow = 0): void {
    this.flags = (value.sign ? N : 0) | (value.exponent === 0 ? Z : 0) | overflow;
  }

  /** Puts a result in an accumulator, and sets the condition codes. */
  deliver(accumulator: Float, value: Float, overflow = 0): void {
    accumulator.store(value, this.double);
    this.setFlagsFrom(value, overflow);
  }

  /** Rounds what the arithmetic has left in `value` and delivers it, or else delivers zero. */
  finish(accumulator: Float, value: Float, nonZero: boolean): void {
    if (!nonZero) return this.deliver(accumulator, ZERO);
    this.round(value, this.double);
    this.deliver(accumulator, value, this.checkRange(value));
  }

  /** `finish` in fewer steps, for a result that is in its accumulator and is rounded to D. */
  finishDouble(accumulator: Float, nonZero: boolean): void {
    if (!nonZero) return this.deliver(accumulator, ZERO);
    accumulator.round(true);
    this.setFlagsFrom(accumulator, this.checkRange(accumulator));
  }

  /** Sets the condition codes as `operand` is below, at or above an accumulator. */
  compare(accumulator: Float): void {
    const { operand, result } = this;
    result.load(accumulator, this.double);
    if (operand.exponent === 0) operand.clear();
    if (result.exponent === 0) result.clear();
    const order = operand.sign === result.sign ? operand.compareMagnitude(result) : 1;
    // Comparing two zeros cleans the accumulator's.
    if (order === 0 && result.exponent === 0) this.deliver(accumulator, result);
    else if (order === 0) this.flags = Z;
    else this.flags = order < 0 === (operand.sign === 0) ? N : 0;
  }

  /** Records an exception and asks for its trap. False if the program has it switched off. */
  raise({ code, enable }: { code: number; enable: number }): boolean {
    if ((this.modes & enable) !== enable) return false;
    this.modes |= Fps.error;
    this.errorCode = code;
    this.errorAddress = this.core.instructionPc;
    if ((this.modes & Fps.noTraps) === 0) {
      // It takes the place of this instruction's trace trap.
      this.core.deferred &= ~Deferred.trace;
      this.core.defer(Deferred.floatingPoint);
    }
    return true;
  }

  private readWords(into: Float, address: number, words: number): void {
    const { mmu } = this;
    into.unpack(
      mmu.read(address),
      words > 1 ? mmu.read((address + 2) & 0xffff) : 0,
      words > 2 ? mmu.read((address + 4) & 0xffff) : 0,
      words > 2 ? mmu.read((address + 6) & 0xffff) : 0,
    );
  }
}

/** An immediate operand is one word, whatever the mode: the rest is taken as zero. */
function wordsOf(field: number, double: boolean): number {
  if (isImmediate(field)) return 1;
  return double ? 4 : 2;
}
