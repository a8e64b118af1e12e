// `const` and `let`, in a module and in a function.
import ts from "typescript";
import { packBytes, scalarDatum, wordsOf } from "../storage.ts";
import {
  ARRAYS,
  isArrayType,
  isTable,
  type Datum,
  type Expression,
  type Variable,
} from "../tree.ts";
import type { ArrayType } from "../tree.ts";
import { lower } from "./expressions.ts";
import { at, outsideSubset, refuse } from "./refusal.ts";
import { nameOf, type Meaning, type Scope } from "./scope.ts";
import { assign, expect, local } from "./typing.ts";

const LONGEST_ARRAY = 32767;

function isConst(list: ts.VariableDeclarationList): boolean {
  const keyword = list.getFirstToken()?.getText();
  if (keyword !== "const" && keyword !== "let") refuse("declare with const or let");
  return keyword === "const";
}

export function reserveNames(list: ts.VariableDeclarationList, scope: Scope): void {
  for (const { name } of list.declarations) scope.reserve(name.getText());
}

/** A `let` without an initialiser starts as zero. */
function initialValue(node: ts.VariableDeclaration, scope: Scope, isFixed: boolean): Expression {
  const type = node.type && scope.typeOf(node.type);
  let value: Expression;
  if (node.initializer) value = lower(node.initializer, scope);
  else if (type === "string" && !isFixed) value = scope.texts.literal("");
  else if (type && !isFixed) value = { kind: "constant", type, value: 0 };
  else refuse(`${nameOf(node.name)} needs an initial value`);
  if (value.type === "void") refuse("a variable cannot be void");
  if (isArrayType(value.type) && !isFixed) refuse(`a ${value.type} must be declared with const`);
  return type ? expect(value, type) : value;
}

const isKnown = ({ kind }: Expression): boolean => kind === "constant" || kind === "address";

/** Gives the assignments that set the variables up. */
export function declareLocals(list: ts.VariableDeclarationList, scope: Scope): Expression[] {
  const isFixed = isConst(list);
  reserveNames(list, scope);
  return list.declarations.flatMap((node) =>
    at(node, () => {
      const value = initialValue(node, scope, isFixed);
      const fixed = isFixed ? { value, isAnnotated: node.type !== undefined } : undefined;
      const variable =
        isFixed && isKnown(value) ? undefined : { ...local(value.type, nameOf(node.name)), fixed };
      scope.declare(nameOf(node.name), {
        kind: "value",
        value: variable ?? value,
        assignable: !isFixed,
      });
      return variable ? [assign(variable, value)] : [];
    }),
  );
}

export function declareGlobals(list: ts.VariableDeclarationList, scope: Scope): void {
  for (const node of list.declarations) {
    at(node, () => scope.declare(nameOf(node.name), global(node, scope, isConst(list))));
  }
}

function global(node: ts.VariableDeclaration, scope: Scope, isFixed: boolean): Meaning {
  const name = nameOf(node.name);
  const array = isFixed && node.initializer ? newArray(node.initializer, scope) : undefined;
  const path = node.getSourceFile().fileName;
  if (array) {
    const { type, length } = array;
    const datum = { ...array.datum, name, declared: { path, type, length } };
    const value: Expression = { kind: "address", type, datum };
    if (node.type) expect(value, scope.typeOf(node.type));
    return { kind: "value", value, length };
  }
  const value = initialValue(node, scope, isFixed);
  if (isFixed && isKnown(value)) return { kind: "value", value };
  const stored: Datum =
    value.kind === "address"
      ? { size: 2, content: [value.datum], holdsText: true }
      : scalarDatum(value.type, known(value));
  const datum = { ...stored, name, declared: { path, type: value.type } };
  const variable: Variable = { kind: "variable", type: value.type, datum };
  return { kind: "value", value: variable, assignable: true };
}

function known(value: Expression): number {
  return value.kind === "constant"
    ? value.value
    : refuse("a module-level value must be a constant");
}

interface NewArray {
  readonly type: ArrayType;
  readonly length: number;
  readonly datum: Datum;
}

/** Undefined if the expression makes no array. */
function newArray(node: ts.Expression, scope: Scope): NewArray | undefined {
  if (ts.isNewExpression(node)) return typedArray(node, scope);
  if (ts.isArrayLiteralExpression(node)) {
    const entries = node.elements.map((entry) => lower(entry, scope));
    const datum = scope.texts.table(entries, false);
    return { type: "readonly string[]", length: entries.length, datum };
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return;
  const { expression: made, name } = node.expression;
  if (!ts.isNewExpression(made)) return;
  const isFilled = made.expression.getText() === "Array" && name.text === "fill";
  if (!isFilled || made.arguments?.length !== 1 || node.arguments.length !== 1) outsideSubset(node);
  const length = checkedLength(known(lower(made.arguments[0], scope)));
  const entries = new Array<Expression>(length).fill(lower(node.arguments[0], scope));
  return { type: "string[]", length, datum: scope.texts.table(entries, true) };
}

function typedArray(node: ts.NewExpression, scope: Scope): NewArray {
  const type = node.expression.getText();
  if (!isArrayType(type) || isTable(type) || node.arguments?.length !== 1) outsideSubset(node);
  const { element, bytes } = ARRAYS[type];
  const [argument] = node.arguments;
  const values = ts.isArrayLiteralExpression(argument)
    ? argument.elements.map((item) => at(item, () => known(expect(lower(item, scope), element))))
    : undefined;
  const length = checkedLength(values?.length ?? known(lower(argument, scope)));
  const content =
    values &&
    (bytes === 1 ? packBytes(values) : values.flatMap((value) => wordsOf(element, value)));
  return { type, length, datum: { size: 2 * Math.ceil((length * bytes) / 2), content } };
}

function checkedLength(length: number): number {
  if (Number.isInteger(length) && length >= 0 && length <= LONGEST_ARRAY) return length;
  refuse(`an array holds 0 to ${LONGEST_ARRAY} elements, not ${length}`);
}
