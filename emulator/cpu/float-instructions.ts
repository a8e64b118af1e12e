// The FP11's loads, stores, comparison and arithmetic. Each instruction goes by its F name and
// follows the mode set in the FPS.
import * as architecture from "./architecture.ts";
import type { Routine, Routines } from "./core.ts";
import { BIAS, D_BITS, F_BITS, Float } from "./float.ts";
import { Exception, type Fpu, NOWHERE } from "./fpu.ts";

// Copied for speed, as in core.ts.
const { N, Z } = architecture;

/** What instructions do once their source is in `fpu.operand`. Translated code calls these too. */
export type FloatOperations = Record<
  "ldf" | "tstf" | "cmpf" | "addf" | "subf" | "mulf" | "divf",
  (accumulator: Float) => void
> &
  Record<"absf" | "negf", () => void> & { modf: (accumulator: Float, odd: Float) => void };

export function floatOperations(fpu: Fpu): FloatOperations {
  const { operand } = fpu;
  const result = new Float();

  /** Rounds `result` to the current mode and delivers it, or delivers zero. */
  function finish(accumulator: Float, nonZero: boolean): void {
    let overflow = 0;
    if (nonZero) {
      fpu.round(result, fpu.double);
      overflow = fpu.checkRange(result);
    } else {
      result.clear();
    }
    fpu.deliver(accumulator, result, overflow);
  }

  function addf(accumulator: Float): void {
    result.load(accumulator, fpu.double);
    if (operand.exponent === 0) finish(accumulator, result.exponent !== 0);
    else if (result.exponent === 0) fpu.deliver(accumulator, operand);
    else finish(accumulator, result.add(operand));
  }

  /** Leaves the product in `result`. False if it is zero. */
  function multiply(accumulator: Float): boolean {
    result.load(accumulator, fpu.double);
    const nonZero = result.exponent !== 0 && operand.exponent !== 0;
    if (nonZero) result.multiply(operand);
    return nonZero;
  }

  /** It also turns any zero into the clean one. */
  function setSign(sign: number): void {
    if (operand.exponent === 0) operand.clear();
    else operand.sign = sign;
  }

  return {
    ldf: (accumulator) => fpu.deliver(accumulator, operand),
    tstf: () => fpu.setFlagsFrom(operand),
    absf: () => setSign(0),
    negf: () => setSign(operand.sign ^ 1),
    cmpf(accumulator) {
      result.load(accumulator, fpu.double);
      if (operand.exponent === 0) operand.clear();
      if (result.exponent === 0) result.clear();
      const order = operand.sign === result.sign ? operand.compareMagnitude(result) : 1;
      // Comparing two zeros cleans the accumulator's.
      if (order === 0 && result.exponent === 0) fpu.deliver(accumulator, result);
      else if (order === 0) fpu.setFlags(Z);
      else fpu.setFlags(order < 0 === (operand.sign === 0) ? N : 0);
    },
    addf,
    subf(accumulator) {
      operand.sign ^= 1;
      addf(accumulator);
    },
    mulf: (accumulator) => finish(accumulator, multiply(accumulator)),
    divf(accumulator) {
      if (operand.exponent === 0) {
        fpu.raise(Exception.divideByZero);
        return;
      }
      result.load(accumulator, fpu.double);
      const nonZero = result.exponent !== 0;
      if (nonZero) result.divide(operand);
      finish(accumulator, nonZero);
    },
    /** The product's whole part goes to the odd accumulator of the pair, then its fraction to AC. */
    modf(accumulator, odd) {
      const nonZero = multiply(accumulator);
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
      finish(accumulator, nonZero && wholeBits <= precision && result.dropLeading(wholeBits));
      fpu.status |= overflow;
    },
  };
}

export function floatInstructions(fpu: Fpu, float: FloatOperations): Routines {
  const { operand } = fpu;

  /** Fetches the source into `operand`. False on an exception. */
  function fetch(word: number): boolean {
    const { double } = fpu;
    return fpu.read(operand, word, fpu.locate(word, double), double);
  }

  /** The same, but minus zero sets the condition codes even if it traps. */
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

  const ac = (word: number): Float => fpu.accumulatorOf(word);

  return {
    ldf: (word) => fetch(word) && float.ldf(ac(word)),
    cmpf: (word) => fetch(word) && float.cmpf(ac(word)),
    addf: (word) => fetch(word) && float.addf(ac(word)),
    subf: (word) => fetch(word) && float.subf(ac(word)),
    mulf: (word) => fetch(word) && float.mulf(ac(word)),
    divf: (word) => fetch(word) && float.divf(ac(word)),
    modf: (word) => fetch(word) && float.modf(ac(word), ac(word | 0o100)),
    tstf: (word) => fetchAndTest(word, fpu.double),
    absf: inPlace(float.absf),
    negf: inPlace(float.negf),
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
      fpu.setFlags(Z);
    },
  };
}
