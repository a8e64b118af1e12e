// The FP11's loads, stores, comparison and arithmetic. Each instruction goes by its F name and
// follows the mode set in the FPS.
import { N, Z } from "./architecture.ts";
import type { Routine, Routines } from "./core.ts";
import { BIAS, D_BITS, F_BITS, Float } from "./float.ts";
import { Exception, type Fpu, NOWHERE } from "./fpu.ts";

export function floatInstructions(fpu: Fpu): Routines {
  const operand = new Float();
  const result = new Float();

  /** Fetches the source into `operand` and the accumulator into `result`. False on an exception. */
  function fetch(word: number): boolean {
    const { double } = fpu;
    result.load(fpu.accumulatorOf(word), double);
    return fpu.read(operand, word, fpu.locate(word, double), double);
  }

  /** Fetches the source into `operand`. Minus zero sets the condition codes even if it traps. */
  function fetchAndTest(word: number, double: boolean): boolean {
    const place = fpu.locate(word, double);
    const fetched = fpu.read(operand, word, place, double);
    if (place !== NOWHERE) fpu.setFlagsFrom(operand);
    return fetched;
  }

  /** Rounds `result` to the current mode and delivers it, or delivers zero. */
  function finish(word: number, nonZero: boolean): void {
    let overflow = 0;
    if (nonZero) {
      fpu.round(result, fpu.double);
      overflow = fpu.checkRange(result);
    } else {
      result.clear();
    }
    fpu.deliver(word, result, overflow);
  }

  function add(word: number): void {
    if (operand.exponent === 0) finish(word, result.exponent !== 0);
    else if (result.exponent === 0) fpu.deliver(word, operand);
    else finish(word, result.add(operand));
  }

  /** False if the product is zero. */
  function multiply(): boolean {
    const nonZero = result.exponent !== 0 && operand.exponent !== 0;
    if (nonZero) result.multiply(operand);
    return nonZero;
  }

  /** ABSF and NEGF, which also turn any zero into the clean one. */
  const withSign =
    (signOf: (sign: number) => number): Routine =>
    (word) => {
      const place = fpu.locate(word, fpu.double);
      if (!fpu.read(operand, word, place, fpu.double)) return;
      if (operand.exponent === 0) operand.clear();
      else operand.sign = signOf(operand.sign);
      fpu.write(operand, word, place, fpu.double);
      fpu.setFlagsFrom(operand);
    };

  /** Makes an F or D number fit the other format. Gives V on overflow. */
  function convert(value: Float, toDouble: boolean): number {
    if (value.exponent === 0) value.clear();
    if (value.exponent === 0 || toDouble) return 0;
    fpu.round(value, false);
    return fpu.checkRange(value);
  }

  return {
    ldf(word) {
      if (fetch(word)) fpu.deliver(word, operand);
    },
    stf(word) {
      const { double } = fpu;
      fpu.write(fpu.accumulatorOf(word), word, fpu.locate(word, double), double);
    },
    ldcdf(word) {
      const { double } = fpu;
      if (fetchAndTest(word, !double)) fpu.deliver(word, operand, convert(operand, double));
    },
    stcfd(word) {
      const { double } = fpu;
      result.load(fpu.accumulatorOf(word), double);
      const overflow = convert(result, !double);
      const place = fpu.locate(word, !double);
      if (place === NOWHERE) return;
      fpu.write(result, word, place, !double);
      fpu.setFlagsFrom(result, overflow);
    },
    clrf(word) {
      const place = fpu.locate(word, fpu.double);
      if (place === NOWHERE) return;
      result.clear();
      fpu.write(result, word, place, fpu.double);
      fpu.setFlags(Z);
    },
    tstf: (word) => fetchAndTest(word, fpu.double),
    absf: withSign(() => 0),
    negf: withSign((sign) => sign ^ 1),
    cmpf(word) {
      if (!fetch(word)) return;
      if (operand.exponent === 0) operand.clear();
      if (result.exponent === 0) result.clear();
      const order = operand.sign === result.sign ? operand.compareMagnitude(result) : 1;
      // Comparing two zeros cleans the accumulator's.
      if (order === 0 && result.exponent === 0) fpu.deliver(word, result);
      else if (order === 0) fpu.setFlags(Z);
      else fpu.setFlags(order < 0 === (operand.sign === 0) ? N : 0);
    },
    addf(word) {
      if (fetch(word)) add(word);
    },
    subf(word) {
      if (!fetch(word)) return;
      operand.sign ^= 1;
      add(word);
    },
    mulf(word) {
      if (fetch(word)) finish(word, multiply());
    },
    divf(word) {
      if (!fetch(word)) return;
      if (operand.exponent === 0) {
        fpu.raise(Exception.divideByZero);
        return;
      }
      const nonZero = result.exponent !== 0;
      if (nonZero) result.divide(operand);
      finish(word, nonZero);
    },
    /** The product's whole part goes to the odd accumulator of the pair, then its fraction to AC. */
    modf(word) {
      if (!fetch(word)) return;
      const nonZero = multiply();
      const wholeBits = nonZero ? result.exponent - BIAS : 0;
      const precision = fpu.double ? D_BITS : F_BITS;
      const whole = operand;
      let overflow = 0;
      if (wholeBits > 0) {
        whole.load(result, true);
        whole.truncate(Math.min(wholeBits, precision));
        overflow = fpu.checkRange(whole);
      } else {
        whole.clear();
      }
      fpu.accumulatorOf(word | 0o100).store(whole, fpu.double);
      finish(word, nonZero && wholeBits <= precision && result.dropLeading(wholeBits));
      fpu.status |= overflow;
    },
  };
}
