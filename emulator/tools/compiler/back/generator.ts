// Code for expressions: decides what is worked out where, and in which order.
import { EXIT, hasEffects, independent, isConstant, mentions, sizeOf } from "../tree.ts";
import type {
  Binary,
  Comparison,
  Element,
  Expression,
  Procedure,
  SystemCall,
  Unary,
  Variable,
} from "../tree.ts";
import {
  absolute,
  AC0,
  immediate,
  indexed,
  PROGRAM_COUNTER,
  R0,
  R1,
  register,
} from "./assembly.ts";
import { bytesPopped } from "./compact.ts";
import { accumulator, spread, type Emitter, type Place } from "./emitter.ts";
import { apply, applyUnary, compare, extend, keepsToItself, mirror } from "./operations.ts";
import { compareByte, multiplyLongs, shift, worksInPlace, type Outcomes } from "./operations.ts";
import { callSystem, takeResult } from "./system-calls.ts";

/** The Int that a Long was widened from, or could have been. */
function asInt(tree: Expression): Expression | undefined {
  if (tree.kind === "constant")
    return Math.abs(tree.value) < 0x8000 ? { ...tree, type: "Int" } : undefined;
  return tree.kind === "convert" && tree.operands[0].type === "Int" ? tree.operands[0] : undefined;
}

/** Where a method takes `n`, it uses only Rn and ACn if n is 1, which needs a light expression. */
export class Generator {
  /** `atExit` is called before the program exits. */
  constructor(
    private readonly code: Emitter,
    private readonly isCompact: boolean,
    private readonly atExit?: Procedure,
  ) {}

  /** Evaluates for the effects alone. */
  perform(tree: Expression): void {
    if (tree.kind === "assign") this.assign(...tree.operands);
    else if (tree.kind === "sequence") for (const part of tree.operands) this.perform(part);
    else if (tree.kind === "system") this.callSystem(tree);
    else if (tree.kind === "call") {
      for (const argument of tree.operands) this.code.push(argument.type, this.place(argument));
      this.code.emit("jsr", PROGRAM_COUNTER, absolute(tree.procedure));
      const bytes = tree.operands.reduce((sum, { type }) => sum + sizeOf(type), 0);
      this.code.release(bytes, this.isCompact ? bytesPopped(tree.procedure) : 0);
    } else if (hasEffects(tree)) this.place(tree);
  }

  /** Evaluates into the accumulator. */
  load(tree: Expression, n = 0): void {
    if (tree.type === "void") this.perform(tree);
    else this.code.move(tree.type, this.place(tree, n), accumulator(tree.type, n));
  }

  branch(test: Expression, outcomes: Outcomes): void {
    const { code } = this;
    if (test.kind === "constant") code.jump("br", test.value ? outcomes.yes : outcomes.no);
    else if (test.kind === "compare") this.compare(test, outcomes);
    else if (test.kind === "choice")
      this.either(test.operands, (arm) => this.branch(arm, outcomes));
    else compare(code, "Int", "!==", [this.place(test), [immediate(0)]], outcomes);
  }

  /** Evaluates only as far as an instruction's operand needs. */
  private place(tree: Expression, n = 0): Place {
    const { code } = this;
    const direct = code.direct(tree);
    if (direct) return direct;
    const result = accumulator(tree.type, n);
    switch (tree.kind) {
      case "sequence":
        this.perform(tree.operands[0]);
        return this.place(tree.operands[1]);
      case "cut":
        return this.place(tree.operands[0], n);
      case "element":
        if (tree.bytes > 1) return this.element(tree, n);
        code.emit("movb", this.element(tree, n)[0], result[0]);
        code.emit("bic", immediate(0xff00), result[0]);
        break;
      case "convert":
        this.convert(tree, n);
        break;
      case "negate":
      case "complement":
      case "abs":
      case "trunc":
        this.load(tree.operands[0], n);
        applyUnary(code, tree, result);
        break;
      case "binary":
        this.binary(tree, n);
        break;
      case "compare":
        this.either([tree, 1, 0], (value) => code.move("Int", [immediate(value)], result));
        break;
      case "choice":
        this.either(tree.operands, (arm) => this.load(arm));
        break;
      default:
        this.perform(tree);
        if (tree.kind === "system") takeResult(code, tree);
    }
    return result;
  }

  /** Whether it has no effects and can be placed with R1 and AC1 alone. */
  private isLight(tree: Expression): boolean {
    if (this.code.direct(tree)) return true;
    if (tree.type === "Long") return false;
    if (tree.kind === "element") return this.isLight(tree.operands[1]);
    if (tree.kind === "binary") {
      const [left, right] = tree.operands;
      return keepsToItself(tree) && this.code.direct(right) !== undefined && this.isLight(left);
    }
    if (tree.kind === "convert")
      return tree.operands[0].type === "Int" && this.isLight(tree.operands[0]);
    const isSimple =
      tree.kind === "negate" ||
      tree.kind === "complement" ||
      tree.kind === "abs" ||
      tree.kind === "cut";
    return isSimple && this.isLight(tree.operands[0]);
  }

  /** Evaluates into a new local variable. */
  private hold(tree: Expression): Variable {
    const copy: Variable = { kind: "variable", type: tree.type };
    this.assign(copy, tree);
    return copy;
  }

  private either<Arm>(
    [test, first, second]: readonly [Expression, Arm, Arm],
    write: (arm: Arm) => void,
  ): void {
    const [yes, no, end] = [Symbol(), Symbol(), Symbol()];
    this.branch(test, { yes, no });
    this.code.mark(yes);
    write(first);
    this.code.jump("br", end);
    this.code.mark(no);
    write(second);
    this.code.mark(end);
  }

  private element(tree: Element, n: number): Place {
    const [array] = tree.operands;
    let [, index] = tree.operands;
    for (; index.kind === "sequence"; index = index.operands[1]) this.perform(index.operands[0]);
    let start = 0;
    if (
      index.kind === "binary" &&
      index.operator === "+" &&
      index.operands[1].kind === "constant"
    ) {
      start = index.operands[1].value * tree.bytes;
      index = index.operands[0];
    }
    const base = array.kind === "address" ? array.datum : undefined;
    if (index.kind === "constant") {
      start += index.value * tree.bytes;
      if (base) return spread(tree.type, (offset) => absolute(base, start + offset));
      this.load(array, n);
    } else {
      this.load(index, n);
      shift(this.code, immediate(Math.log2(tree.bytes)), [register(n)]);
      if (!base && !isConstant(array, 0)) this.code.emit("add", this.place(array)[0], register(n));
    }
    return spread(tree.type, (offset) => indexed(n, start + offset, base));
  }

  private convert({ type, operands: [operand] }: Unary, n: number): void {
    const { code } = this;
    if (operand.type === "Double") {
      this.load(operand);
      return code.fixLong();
    }
    const from = this.place(operand, n);
    if (type === "Int") code.emit("mov", from[1], R0);
    else if (type === "Long") extend(code, from[0], [R0, R1]);
    else if (operand.type === "Long") code.floatLong(from);
    else code.emit("ldcif", from[0], register(n));
  }

  private binary(tree: Binary, n: number): void {
    const { code } = this;
    const { type, operator } = tree;
    const [left, right] = tree.operands;
    if (type === "Long" && operator === "*") {
      const [a, b] = [asInt(left), asInt(right)];
      if (a && b) return code.emit("mul", this.loadBoth(a, b, true)[0], R0);
      return multiplyLongs(code, this.place(this.hold(left)), this.place(this.hold(right)));
    }
    if (type === "Long" && operator === "^") {
      const copy = this.place(this.hold(left));
      this.load(right);
      [R0, R1].forEach((word, i) => code.emit("xor", word, copy[i]));
      return code.move(type, copy, [R0, R1]);
    }
    const needsR1 = type === "Long" || (type === "Int" && "/%".includes(operator));
    const from = this.loadBoth(left, right, "+*|^".includes(operator), needsR1, n);
    apply(code, tree, from, accumulator(type, n));
  }

  /** Loads one side, the left unless they commute, and gives the place of the other. */
  private loadBoth(
    left: Expression,
    right: Expression,
    commutes: boolean,
    needsR1 = false,
    n = 0,
  ): Place {
    const canWait = (tree: Expression): boolean =>
      needsR1 ? this.code.direct(tree) !== undefined : this.isLight(tree);
    if (!canWait(right)) {
      const isFree = independent(left, right);
      if (commutes) [left, right] = [right, isFree && canWait(left) ? left : this.hold(left)];
      else [left, right] = [isFree ? left : this.hold(left), this.hold(right)];
    }
    this.load(left, n);
    return this.place(right, 1);
  }

  private compare({ relation, operands: [left, right] }: Comparison, outcomes: Outcomes): void {
    const { code } = this;
    const { type } = left;
    const byte = right.kind === "constant" && right.value >> 8 === 0 ? right.value : undefined;
    const isEquality = relation === "===" || relation === "!==";
    if (left.kind === "element" && left.bytes === 1 && isEquality && byte !== undefined) {
      return compareByte(code, relation, this.element(left, 0)[0], byte, outcomes);
    }
    if (!this.isLight(right)) {
      const first = this.isLight(left) && independent(left, right) ? left : this.hold(left);
      [left, right, relation] = [right, first, mirror(relation)];
    }
    const isZero = isConstant(right, 0);
    if (type === "Double" && !isZero) this.load(left);
    const a = type === "Double" && !isZero ? [AC0] : this.place(left);
    compare(code, type, relation, [a, this.place(right, 1)], outcomes);
  }

  private assign(target: Variable | Element, value: Expression): void {
    const { code } = this;
    const isByte = target.kind === "element" && target.bytes === 1;
    if (value.kind === "binary" && !isByte && this.assignInPlace(target, value)) return;
    const narrow = value.kind === "convert" && value.type === "Long" ? asInt(value) : undefined;
    const [from, to] = this.route(narrow ?? value, target);
    if (narrow) extend(code, from[0], to);
    else if (isByte) code.emit("movb", from[0], to[0]);
    else code.move(target.type, from, to);
  }

  /** Does `a op= b` without the accumulator, and `a = b op c` as `a = b; a op= c` for a local. */
  private assignInPlace(target: Variable | Element, value: Binary): boolean {
    const [left, right] = value.operands;
    if (!worksInPlace(value)) return false;
    if (left !== target) {
      const isLocal = target.kind === "variable" && !target.datum;
      if (!isLocal || !this.code.direct(right) || mentions(right, target)) return false;
      this.assign(target, left);
    } else if (!independent(target, right)) return false;
    apply(this.code, value, ...this.route(right, target));
    return true;
  }

  /** The places of a value and of its destination, whose index JavaScript evaluates first. */
  private route(value: Expression, target: Variable | Element): [Place, Place] {
    if (target.kind === "variable" || this.code.direct(target))
      return [this.place(value), this.place(target)];
    const [array, index] = target.operands;
    if (this.isLight(value)) {
      const to = this.element(target, 0);
      return [this.place(value, 1), to];
    }
    const waits = this.isLight(index) && independent(index, value);
    const settled: Element = waits ? target : { ...target, operands: [array, this.hold(index)] };
    const from = this.place(value.type === "Long" ? this.hold(value) : value);
    return [from, this.element(settled, 1)];
  }

  private callSystem(call: SystemCall): void {
    const settle = (tree: Expression): Expression =>
      tree.kind === "constant" ? tree : this.hold(tree);
    const before = call.number === EXIT ? this.atExit : undefined;
    const operands =
      before || call.operands.some(hasEffects) ? call.operands.map(settle) : call.operands;
    if (before) this.code.emit("jsr", PROGRAM_COUNTER, absolute(before));
    callSystem(this.code, call, (position) => this.place(operands[position]));
  }
}
