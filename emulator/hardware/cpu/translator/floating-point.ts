// Floating-point instructions as JavaScript text. The text moves the numbers, and calls the same
// arithmetic as the interpreter does. Anything that could raise an exception is declined.
import { isImmediate } from "../architecture.ts";
import { HIDDEN_BIT } from "../float.ts";
import { ACCUMULATORS, Fps } from "../fpu.ts";
import { UNPACK_FLAGS } from "./operands.ts";
import type { Blocks, Operands, Template, Templates, Value } from "./operands.ts";

const RANGE_TRAPS = Fps.trapOverflow | Fps.trapUnderflow;
/** The first word of minus zero, whose last seven bits may be anything. */
const MINUS_ZERO = 0x8000;

type Mode = "double" | "long" | "truncate";

const accumulatorOf = (word: number): string => `ac${(word >> 6) & 3}`;

/** Sizes and times are settled now, so the text holds only in the modes that are expected. */
function assume(operands: Operands, modes: number): Record<Mode, boolean> {
  const { fps } = operands.place;
  if (fps & RANGE_TRAPS) operands.isUnusual = true;
  operands.fpsBits = modes | Fps.truncate | RANGE_TRAPS;
  const isSet = (mode: Mode): boolean => (fps & Fps[mode]) !== 0;
  return { double: isSet("double"), long: isSet("long"), truncate: isSet("truncate") };
}

/** The accumulator that an operand in mode 0 names. */
function named(operands: Operands, word: number): string {
  if ((word & 7) >= ACCUMULATORS) operands.isUnusual = true;
  return `ac${word & 7}`;
}

// A call costs more than a move does, so these four spell out the methods of `Float` and `Fpu`.

const unpack = (to: string, [first, second, third = 0, fourth = 0]: Value[]): string =>
  `${to}.sign = ${first} >> 15; ${to}.exponent = ${first} >> 7 & 255; x = ${third};
  ${to}.high = ${HIDDEN_BIT} | (${first} & 127) << 22 | ${second} << 6 | x >> 10;
  ${to}.low = (x & 1023) << 20 | ${fourth} << 4`;

const pack = (from: string): string[] => [
  `${from}.sign << 15 | ${from}.exponent << 7 | ${from}.high >> 22 & 127`,
  `${from}.high >> 6`,
  `${from}.high << 10 | ${from}.low >> 20`,
  `${from}.low >> 4`,
];

const copy = (to: string, from: string): string =>
  ["sign", "exponent", "high", "low"].map((part) => `${to}.${part} = ${from}.${part}`).join("; ");

const setFlagsFrom = (value: string): string =>
  `fpu.flags = ${value}.sign << 3 | ${value}.exponent - 1 >> 31 & 4`;

function inMemory(operands: Operands, word: number, double: boolean, blocks: Blocks): string[] {
  return operands.locateWords(operands.address(word, double ? 8 : 4), double ? 4 : 2, blocks);
}

/** Fetches the source. In F mode, its second half is zeros. */
function fetch(operands: Operands, word: number, double: boolean, to = "operand"): void {
  if ((word & 0o70) === 0) {
    const from = named(operands, word);
    operands.emit(double ? copy(to, from) : `${to}.load(${from}, false)`);
    return;
  }
  const [first, ...rest] = isImmediate(word)
    ? [operands.inlineWord(), 0]
    : inMemory(operands, word, double, "readable");
  operands.emit(`s = ${first}`);
  operands.declineIf(`s >> 7 === ${MINUS_ZERO >> 7}`);
  operands.emit(unpack(to, ["s", ...rest]));
}

function store(operands: Operands, word: number, from: string): void {
  const { double } = assume(operands, Fps.double);
  if (isImmediate(word)) operands.isUnusual = true;
  if ((word & 0o70) === 0) {
    const to = named(operands, word);
    operands.emit(double ? copy(to, from) : `${to}.store(${from}, false)`);
  } else {
    const places = inMemory(operands, word, double, "writable");
    const parts = pack(from);
    operands.emit(places.map((place, index) => `${place} = ${parts[index]}`).join("; "));
  }
  operands.commit();
}

/** In D mode with rounding, as C has it, the arithmetic works on the accumulators themselves. */
const arithmetic =
  (method: "add" | "subtract" | "multiply" | "divide"): Template =>
  (operands, word) => {
    const { double, truncate } = assume(operands, Fps.double);
    const isInPlace = double && !truncate;
    const source = isInPlace && (word & 0o70) === 0 ? named(operands, word) : "operand";
    if (source === "operand") fetch(operands, word, double);
    if (method === "divide") operands.declineIf(`${source}.exponent === 0`);
    operands.commit();
    const ac = accumulatorOf(word);
    operands.emit(
      isInPlace
        ? `fpu.finishDouble(${ac}, ${ac}.${method}(${source}, true))`
        : `result.load(${ac}, ${double}); fpu.finish(${ac}, result, result.${method}(operand, ${double}))`,
    );
  };

/** Fetches the source into `operand`, for a statement about it and the accumulator. */
const withOperand =
  (statement: (accumulator: string) => string): Template =>
  (operands, word) => {
    fetch(operands, word, assume(operands, Fps.double).double);
    operands.commit();
    operands.emit(statement(accumulatorOf(word)));
  };

/** ABSF and NEGF are translated for an accumulator only. */
const changeSign =
  (sign: string): Template =>
  (operands, word) => {
    if (word & 0o70) operands.isUnusual = true;
    fetch(operands, word, assume(operands, Fps.double).double);
    operands.emit(`operand.setSign(${sign}); ${setFlagsFrom("operand")}`);
    store(operands, word, "operand");
  };

const setMode =
  (bit: number, on: boolean): Template =>
  (operands) => {
    operands.emit(on ? `fpu.modes |= ${bit}` : `fpu.modes &= ${~bit}`);
    operands.setsMode = true;
    operands.fpsAfter = on ? operands.fpsAfter | bit : operands.fpsAfter & ~bit;
  };

export const FLOATING_POINT: Templates = {
  /** In F mode, LDF must keep the accumulator's second half. */
  ldf(operands, word) {
    const { double } = assume(operands, Fps.double);
    const ac = accumulatorOf(word);
    fetch(operands, word, double, double ? ac : "operand");
    operands.commit();
    operands.emit(double ? setFlagsFrom(ac) : `fpu.deliver(${ac}, operand)`);
  },
  tstf: withOperand(() => setFlagsFrom("operand")),
  cmpf: withOperand((accumulator) => `fpu.compare(${accumulator})`),
  addf: arithmetic("add"),
  subf: arithmetic("subtract"),
  mulf: arithmetic("multiply"),
  divf: arithmetic("divide"),
  absf: changeSign("0"),
  negf: changeSign("operand.sign ^ 1"),
  stf: (operands, word) => store(operands, word, accumulatorOf(word)),
  clrf(operands, word) {
    operands.emit("operand.clear()");
    store(operands, word, "operand");
    operands.emit(setFlagsFrom("operand"));
  },
  /** A register or an immediate operand holds only the high word of a long. */
  ldcif(operands, word) {
    const { long } = assume(operands, Fps.double | Fps.long);
    if (long && word & 0o70 && !isImmediate(word)) {
      operands.emit(`d = ${operands.address(word, 4)}`);
      operands.emit(`s = ${operands.locate("d", 2, "readable")}`);
      operands.emit(`x = s << 16 | ${operands.locate("(d + 2 & 65535)", 2, "readable")}`);
    } else {
      const source = operands.source(word, 2);
      operands.emit(`x = ${source} << 16 >> ${long ? 0 : 16}`);
    }
    operands.commit();
    operands.emit(`fpu.finish(${accumulatorOf(word)}, result, result.fromInteger(x))`);
  },
  cfcc: (operands) => operands.emit(`x = fpu.flags; ${UNPACK_FLAGS}`),
  setf: setMode(Fps.double, false),
  setd: setMode(Fps.double, true),
  seti: setMode(Fps.long, false),
  setl: setMode(Fps.long, true),
};
