// Floating-point instructions as JavaScript text. The text finds the operand, and calls the same
// arithmetic as the interpreter does. Anything that could raise an exception is declined.
import { IMMEDIATE } from "../architecture.ts";
import type { FloatOperations } from "../float-instructions.ts";
import { ACCUMULATORS, Fps } from "../fpu.ts";
import { type Operands, type Template, type Templates, UNPACK_FLAGS } from "./operands.ts";

const RANGE_TRAPS = Fps.trapOverflow | Fps.trapUnderflow;

const accumulatorOf = (word: number): string => `ac${(word >> 6) & 3}`;

/** Sizes and times are settled now, so the text holds only in the modes that are expected. */
function assume(operands: Operands, modes: number): { double: boolean; long: boolean } {
  const { fps } = operands.place;
  if (fps & RANGE_TRAPS) operands.isUnusual = true;
  operands.fpsBits = modes | RANGE_TRAPS;
  return { double: (fps & Fps.double) !== 0, long: (fps & Fps.long) !== 0 };
}

/** The accumulator that an operand in mode 0 names. */
function named(operands: Operands, word: number): string {
  if ((word & 7) >= ACCUMULATORS) operands.isUnusual = true;
  return `ac${word & 7}`;
}

/** Fetches the source into `operand`. */
function fetch(operands: Operands, word: number, double: boolean): void {
  if ((word & 0o70) === 0) {
    operands.emit(`operand.load(${named(operands, word)}, ${double})`);
  } else if ((word & 0o77) === IMMEDIATE) {
    const first = operands.inlineWord();
    if ((first & 0xff80) === 0x8000) operands.isUnusual = true;
    operands.emit(`operand.unpack(${first}, 0, 0, 0)`);
  } else {
    const address = operands.address(word, double ? 8 : 4);
    operands.declineIf(`!fpu.readMemory(operand, ${address}, ${double}) || operand.isMinusZero`);
  }
}

function store(operands: Operands, word: number, value: string): void {
  const { double } = assume(operands, Fps.double);
  if ((word & 0o77) === IMMEDIATE) operands.isUnusual = true;
  if ((word & 0o70) === 0) {
    operands.emit(`${named(operands, word)}.store(${value}, ${double})`);
  } else {
    const address = operands.address(word, double ? 8 : 4);
    operands.declineIf(`!fpu.writeMemory(${value}, ${address}, ${double})`);
  }
  operands.commit();
}

const arithmetic =
  (name: Exclude<keyof FloatOperations, "modf">): Template =>
  (operands, word) => {
    fetch(operands, word, assume(operands, Fps.double).double);
    if (name === "divf") operands.declineIf("operand.exponent === 0");
    operands.commit();
    operands.emit(`float.${name}(${accumulatorOf(word)})`);
  };

/** ABSF and NEGF are translated for an accumulator only. */
const changeSign =
  (name: "absf" | "negf"): Template =>
  (operands, word) => {
    if (word & 0o70) operands.isUnusual = true;
    const { double } = assume(operands, Fps.double);
    fetch(operands, word, double);
    operands.emit(`float.${name}(); ${named(operands, word)}.store(operand, ${double})`);
    operands.emit("fpu.setFlagsFrom(operand)");
  };

const setMode =
  (bit: number, on: boolean): Template =>
  (operands) => {
    operands.emit(on ? `fpu.status |= ${bit}` : `fpu.status &= ${~bit}`);
    operands.fpsAfter = on ? operands.fpsAfter | bit : operands.fpsAfter & ~bit;
  };

export const FLOATING_POINT: Templates = {
  ldf: arithmetic("ldf"),
  tstf: arithmetic("tstf"),
  cmpf: arithmetic("cmpf"),
  addf: arithmetic("addf"),
  subf: arithmetic("subf"),
  mulf: arithmetic("mulf"),
  divf: arithmetic("divf"),
  absf: changeSign("absf"),
  negf: changeSign("negf"),
  stf: (operands, word) => store(operands, word, accumulatorOf(word)),
  clrf(operands, word) {
    operands.emit("operand.clear()");
    store(operands, word, "operand");
    operands.emit("fpu.setFlagsFrom(operand)");
  },
  /** A register or an immediate operand holds only the high word of a long. */
  ldcif(operands, word) {
    const { long } = assume(operands, Fps.double | Fps.long);
    if (long && word & 0o70 && (word & 0o77) !== IMMEDIATE) {
      operands.emit(`d = ${operands.address(word, 4)}`);
      operands.emit(`s = ${operands.locate("d", 2, "readable")}`);
      operands.emit(`x = s << 16 | ${operands.locate("(d + 2 & 65535)", 2, "readable")}`);
    } else {
      const source = operands.source(word, 2);
      operands.emit(`x = ${source} << 16 >> ${long ? 0 : 16}`);
    }
    operands.commit();
    operands.emit(`fpu.loadInteger(${accumulatorOf(word)}, x)`);
  },
  cfcc: (operands) => operands.emit(`x = fpu.status; ${UNPACK_FLAGS}`),
  setf: setMode(Fps.double, false),
  setd: setMode(Fps.double, true),
  seti: setMode(Fps.long, false),
  setl: setMode(Fps.long, true),
};
