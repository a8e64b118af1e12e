// From TypeScript's expressions to the typed tree.
import ts from "typescript";
import { ARRAYS, hasEffects, isArrayType, isTable } from "../tree.ts";
import type { Element, Expression, Variable } from "../tree.ts";
import { mathFunction } from "./intrinsics.ts";
import { at, excerpt, lineOf, outsideSubset, refuse } from "./refusal.ts";
import { nameOf, type Meaning, type Scope } from "./scope.ts";
import { entryOf } from "./text.ts";
import { arithmetic, assign, choice, complement, condition, constant } from "./typing.ts";
import { expect, isArithmetic, isInteger, isRelation, local, negate } from "./typing.ts";
import { quotient, sequence, truth, whole } from "./typing.ts";

const Kind = ts.SyntaxKind;

/** `isUsed` is false where the value is thrown away, which makes assignments simpler. */
export function lower(node: ts.Expression, scope: Scope, isUsed = true): Expression {
  return at(node, () => {
    if (ts.isParenthesizedExpression(node)) return lower(node.expression, scope, isUsed);
    if (ts.isNumericLiteral(node)) return numberLiteral(node);
    if (ts.isStringLiteralLike(node)) return scope.texts.literal(node.text);
    if (ts.isTemplateExpression(node)) return template(node, scope);
    if (ts.isArrayLiteralExpression(node)) return table(node, scope);
    if (node.kind === Kind.TrueKeyword) return truth(true);
    if (node.kind === Kind.FalseKeyword) return truth(false);
    if (ts.isIdentifier(node)) return valueNamed(node, scope);
    if (ts.isOptionalChain(node)) outsideSubset(node);
    if (ts.isElementAccessExpression(node)) return element(node, scope);
    if (ts.isPropertyAccessExpression(node)) return property(node, scope);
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
    if (ts.isNewExpression(node)) refuse("`new` only makes an array for a module-level const");
    return outsideSubset(node);
  });
}

function numberLiteral(node: ts.NumericLiteral, sign = 1): Expression {
  const value = sign * Number(node.text);
  return /^[\d_]*[.e]/i.test(node.getText()) ? constant("Double", value) : whole(value);
}

function template({ head, templateSpans }: ts.TemplateExpression, scope: Scope): Expression {
  const { texts } = scope;
  const rest = templateSpans.flatMap(({ expression, literal }) => [
    lower(expression, scope),
    texts.literal(literal.text),
  ]);
  return texts.join([texts.literal(head.text), ...rest]);
}

function table({ elements }: ts.ArrayLiteralExpression, scope: Scope): Expression {
  const entries = elements.map((entry) => lower(entry, scope));
  return { kind: "address", type: "readonly string[]", datum: scope.texts.table(entries, false) };
}

/** A function that takes and gives nothing is also a value, for `failureOf`. */
function valueNamed(node: ts.Identifier, scope: Scope): Expression {
  const meaning = scope.find(node.text);
  const datum = meaning.kind === "function" ? meaning.procedure : undefined;
  return datum?.parameters.length === 0 && datum.result === "void"
    ? { kind: "address", type: "() => void", datum }
    : named(node, scope).value;
}

function named(node: ts.Expression, scope: Scope): Meaning & { kind: "value" } {
  const meaning = scope.find(nameOf(node));
  return meaning.kind === "value"
    ? meaning
    : refuse(`${nameOf(node)} is a ${meaning.kind}, not a value`);
}

function element(node: ts.ElementAccessExpression, scope: Scope): Element {
  return elementOf(node.expression, expect(lower(node.argumentExpression, scope), "Int"), scope);
}

export function elementOf(name: ts.Expression, index: Expression, scope: Scope): Element {
  const { value: array, length = Infinity } = named(name, scope);
  if (!isArrayType(array.type)) refuse(`expected an array, not ${array.type}`);
  if (index.kind === "constant" && (index.value < 0 || index.value >= length)) {
    refuse(`${nameOf(name)} has no element ${index.value}`);
  }
  if (isTable(array.type)) return entryOf(array, index);
  const { element: type, bytes } = ARRAYS[array.type];
  return { kind: "element", type, bytes, operands: [array, index] };
}

const isMath = (node: ts.Expression, scope: Scope): boolean =>
  node.getText() === "Math" && !scope.has("Math");

function property(node: ts.PropertyAccessExpression, scope: Scope): Expression {
  const { expression, name } = node;
  if (isMath(expression, scope) && name.text === "PI") return constant("Double", Math.PI);
  return name.text === "length" ? lengthOf(expression, scope) : outsideSubset(node);
}

export function lengthOf(node: ts.Expression, scope: Scope): Expression {
  const known = ts.isIdentifier(node) ? named(node, scope).length : undefined;
  if (known !== undefined) return whole(known);
  const value = lower(node, scope);
  if (value.type === "string" || isTable(value.type)) return scope.texts.lengthOf(value);
  refuse("only a module-level array, a string or a table of strings has a length");
}

function call(node: ts.CallExpression, scope: Scope): Expression {
  const callee = node.expression;
  const isMember = ts.isPropertyAccessExpression(callee);
  if (isMember && !isMath(callee.expression, scope)) {
    const [self, ...args] = [callee.expression, ...node.arguments].map((arg) => lower(arg, scope));
    return scope.texts.method(self, callee.name.text, args) ?? outsideSubset(node);
  }
  const meaning = isMember
    ? (mathFunction(callee.name.text, scope.library) ?? outsideSubset(callee))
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
  const joins = (left: Expression): boolean =>
    sign.startsWith("+") && (left.type === "string" || right.type === "string");
  if (sign.endsWith("=") && isArithmetic(stem)) {
    const change = (old: Expression): Expression =>
      joins(old) ? scope.texts.join([old, right]) : arithmetic(stem, old, right);
    return update(assignable(node.left, scope), change, isUsed);
  }
  const left = lower(node.left, scope);
  if (joins(left)) return scope.texts.join([left, right]);
  if (isArithmetic(sign)) {
    const result = arithmetic(sign, left, right);
    const isNew = result.kind === "binary" && result !== left && result !== right;
    if (!isNew || !["+", "-", "*", "<<"].includes(sign)) return result;
    return { ...result, written: { line: lineOf(node), text: excerpt(node) } };
  }
  if (sign === "&&") return choice(left, condition(right), truth(false));
  if (sign === "||") return choice(left, truth(true), condition(right));
  const strict = sign === "==" || sign === "!=" ? `${sign}=` : sign;
  if (!isRelation(strict)) outsideSubset(node.operatorToken);
  return scope.texts.compare(strict, left, right);
}

function assignable(node: ts.Expression, scope: Scope): Variable | Element {
  if (ts.isElementAccessExpression(node)) {
    const target = element(node, scope);
    if (target.operands[0].type !== "readonly string[]") return target;
    refuse('only a table made by new Array<string>(n).fill("") can be changed');
  }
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
