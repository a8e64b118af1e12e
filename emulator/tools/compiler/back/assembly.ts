// PDP-11 instructions before they have addresses.
import { PC, SP } from "../../../hardware/cpu/architecture.ts";
import type { Mnemonic } from "../../../hardware/cpu/opcodes.ts";
import type { Datum, Label, Procedure, SourceLine } from "../tree.ts";

export interface Operand {
  /** The operand's field of the instruction: usually a mode and a register. */
  readonly field: number;
  /** If there is one, a word follows the instruction: this plus the address of `base`. */
  readonly offset?: number;
  readonly base?: Datum | Procedure;
  /** A word or a Double of a local variable, not yet given a register or a place in the frame. */
  readonly slot?: Slot;
}

export interface Slot {
  readonly isDouble: boolean;
  /** A parameter's distance above the return address. */
  readonly passedAt?: number;
}

export interface Instruction {
  readonly op: Mnemonic;
  readonly operands: readonly Operand[];
  /** Where a branch goes. */
  readonly target?: Label;
  /** Bytes of arguments on the stack as it begins. */
  readonly pushed?: number;
  readonly source?: SourceLine;
  /** Its place in the procedure's body as first generated, by which the locals' lives are measured. */
  readonly position?: number;
}

export type Line = Instruction | Label;

export const isLabel = (line: Line | undefined): line is Label => typeof line === "symbol";
export const instruction = (op: Mnemonic, ...operands: Operand[]): Instruction => ({
  op,
  operands,
});

/** General register n, or floating-point accumulator n. */
export const register = (n: number): Operand => ({ field: n });
export const [R0, R1, STACK_POINTER, PROGRAM_COUNTER] = [0, 1, SP, PC].map(register);
export const [AC0, AC1] = [R0, R1];
export const PUSH: Operand = { field: 0o40 | SP };
export const POP: Operand = { field: 0o20 | SP };

const IMMEDIATE = 0o20 | PC;
export const immediate = (value: number, base?: Datum | Procedure): Operand => ({
  field: IMMEDIATE,
  offset: value & 0xffff,
  base,
});
export const absolute = (base: Datum | Procedure, offset = 0): Operand => ({
  field: 0o30 | PC,
  offset,
  base,
});

export function indexed(n: number, offset: number, base?: Datum | Procedure): Operand {
  return offset === 0 && !base ? { field: 0o10 | n } : { field: 0o60 | n, offset, base };
}

/** The word of an immediate number. */
export function valueOf({ field, offset, base }: Operand): number | undefined {
  return field === IMMEDIATE && !base ? offset : undefined;
}

export const same = (a: Operand, b: Operand): boolean =>
  a.field === b.field && a.offset === b.offset && a.base === b.base && a.slot === b.slot;

/** Takes bytes off the stack, or with a negative count makes room. */
export function adjustStack(bytes: number): Instruction[] {
  if (bytes === 0) return [];
  const step = bytes > 0 ? POP : PUSH;
  if (Math.abs(bytes) === 2) return [instruction("tst", step)];
  return [instruction(bytes > 0 ? "add" : "sub", immediate(Math.abs(bytes)), STACK_POINTER)];
}

const OPPOSITES: readonly (readonly Mnemonic[])[] = [
  ["beq", "bne"],
  ["blt", "bge"],
  ["bgt", "ble"],
  ["bhi", "blos"],
  ["bcs", "bcc"],
];

/** The branch that is taken when this conditional one is not. */
export function opposite(op: Mnemonic): Mnemonic {
  const other = OPPOSITES.find((pair) => pair.includes(op))?.find((each) => each !== op);
  if (!other) throw new RangeError(`${op} has no opposite`);
  return other;
}
