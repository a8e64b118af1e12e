// Collects one procedure's instructions, and knows where its values are kept.
import type { Mnemonic } from "../../../hardware/cpu/opcodes.ts";
import { scalarDatum, wordsOf } from "../storage.ts";
import { sizeOf, type Constant, type Datum, type Expression, type Label } from "../tree.ts";
import type { SourceLine, Type, Variable } from "../tree.ts";
import { absolute, AC0, adjustStack, immediate, POP, PUSH, R0, R1, register } from "./assembly.ts";
import { same, valueOf, type Line, type Operand } from "./assembly.ts";

/** Where a value is: one operand, or for a Long its high and low words. */
export type Place = readonly Operand[];

/** Expressions are worked out in R0 or AC0, light ones also in R1 or AC1, and Longs in R0:R1. */
export const accumulator = (type: Type, n = 0): Place =>
  type === "Long" ? [R0, R1] : [register(n)];

/** A value in memory, given the operand for each offset into it. */
export const spread = (type: Type, at: (offset: number) => Operand): Place =>
  type === "Long" ? [at(0), at(2)] : [at(0)];

export class Emitter {
  readonly lines: Line[] = [];
  readonly locals = new Map<Variable, Place>();
  source?: SourceLine;
  private pushed = 0;
  private readonly doubles = new Map<number, Datum>();

  /** Arguments are pushed from left to right, so the last is nearest. */
  constructor(parameters: readonly Variable[]) {
    let passedAt = 2;
    for (const parameter of parameters.toReversed()) {
      this.declare(parameter, passedAt);
      passedAt += sizeOf(parameter.type);
    }
  }

  emit(op: Mnemonic, ...operands: Operand[]): void {
    this.lines.push({ op, operands, pushed: this.pushed, source: this.source });
  }

  jump(op: Mnemonic, target: Label): void {
    this.lines.push({ op, operands: [], target, source: this.source });
  }

  mark(label: Label): void {
    this.lines.push(label);
  }

  /** Code that a branch may pass over. */
  unless(op: Mnemonic, write: () => void): void {
    const end = Symbol();
    this.jump(op, end);
    write();
    this.mark(end);
  }

  /** The place of a value that takes no code to reach. */
  direct(tree: Expression): Place | undefined {
    if (tree.kind === "constant") return this.constant(tree);
    if (tree.kind === "variable") return this.variable(tree);
    if (tree.kind === "address") return [immediate(0, tree.datum)];
    if (tree.kind === "register") return [register(tree.number)];
    if (tree.kind === "cut") return this.direct(tree.operands[0]);
    if (tree.kind === "convert" && tree.type === "Int")
      return this.direct(tree.operands[0])?.slice(-1);
    if (tree.kind !== "element" || tree.bytes === 1) return undefined;
    const [array, index] = tree.operands;
    if (array.kind !== "address" || index.kind !== "constant") return undefined;
    return spread(tree.type, (offset) => absolute(array.datum, index.value * tree.bytes + offset));
  }

  variable(variable: Variable): Place {
    const { type, datum } = variable;
    if (datum) return spread(type, (offset) => absolute(datum, offset));
    return this.locals.get(variable) ?? this.declare(variable);
  }

  constant({ type, value }: Pick<Constant, "type" | "value">): Place {
    const words = wordsOf(type, value);
    if (type !== "Double") return words.map((word) => immediate(word));
    // A floating-point immediate is one word, and the rest are taken as zero.
    if (words.slice(1).every((word) => word === 0)) return [immediate(words[0])];
    const datum = this.doubles.get(value) ?? scalarDatum(type, value);
    this.doubles.set(value, datum);
    return [absolute(datum)];
  }

  move(type: Type, from: Place, to: Place): void {
    if (type === "Double") return this.moveDouble(from[0], to[0]);
    // The low word goes first unless that would spoil R1 before the high word is read through it.
    const longOrder = (from[0].field & 7) === 1 ? [0, 1] : [1, 0];
    for (const i of type === "Long" ? longOrder : [0]) {
      if (valueOf(from[i]) === 0) this.emit("clr", to[i]);
      else if (!same(from[i], to[i])) this.emit("mov", from[i], to[i]);
    }
  }

  push(type: Type, from: Place): void {
    for (const part of from.toReversed()) {
      this.move(type === "Double" ? type : "Int", [part], [PUSH]);
      this.pushed += sizeOf(type) / from.length;
    }
  }

  /** Takes a call's arguments off the stack, but for those that the call has taken off. */
  release(bytes: number, popped: number): void {
    for (const { op, operands } of adjustStack(bytes - popped)) this.emit(op, ...operands);
    this.pushed -= bytes;
  }

  /** Converts a Long to a Double in AC0. The unit rests in 16-bit integer mode. */
  floatLong(from: Place): void {
    this.push("Long", from);
    this.emit("setl");
    this.emit("ldcif", POP, AC0);
    this.emit("seti");
    this.pushed -= 4;
  }

  /** Converts AC0 to a Long in R0:R1. */
  fixLong(): void {
    this.emit("setl");
    this.emit("stcfi", AC0, PUSH);
    this.emit("seti");
    this.emit("mov", POP, R0);
    this.emit("mov", POP, R1);
  }

  private moveDouble(from: Operand, to: Operand): void {
    const isAccumulator = ({ field, slot }: Operand): boolean => field < 2 && !slot;
    if (same(from, to)) return;
    if (valueOf(from) === 0) return this.emit("clrf", to);
    if (isAccumulator(to)) return this.emit("ldf", from, to);
    if (!isAccumulator(from)) this.emit("ldf", from, AC0);
    this.emit("stf", isAccumulator(from) ? from : AC0, to);
  }

  private declare(variable: Variable, passedAt?: number): Place {
    const place = spread(variable.type, (offset) => ({
      field: 0,
      slot: { isDouble: variable.type === "Double", passedAt: passedAt && passedAt + offset },
    }));
    this.locals.set(variable, place);
    return place;
  }
}
