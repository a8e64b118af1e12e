// What a kernel does all the time, as JavaScript text: changing its priority, and reaching into the
// previous mode's memory. The counterpart of system-instructions.ts.
import { Psw, SP } from "../architecture.ts";
import { type Operands, POP, PUSH, type Template, type Templates } from "./operands.ts";
import { PSW, UNPACK_FLAGS, type Value } from "./operands.ts";

/** Loads the chosen bits of the status word. */
function loadPsw(operands: Operands, value: Value, bits: number): void {
  operands.emit(`x = ${PSW} & ${~bits} | (${value}) & ${bits}`);
  operands.declineIf("!core.loadPswQuietly(x)");
  operands.commit();
  operands.emit(UNPACK_FLAGS);
}

const toPsw =
  (size: number, result: (source: Value) => Value): Template =>
  (operands, word) => {
    const source = word & 0o70000 ? operands.source(word >> 6, size) : 0;
    operands.declineUnlessPsw(operands.address(word, size), "writable");
    // A source register is read late, which matters for the PC.
    const value = result(word & 0o7000 ? source : operands.register((word >> 6) & 7));
    loadPsw(operands, value, (size === 2 ? 0xffff : 0xff) & ~Psw.trace);
  };

/** The templates for instructions whose destination is the status word's address. */
export const WRITING_PSW: Templates = {
  mov: toPsw(2, (source) => source),
  movb: toPsw(1, (source) => source),
  bis: toPsw(2, (source) => `${PSW} | ${source}`),
  bisb: toPsw(1, (source) => `${PSW} | ${source}`),
  bic: toPsw(2, (source) => `${PSW} & ~${source}`),
  bicb: toPsw(1, (source) => `${PSW} & ~${source}`),
  clr: toPsw(2, () => 0),
  clrb: toPsw(1, () => 0),
};

const MOVE_FLAGS = "n = z = s; v = 0";

function locateInPrevious(operands: Operands, word: number, writing: boolean): string {
  if ((word & 0o70) === 0) operands.isUnusual = true;
  const place = `core.mmu.placeOf(${operands.address(word, 2)}, ${writing}, core.previousMode)`;
  return operands.atPlace(place, 2, writing);
}

const moveFromPrevious: Template = (operands, word) => {
  const isStackPointer = (word & 0o77) === SP;
  if (isStackPointer) operands.emit(`registers[6] = r6; s = core.stackPointer(core.previousMode)`);
  else operands.emit(`s = ${locateInPrevious(operands, word, false)}`);
  const top = operands.locate(operands.address(PUSH, 2), 2, "writable");
  operands.commit();
  operands.emit(`${top} = s; ${MOVE_FLAGS}`);
};

const moveToPrevious: Template = (operands, word) => {
  operands.read(POP, 2, "s");
  const isStackPointer = (word & 0o77) === SP;
  if (isStackPointer) operands.declineIf("core.previousMode === core.mode");
  const store = isStackPointer
    ? "core.setStackPointer(core.previousMode, s)"
    : `${locateInPrevious(operands, word, true)} = s`;
  operands.commit();
  operands.emit(`${store}; ${MOVE_FLAGS}`);
};

export const SYSTEM: Templates = {
  mtps(operands, word) {
    const bits = operands.memory.inKernel ? Psw.priority | Psw.flags : Psw.flags;
    loadPsw(operands, operands.source(word, 1), bits);
  },
  mfps(operands, word) {
    const inMemory = (word & 0o70) !== 0;
    const place = inMemory
      ? operands.locate(operands.address(word, 1), 1, "writable")
      : operands.variable(word & 7);
    operands.commit();
    operands.emit(`${place} = s = ${PSW} << 24 >> 24 & 65535; ${MOVE_FLAGS}`);
  },
  mfpi: moveFromPrevious,
  mfpd: moveFromPrevious,
  mtpi: moveToPrevious,
  mtpd: moveToPrevious,
};
