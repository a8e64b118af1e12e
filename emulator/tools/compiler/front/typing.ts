// Builds expressions: checks their types, widens operands as C does, and folds constants.
import { hasEffects, independent, isConstant, isTable } from "../tree.ts";
import type { Constant, Element, Expression, Operator } from "../tree.ts";
import type { Relation, Type, Variable } from "../tree.ts";
import { refuse } from "./refusal.ts";

const WIDTHS: readonly Type[] = ["Int", "Long", "Double"];

export const isNumber = ({ type }: Expression): boolean => WIDTHS.includes(type);
export const isInteger = ({ type }: Expression): boolean => type === "Int" || type === "Long";
const fitsInt = (value: number): boolean => value >= -0x8000 && value < 0x8000;

export const truth = (value: boolean): Constant => ({
  kind: "constant",
  type: "boolean",
  value: Number(value),
});

export function constant(type: Type, value: number, loose = false): Constant {
  if (type === "Double") {
    const size = Math.abs(value);
    if (size === 0 || (size >= 2 ** -128 && size < 2 ** 127))
      return { kind: "constant", type, value };
    refuse(`${value} does not fit a Double on the PDP-11`);
  }
  if (value !== (value | 0)) refuse(`${value} does not fit a Long`);
  const fitting = fitsInt(value) && (loose || type === "Int") ? "Int" : "Long";
  return { kind: "constant", type: fitting, value: value | 0, loose };
}

export const whole = (value: number): Constant => constant("Int", value, true);

export function widest(...operands: Expression[]): Type {
  const odd = operands.find((operand) => !isNumber(operand));
  if (odd) refuse(`expected a number, not ${odd.type}`);
  return WIDTHS[Math.max(...operands.map(({ type }) => WIDTHS.indexOf(type)))];
}

/** Any number to any other type of number, as toInt and toLong do. */
export function convert(operand: Expression, type: Type): Expression {
  const from = widest(operand);
  if (operand.kind === "constant") {
    const { value } = operand;
    return constant(
      type,
      type === "Double" ? value : type === "Long" ? value | 0 : (value << 16) >> 16,
    );
  }
  if (from === type) return operand;
  if (from === "Double" && type === "Int") return convert(convert(operand, "Long"), type);
  if (operand.kind === "convert" && operand.operands[0].type === "Int") {
    return convert(operand.operands[0], type);
  }
  return { kind: "convert", type, operands: [operand] };
}

/** The value where `type` is expected: it may widen, and nothing else. */
export function expect(value: Expression, type: Type): Expression {
  if (value.type === "string[]" && type === "readonly string[]") return value;
  if (!isNumber(value) || !WIDTHS.includes(type)) {
    return value.type === type ? value : refuse(`expected ${type}, not ${value.type}`);
  }
  if (WIDTHS.indexOf(value.type) <= WIDTHS.indexOf(type)) return convert(value, type);
  refuse(`expected ${type}, not ${value.type}; narrow it with to${type}()`);
}

const FOLDS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
} satisfies Record<string, (a: number, b: number) => number>;
type Sign = keyof typeof FOLDS;

export const isArithmetic = (sign: string): sign is Sign => Object.hasOwn(FOLDS, sign);

export function arithmetic(sign: Sign, left: Expression, right: Expression): Expression {
  const common = widest(left, right);
  const isShift = sign === "<<" || sign === ">>";
  const type = sign === "/" ? "Double" : isShift ? left.type : common;
  if (common === "Double" && !"+-*/".includes(sign)) refuse(`${sign} needs whole numbers`);
  if (right.kind === "constant") {
    if ("/%".includes(sign) && right.value === 0) refuse("division by zero");
    if (isShift && (right.value < 0 || right.value > 31)) refuse("a shift count must be 0 to 31");
    if (left.kind === "constant") {
      const loose = left.loose && (isShift || right.loose);
      return constant(type, FOLDS[sign](left.value, right.value), loose);
    }
  }
  if (isShift) {
    const count = expect(right, "Int");
    return binary("shift", left, sign === "<<" ? count : negate(count));
  }
  const swaps = left.kind === "constant" && "+*&|^".includes(sign);
  const [a, b] = (swaps ? [right, left] : [left, right]).map((side) => convert(side, type));
  if (sign === "&") return binary("clear", a, complement(b));
  if (sign === "%" && type === "Long") return longRemainder(a, b);
  if (b.kind === "constant" && type !== "Double") {
    if (sign === "-" && b.value > 0) return binary("+", a, constant(type, -b.value));
    if (sign === "*" && b.value > 0 && (b.value & (b.value - 1)) === 0) {
      return binary("shift", a, whole(31 - Math.clz32(b.value)));
    }
  }
  return binary(sign, a, b);
}

function binary(operator: Operator, left: Expression, right: Expression): Expression {
  if (operator !== "*" && isConstant(right, 0)) return left;
  return { kind: "binary", type: left.type, operator, operands: [left, right] };
}

/** Integer division. Longs go through D format, whose 56 bits keep the result exact. */
export function quotient(left: Expression, right: Expression): Expression {
  const ratio = arithmetic("/", left, right);
  const type = widest(left, right);
  if (ratio.kind === "constant") {
    const loose = [left, right].every((side) => side.kind === "constant" && side.loose);
    return constant(type, Math.trunc(ratio.value), loose);
  }
  return type === "Int" ? binary("/", left, right) : convert(ratio, "Long");
}

function longRemainder(left: Expression, right: Expression): Expression {
  return reusing([convert(left, "Double"), convert(right, "Double")], (a, b) =>
    convert(binary("-", a, binary("*", truncate(binary("/", a, b)), b)), "Long"),
  );
}

export function truncate(operand: Expression): Expression {
  if (widest(operand) !== "Double") return operand;
  if (operand.kind === "constant") return constant("Double", Math.trunc(operand.value));
  return { kind: "trunc", type: "Double", operands: [operand] };
}

export function negate(operand: Expression): Expression {
  const type = widest(operand);
  if (operand.kind === "constant") return constant(type, -operand.value, operand.loose);
  return { kind: "negate", type, operands: [operand] };
}

export function complement(operand: Expression): Expression {
  if (!isInteger(operand)) refuse("~ needs a whole number");
  if (operand.kind === "constant") return constant(operand.type, ~operand.value, operand.loose);
  if (operand.kind === "complement") return operand.operands[0];
  return { kind: "complement", type: operand.type, operands: [operand] };
}

const RELATIONS: Record<Relation, (a: number, b: number) => boolean> = {
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

export const isRelation = (sign: string): sign is Relation => Object.hasOwn(RELATIONS, sign);

export function compare(relation: Relation, left: Expression, right: Expression): Expression {
  const [a, b] = alike(left, right);
  if (a.kind === "constant" && b.kind === "constant") {
    return truth(RELATIONS[relation](a.value, b.value));
  }
  return { kind: "compare", type: "boolean", relation, operands: [a, b] };
}

function alike(left: Expression, right: Expression): [Expression, Expression] {
  const type = left.type === "boolean" ? "boolean" : widest(left, right);
  return [expect(left, type), expect(right, type)];
}

export function condition(test: Expression): Expression {
  return isNumber(test)
    ? refuse("a condition must be boolean; compare the number with 0")
    : expect(test, "boolean");
}

/** `?:`, and with constants for arms also `&&`, `||` and `!`. */
export function choice(test: Expression, yes: Expression, no: Expression): Expression {
  const isText = yes.type === "string" || isTable(yes.type);
  const [a, b] = isText ? [yes, expect(no, yes.type)] : alike(yes, no);
  condition(test);
  if (test.kind === "constant") return test.value ? a : b;
  return { kind: "choice", type: a.type, operands: [test, a, b] };
}

export function assign(target: Variable | Element, value: Expression): Expression {
  return { kind: "assign", type: "void", operands: [target, expect(value, target.type)] };
}

export function sequence(first: Expression, then: Expression): Expression {
  return { kind: "sequence", type: then.type, operands: [first, then] };
}

export const local = (type: Type, name?: string): Variable => ({ kind: "variable", type, name });

/** Evaluates the values once each, in order, so that `use` can mention them as it likes. */
export function reusing(
  values: Expression[],
  use: (...values: Expression[]) => Expression,
): Expression {
  const setUp: Expression[] = [];
  const copies = values.map((value) => {
    const isSteady =
      value.kind === "variable" &&
      values.every((other) => !hasEffects(other) || independent(value, other));
    if (isSteady || value.kind === "constant" || value.kind === "address") return value;
    const copy: Variable = { ...local(value.type), fixed: { value, isAnnotated: false } };
    setUp.push(assign(copy, value));
    return copy;
  });
  return setUp.reduceRight((then, first) => sequence(first, then), use(...copies));
}
