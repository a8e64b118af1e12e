// From TypeScript's expressions to the typed tree.
import ts from "typescript";
import { packBytes } from "../storage.ts";
import { ARRAYS, hasEffects, isArrayType } from "../tree.ts";
import type { Element, Expression, Variable } from "../tree.ts";
import { MATH } from "./intrinsics.ts";
import { at, excerpt, lineOf, outsideSubset, refuse } from "./refusal.ts";
import { nameOf, type Meaning, type Scope } from "./scope.ts";
import { arithmetic, assign, choice, compare, complement, condition, constant } from "./typing.ts";
import { expect, isArithmetic, isInteger, isRelation, local, negate } from "./typing.ts";
import { quotient, sequence, truth, whole } from "./typing.ts";

const Kind = ts.SyntaxKind;

/** `isUsed` is false where the value is thrown away, which makes assignments simpler. */
export function lower(node: ts.Expression, scope: Scope, isUsed = true): Expression {
  return at(node, () => {
    if (ts.isParenthesizedExpression(node)) return lower(node.expression, scope, isUsed);
    if (ts.isNumericLiteral(node)) return numberLiteral(node);
    if (ts.isStringLiteralLike(node)) return stringLiteral(node.text);
    if (node.kind === Kind.TrueKeyword) return truth(true);
    if (node.kind === Kind.FalseKeyword) return truth(false);
    if (ts.isIdentifier(node)) return named(node, scope).value;
    if (ts.isOptionalChain(node)) outsideSubset(node);
    if (ts.isElementAccessExpression(node)) return element(node, scope);
    if (ts.isPropertyAccessExpression(node)) return length(node, scope);
    if (ts.isCallExpression(node)) return call(node, scope);
    if (ts.isBinaryExpression(node)) return binary(node, scope, isUsed);
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
      return unary(node, scope, isUsed);
    }
    if (ts.isConditionalExpression(node)) {
      const [test, yes, no] = [node.condition, node.whenTrue, node.whenFalse].map((part) =>
        lower(part, scope),
      );
      return choice(test, yes, no);
    }
    if (ts.isNewExpression(node)) refuse("`new` only makes a typed array for a module-level const");
    return outsideSubset(node);
  });
}

function numberLiteral(node: ts.NumericLiteral, sign = 1): Expression {
  const value = sign * Number(node.text);
  return /^[\d_]*[.e]/i.test(node.getText()) ? constant("Double", value) : whole(value);
}

function stringLiteral(text: string): Expression {
  if (text.includes("\0")) refuse("a string cannot hold a zero byte");
  const content = packBytes([...new TextEncoder().encode(text), 0]);
  return { kind: "address", type: "string", datum: { size: 2 * content.length, content } };
}

function named(node: ts.Expression, scope: Scope): Meaning & { kind: "value" } {
  const meaning = scope.find(nameOf(node));
  return meaning.kind === "value"
    ? meaning
    : refuse(`${nameOf(node)} is a ${meaning.kind}, not a value`);
}

function element(node: ts.ElementAccessExpression, scope: Scope): Element {
  const { value: array, length = Infinity } = named(node.expression, scope);
  if (!isArrayType(array.type)) refuse(`expected an array, not ${array.type}`);
  const index = expect(lower(node.argumentExpression, scope), "Int");
  if (index.kind === "constant" && (index.value < 0 || index.value >= length)) {
    refuse(`${nameOf(node.expression)} has no element ${index.value}`);
  }
  const { element: type, bytes } = ARRAYS[array.type];
  return { kind: "element", type, bytes, operands: [array, index] };
}

function length(node: ts.PropertyAccessExpression, scope: Scope): Expression {
  if (node.name.text !== "length") outsideSubset(node);
  return whole(
    named(node.expression, scope).length ?? refuse("only a module-level array has a length"),
  );
}

function call(node: ts.CallExpression, scope: Scope): Expression {
  const callee = node.expression;
  const isMath =
    ts.isPropertyAccessExpression(callee) &&
    callee.expression.getText() === "Math" &&
    !scope.has("Math");
  const meaning = isMath
    ? (MATH.get(callee.name.text) ?? outsideSubset(callee))
    : scope.find(nameOf(callee));
  if (meaning.kind !== "function") refuse(`${callee.getText()} is not a function`);
  return meaning.call(
    node.arguments.map((arg) =>
      meaning.truncates ? toBeTruncated(arg, scope) : lower(arg, scope),
    ),
  );
}

function toBeTruncated(node: ts.Expression, scope: Scope): Expression {
  if (ts.isParenthesizedExpression(node)) return toBeTruncated(node.expression, scope);
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== Kind.SlashToken) {
    return lower(node, scope);
  }
  const [left, right] = [lower(node.left, scope), lower(node.right, scope)];
  return isInteger(left) && isInteger(right) ? quotient(left, right) : arithmetic("/", left, right);
}

function unary(
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
  scope: Scope,
  isUsed: boolean,
): Expression {
  const { operator } = node;
  if (operator === Kind.PlusPlusToken || operator === Kind.MinusMinusToken) {
    const step = whole(operator === Kind.PlusPlusToken ? 1 : -1);
    const target = assignable(node.operand, scope);
    const stepped = (old: Expression): Expression => arithmetic("+", old, step);
    if (!isUsed || ts.isPrefixUnaryExpression(node)) return update(target, stepped, isUsed);
    if (target.kind === "variable" && isInteger(target)) {
      // Stepping back costs nothing in a[i++], where it folds into the address.
      return sequence(assign(target, stepped(target)), arithmetic("+", target, negate(step)));
    }
    const old = local(target.type);
    return sequence(
      update(target, (now) => sequence(assign(old, now), stepped(old)), false),
      old,
    );
  }
  // The least Long has no positive twin to be negated.
  if (operator === Kind.MinusToken && ts.isNumericLiteral(node.operand)) {
    return numberLiteral(node.operand, -1);
  }
  const operand = lower(node.operand, scope);
  if (operator === Kind.ExclamationToken) return choice(operand, truth(false), truth(true));
  if (operator === Kind.TildeToken) return complement(operand);
  return operator === Kind.MinusToken ? negate(operand) : arithmetic("+", operand, whole(0));
}

function binary(node: ts.BinaryExpression, scope: Scope, isUsed: boolean): Expression {
  const sign = node.operatorToken.getText();
  if (sign === ",")
    return sequence(lower(node.left, scope, false), lower(node.right, scope, isUsed));
  const right = lower(node.right, scope);
  if (sign === "=") return store(assignable(node.left, scope), right, isUsed);
  const stem = sign.slice(0, -1);
  if (sign.endsWith("=") && isArithmetic(stem)) {
    return update(assignable(node.left, scope), (old) => arithmetic(stem, old, right), isUsed);
  }
  const left = lower(node.left, scope);
  if (isArithmetic(sign)) {
    const result = arithmetic(sign, left, right);
    const isNew = result.kind === "binary" && result !== left && result !== right;
    if (!isNew || !["+", "-", "*", "<<"].includes(sign)) return result;
    return { ...result, written: { line: lineOf(node), text: excerpt(node) } };
  }
  if (sign === "&&") return choice(left, condition(right), truth(false));
  if (sign === "||") return choice(left, truth(true), condition(right));
  const strict = sign === "==" || sign === "!=" ? `${sign}=` : sign;
  return isRelation(strict) ? compare(strict, left, right) : outsideSubset(node.operatorToken);
}

function assignable(node: ts.Expression, scope: Scope): Variable | Element {
  if (ts.isElementAccessExpression(node)) return element(node, scope);
  const { value, assignable } = named(node, scope);
  return assignable && value.kind === "variable"
    ? value
    : refuse(`${nameOf(node)} cannot be assigned`);
}

function store(target: Variable | Element, value: Expression, isUsed: boolean): Expression {
  if (!isUsed) return assign(target, value);
  if (target.kind === "variable") return sequence(assign(target, value), target);
  const copy = local(target.type);
  return sequence(assign(target, sequence(assign(copy, value), copy)), copy);
}

/** An assignment that reads its target first. An index that acts must act only once. */
function update(
  target: Variable | Element,
  change: (old: Expression) => Expression,
  isUsed: boolean,
): Expression {
  if (target.kind === "variable" || !hasEffects(target))
    return store(target, change(target), isUsed);
  const [array, index] = target.operands;
  const copy = local("Int");
  return sequence(
    assign(copy, index),
    update({ ...target, operands: [array, copy] }, change, isUsed),
  );
}
