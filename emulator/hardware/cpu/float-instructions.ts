// The FP11's loads, stores, comparison and arithmetic. Each instruction goes by its F name and
// follows the mode set in the FPS.
import { Z } from "./architecture.ts";
import type { Routine, Routines } from "./core.ts";
import { BIAS, D_BITS, F_BITS, type Float } from "./float.ts";
import { Exception, type Fpu, NOWHERE } from "./fpu.ts";

/** MODD keeps this many significant bits of the product. MODF's whole product has fewer. */
const PRODUCT_BITS = 59;

export function floatInstructions(fpu: Fpu): Routines {
  const { operand, result } = fpu;
  const ac = (word: number): Float => fpu.accumulatorOf(word);

  /** Fetches the source into `operand`. False on an exception. */
  function fetch(word: number): boolean {
    const { double } = fpu;
    return fpu.read(operand, word, fpu.locate(word, double), double);
  }

  /** Like `fetch`, but minus zero sets the condition codes even if it traps. */
  function fetchAndTest(word: number, double: boolean): boolean {
    const place = fpu.locate(word, double);
    const fetched = fpu.read(operand, word, place, double);
    if (place !== NOWHERE) fpu.setFlagsFrom(operand);
    return fetched;
  }

  const inPlace =
    (operation: () => void): Routine =>
    (word) => {
      const place = fpu.locate(word, fpu.double);
      if (!fpu.read(operand, word, place, fpu.double)) return;
      operation();
      fpu.write(operand, word, place, fpu.double);
      fpu.setFlagsFrom(operand);
    };

  /** Makes `operand`, an F or D number, fit the other format. Gives V on overflow. */
  function convert(toDouble: boolean): number {
    if (operand.exponent === 0) operand.clear();
    if (operand.exponent === 0 || toDouble) return 0;
    fpu.round(operand, false);
    return fpu.checkRange(operand);
  }

  /** `operation` works on a copy of the accumulator, and gives false for zero. */
  function calculate(word: number, operation: () => boolean): void {
    result.load(ac(word), fpu.double);
    fpu.finish(ac(word), result, operation());
  }

  const add = (): boolean => result.add(operand, fpu.double);
  const subtract = (): boolean => result.subtract(operand, fpu.double);
  const multiply = (): boolean => result.multiply(operand);
  const divide = (): boolean => result.divide(operand);

  /** The product's whole part goes to the odd accumulator of the pair, then its fraction to AC. */
  function splitProduct(accumulator: Float, odd: Float): void {
    result.load(accumulator, fpu.double);
    const nonZero = multiply();
    result.truncate(PRODUCT_BITS);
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
    odd.store(whole, fpu.double);
    const hasFraction = nonZero && wholeBits <= precision && result.dropLeading(wholeBits);
    fpu.finish(accumulator, result, hasFraction);
    fpu.flags |= overflow;
  }

  return {
    ldf: (word) => fetchAndTest(word, fpu.double) && fpu.deliver(ac(word), operand),
    cmpf: (word) => fetch(word) && fpu.compare(ac(word)),
    addf: (word) => fetch(word) && calculate(word, add),
    subf: (word) => fetch(word) && calculate(word, subtract),
    mulf: (word) => fetch(word) && calculate(word, multiply),
    divf(word) {
      if (!fetch(word)) return;
      if (operand.exponent === 0) fpu.raise(Exception.divideByZero);
      else calculate(word, divide);
    },
    modf: (word) => fetch(word) && splitProduct(ac(word), ac(word | 0o100)),
    tstf: (word) => fetchAndTest(word, fpu.double),
    absf: inPlace(() => operand.setSign(0)),
    negf: inPlace(() => operand.setSign(operand.sign ^ 1)),
    stf(word) {
      const { double } = fpu;
      fpu.write(ac(word), word, fpu.locate(word, double), double);
    },
    ldcdf(word) {
      const { double } = fpu;
      if (fetchAndTest(word, !double)) fpu.deliver(ac(word), operand, convert(double));
    },
    stcfd(word) {
      const { double } = fpu;
      operand.load(ac(word), double);
      const overflow = convert(!double);
      const place = fpu.locate(word, !double);
      if (place === NOWHERE) return;
      fpu.write(operand, word, place, !double);
      fpu.setFlagsFrom(operand, overflow);
    },
    clrf(word) {
      const place = fpu.locate(word, fpu.double);
      if (place === NOWHERE) return;
      operand.clear();
      fpu.write(operand, word, place, fpu.double);
      fpu.flags = Z;
    },
  };
}
