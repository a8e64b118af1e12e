// `const` and `let`, in a module and in a function.
import ts from "typescript";
import { packBytes, scalarDatum, wordsOf } from "../storage.ts";
import { ARRAYS, isArrayType, type Expression, type Type, type Variable } from "../tree.ts";
import { lower } from "./expressions.ts";
import { at, outsideSubset, refuse } from "./refusal.ts";
import { nameOf, type Meaning, type Scope } from "./scope.ts";
import { assign, expect, local } from "./typing.ts";

const LONGEST_ARRAY = 32767;

/** Arrays and strings are passed on, but never assigned or returned. */
export const isReference = (type: Type): boolean => type === "string" || isArrayType(type);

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
  else if (type && !isFixed) value = { kind: "constant", type, value: 0 };
  else refuse(`${nameOf(node.name)} needs an initial value`);
  if (value.type === "void") refuse("a variable cannot be void");
  if (isReference(value.type) && !isFixed) refuse(`a ${value.type} must be declared with const`);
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
  if (isFixed && node.initializer && ts.isNewExpression(node.initializer)) {
    const array = newArray(name, node.initializer, scope);
    if (node.type) expect(array.value, scope.typeOf(node.type));
    return array;
  }
  const value = initialValue(node, scope, isFixed);
  if (isFixed && isKnown(value)) return { kind: "value", value };
  const declared = { path: node.getSourceFile().fileName, type: value.type };
  const datum = { ...scalarDatum(value.type, known(value)), name, declared };
  const variable: Variable = { kind: "variable", type: value.type, datum };
  return { kind: "value", value: variable, assignable: true };
}

function known(value: Expression): number {
  return value.kind === "constant"
    ? value.value
    : refuse("a module-level value must be a constant");
}

function newArray(name: string, node: ts.NewExpression, scope: Scope): Meaning & { kind: "value" } {
  const type = node.expression.getText();
  if (!isArrayType(type) || node.arguments?.length !== 1) outsideSubset(node);
  const { element, bytes } = ARRAYS[type];
  const [argument] = node.arguments;
  const values = ts.isArrayLiteralExpression(argument)
    ? argument.elements.map((item) => at(item, () => known(expect(lower(item, scope), element))))
    : undefined;
  const length = values?.length ?? known(lower(argument, scope));
  if (!Number.isInteger(length) || length < 0 || length > LONGEST_ARRAY) {
    refuse(`an array holds 0 to ${LONGEST_ARRAY} elements, not ${length}`);
  }
  const content =
    values &&
    (bytes === 1 ? packBytes(values) : values.flatMap((value) => wordsOf(element, value)));
  const declared = { path: node.getSourceFile().fileName, type, length };
  const datum = { name, size: 2 * Math.ceil((length * bytes) / 2), content, declared };
  return { kind: "value", value: { kind: "address", type, datum }, length };
}
