// The instructions for each operator, once its operands are in place.
import { signedWord } from "../../../hardware/cpu/architecture.ts";
import type { Mnemonic } from "../../../hardware/cpu/opcodes.ts";
import type { Binary, Label, Operator, Relation, Type, Unary } from "../tree.ts";
import { AC0, AC1, immediate, R0, R1, same, valueOf, type Operand } from "./assembly.ts";
import type { Emitter, Place } from "./emitter.ts";

type Choices = Partial<Record<Operator, Mnemonic>>;
const ON_WORDS: Choices = { "+": "add", "-": "sub", "|": "bis", clear: "bic" };
const ON_DOUBLES: Choices = { "+": "addf", "-": "subf", "*": "mulf", "/": "divf" };

/** ASH takes as long as a dozen single shifts, but a long row of those wastes memory. */
const MOST_SINGLE_SHIFTS = 3;

/** Whether `apply` can work on a destination in memory. */
export function worksInPlace({ type, operator, operands: [, right] }: Binary): boolean {
  if (operator !== "shift") return type !== "Double" && operator in ON_WORDS;
  return right.kind === "constant" && Math.abs(right.value) <= MOST_SINGLE_SHIFTS;
}

/** Whether `apply` touches no register but its destination. */
export const keepsToItself = ({ type, operator }: Binary): boolean =>
  type === "Double" || operator === "shift" || operator in ON_WORDS;

/** to = to OP from. Multiplying or exclusive-oring Longs takes more; see the generator. */
export function apply(code: Emitter, { type, operator }: Binary, from: Place, to: Place): void {
  const op = (type === "Double" ? ON_DOUBLES : ON_WORDS)[operator];
  if (op && type === "Double") return code.emit(op, from[0], to[0]);
  if (op) return applyToWords(code, op, from, to);
  if (operator === "shift") return shift(code, from[0], to);
  if (operator === "^") {
    code.move(type, from, [R1]);
    return code.emit("xor", R1, R0);
  }
  if (operator === "*") {
    code.emit("mul", from[0], R0);
  } else {
    extend(code, R0, [R0, R1]);
    code.emit("div", from[0], R0);
  }
  if (operator !== "/") code.emit("mov", R1, R0);
}

function applyToWords(code: Emitter, op: Mnemonic, from: Place, to: Place): void {
  const step = op === "add" && to.length === 1 ? valueOf(from[0]) : undefined;
  if (step === 1 || step === 0xffff) return code.emit(step === 1 ? "inc" : "dec", to[0]);
  from.forEach((word, i) => {
    if (valueOf(word) === 0) return;
    if (op === "bic" && valueOf(word) === 0xffff) code.emit("clr", to[i]);
    else code.emit(op, word, to[i]);
    if (i === 1 && op === "add") code.emit("adc", to[0]);
    if (i === 1 && op === "sub") code.emit("sbc", to[0]);
  });
}

export function shift(code: Emitter, count: Operand, to: Place): void {
  const places = signedWord(valueOf(count) ?? 0x7fff);
  const isLong = to.length === 2;
  if (Math.abs(places) > MOST_SINGLE_SHIFTS)
    return code.emit(isLong ? "ashc" : "ash", count, to[0]);
  for (let i = 0; i < Math.abs(places); i++) {
    const [first, second] = places > 0 ? to.toReversed() : to;
    code.emit(places > 0 ? "asl" : "asr", first);
    if (isLong) code.emit(places > 0 ? "rol" : "ror", second);
  }
}

export function extend(code: Emitter, word: Operand, [high, low]: Place): void {
  if (same(word, low)) code.emit("tst", low);
  else code.emit("mov", word, low);
  code.emit("sxt", high);
}

/** The product in R0:R1. Both factors are spoilt. */
export function multiplyLongs(code: Emitter, a: Place, b: Place): void {
  // MUL takes a low word as signed; adding its sign bit to the high word makes up for that.
  for (const [[high, low], [, otherLow]] of [
    [a, b],
    [b, a],
  ]) {
    code.emit("mov", high, R1);
    code.emit("tst", low);
    code.unless("bge", () => code.emit("inc", R1));
    code.emit("mul", otherLow, R1);
    code.emit("mov", R1, high);
  }
  code.emit("mov", a[1], R0);
  code.emit("mul", b[1], R0);
  code.emit("add", a[0], R0);
  code.emit("add", b[0], R0);
}

export function applyUnary(code: Emitter, { kind, type }: Unary, to: Place): void {
  if (kind === "trunc") {
    code.emit("modf", code.constant({ type, value: 1 })[0], AC0);
    return code.emit("ldf", AC1, AC0);
  }
  if (type === "Double") return code.emit(kind === "abs" ? "absf" : "negf", to[0]);
  for (const word of to) code.emit(kind === "negate" ? "neg" : "com", word);
  if (kind === "negate" && type === "Long") code.emit("sbc", to[0]);
}

const BRANCHES = {
  "===": { signed: "beq", unsigned: "beq", mirror: "===" },
  "!==": { signed: "bne", unsigned: "bne", mirror: "!==" },
  "<": { signed: "blt", unsigned: "bcs", mirror: ">" },
  "<=": { signed: "ble", unsigned: "blos", mirror: ">=" },
  ">": { signed: "bgt", unsigned: "bhi", mirror: "<" },
  ">=": { signed: "bge", unsigned: "bcc", mirror: "<=" },
} as const;

/** The relation that holds with the sides changed over. */
export const mirror = (relation: Relation): Relation => BRANCHES[relation].mirror;

export interface Outcomes {
  readonly yes: Label;
  readonly no: Label;
}

/** Tests a byte for equality. CMPB would take an order as signed. */
export function compareByte(
  code: Emitter,
  relation: Relation,
  byte: Operand,
  value: number,
  { yes, no }: Outcomes,
): void {
  if (value === 0) code.emit("tstb", byte);
  else code.emit("cmpb", byte, immediate(value));
  code.jump(BRANCHES[relation].signed, yes);
  code.jump("br", no);
}

/** Unless `b` is zero, a Double `a` must be in an accumulator. */
export function compare(
  code: Emitter,
  type: Type,
  relation: Relation,
  [a, b]: Place[],
  { yes, no }: Outcomes,
): void {
  const isZero = b.every((word) => valueOf(word) === 0);
  const compareWords = (i: number): void =>
    valueOf(b[i]) === 0 ? code.emit("tst", a[i]) : code.emit("cmp", a[i], b[i]);
  let branch: Mnemonic = BRANCHES[relation].signed;
  if (type === "Double") {
    if (isZero) code.emit("tstf", a[0]);
    else code.emit("cmpf", b[0], a[0]);
    if (!isZero) branch = BRANCHES[mirror(relation)].signed;
    code.emit("cfcc");
  } else {
    compareWords(0);
  }
  if (type === "Long" && !(isZero && (relation === "<" || relation === ">="))) {
    if (relation === "===" || relation === "!==") {
      code.jump("bne", relation === "===" ? no : yes);
      compareWords(1);
    } else {
      const [less, more] = relation.startsWith("<") ? [yes, no] : [no, yes];
      code.jump("blt", less);
      code.jump("bgt", more);
      code.emit("cmp", a[1], b[1]);
    }
    branch = BRANCHES[relation].unsigned;
  }
  code.jump(branch, yes);
  code.jump("br", no);
}
