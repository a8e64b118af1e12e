// Warns where an Int's sum, product or left shift is widened after it may have wrapped. JavaScript
// keeps the whole result, so there the two engines could differ in silence.
import type { Expression, Procedure, Written } from "../tree.ts";

type Range = readonly [least: number, most: number];

const ANY_INT: Range = [-0x8000, 0x7fff];
const fits = ([least, most]: Range): boolean => least >= ANY_INT[0] && most <= ANY_INT[1];

/** Gives the warnings, each of which begins with its file and line. */
export function findWrapping({ steps }: Procedure): string[] {
  const warnings = new Set<string>();
  const visit = (tree: Expression): void => {
    if (!("operands" in tree)) return;
    const [operand] = tree.operands;
    const isWidened = tree.kind === "convert" && operand.type === "Int" && tree.type !== "Int";
    const written = isWidened ? wrappedIn(operand) : undefined;
    if (written) {
      const { line, text } = written;
      warnings.add(
        `${line.path}:${line.number}: warning: \`${text}\` is worked out as an Int, and may wrap before it is widened to ${tree.type}; put toLong() round its first operand, or toInt() round it all if it fits`,
      );
    }
    tree.operands.forEach(visit);
  };
  for (const step of steps) {
    const tree = step.kind === "branch" ? step.test : "value" in step ? step.value : undefined;
    if (tree) visit(tree);
  }
  return [...warnings];
}

/** An Int whose low 16 bits are all that is wanted, as toInt says. */
export function cut(tree: Expression): Expression {
  return wrappedIn(tree) ? { kind: "cut", type: "Int", operands: [tree] } : tree;
}

/** The operation, if any, whose wrapping could show in this Int. */
const wrappedIn = remembering(findWrapped);

function findWrapped(tree: Expression): Written | undefined {
  const inAny = (parts: readonly Expression[]): Written | undefined =>
    parts.map(wrappedIn).find(Boolean);
  if (tree.type !== "Int") return undefined;
  switch (tree.kind) {
    case "variable":
      return tree.fixed?.isAnnotated === false ? wrappedIn(tree.fixed.value) : undefined;
    case "binary":
      // A mask keeps only bits that are the same in both engines.
      if (tree.operator === "clear" && isMasked(tree.operands)) return undefined;
      return inAny(tree.operands) ?? (fits(exactRange(tree)) ? undefined : tree.written);
    case "negate":
    case "complement":
    case "choice":
    case "sequence":
      return inAny(tree.operands);
    default:
      return undefined;
  }
}

/** `a & b`, which the tree has as `a` cleared of `~b`, where one side is surely 0 or more. */
function isMasked([a, notB]: readonly Expression[]): boolean {
  return (rangeOf(a)[0] >= 0 && !wrappedIn(a)) || (rangeOf(notB)[1] < 0 && !wrappedIn(notB));
}

/** The values that an Int can have on the CPU. */
const rangeOf = remembering((tree): Range => {
  const range = exactRange(tree);
  return fits(range) ? range : ANY_INT;
});

/** Constants built on constants share their trees, which would otherwise be walked without end. */
function remembering<Result>(work: (tree: Expression) => Result): (tree: Expression) => Result {
  const known = new WeakMap<Expression, Result>();
  return (tree) => {
    if (!known.has(tree)) known.set(tree, work(tree));
    return known.get(tree) as Result;
  };
}

/** The values that an Int would have if its outermost operation did not wrap. */
function exactRange(tree: Expression): Range {
  const spanning = (...values: number[]): Range => [Math.min(...values), Math.max(...values)];
  switch (tree.kind) {
    case "constant":
      return [tree.value, tree.value];
    case "variable":
      return tree.fixed ? rangeOf(tree.fixed.value) : ANY_INT;
    case "element":
      return tree.bytes === 1 ? [0, 0xff] : ANY_INT;
    case "cut":
    case "sequence":
      return rangeOf(tree.operands[tree.operands.length - 1]);
    case "negate":
      return spanning(...rangeOf(tree.operands[0]).map((value) => -value));
    case "complement":
      return spanning(...rangeOf(tree.operands[0]).map((value) => ~value));
    case "choice":
      return spanning(...tree.operands.slice(1).flatMap(rangeOf));
    case "binary":
      break;
    default:
      return ANY_INT;
  }
  const [left, right] = tree.operands.map(rangeOf);
  const corners = (work: (a: number, b: number) => number): Range =>
    spanning(...left.flatMap((a) => right.map((b) => work(a, b))));
  switch (tree.operator) {
    case "+":
      return corners((a, b) => a + b);
    case "-":
      return corners((a, b) => a - b);
    case "*":
      return corners((a, b) => a * b);
    case "shift":
      return corners((a, b) => Math.floor(a * 2 ** Math.min(Math.max(b, -31), 31)));
    case "/":
      return right[0] > 0 ? corners((a, b) => Math.trunc(a / b)) : ANY_INT;
    case "%": {
      const most = Math.max(...right.map(Math.abs)) - 1;
      return [left[0] < 0 ? -most : 0, most];
    }
    case "clear": {
      const most = Math.min(left[0] >= 0 ? left[1] : Infinity, right[1] < 0 ? ~right[0] : Infinity);
      return most === Infinity ? ANY_INT : [0, most];
    }
    default:
      if (left[0] < 0 || right[0] < 0) return ANY_INT;
      return [0, 2 ** (32 - Math.clz32(left[1] | right[1])) - 1];
  }
}
