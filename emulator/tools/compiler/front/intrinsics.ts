// What the compiler knows without reading it: guest/numbers.ts, strings.ts, calls.ts, and Math.
import { ARRAYS, EXIT, type Expression, type Relation, type Type } from "../tree.ts";
import { refuse } from "./refusal.ts";
import type { Callable, Meaning } from "./scope.ts";
import { arithmetic, choice, compare, constant, convert, expect, negate } from "./typing.ts";
import { reusing, truncate, whole, widest } from "./typing.ts";
import { cut } from "./wrapping.ts";

function counted(args: Expression[], count: number): Expression[] {
  if (args.length === count) return args;
  refuse(`expected ${count} argument${count === 1 ? "" : "s"}, not ${args.length}`);
}

export function checkArguments(args: Expression[], types: readonly Type[]): Expression[] {
  return counted(args, types.length).map((value, i) => expect(value, types[i]));
}

function ofOne(work: (value: Expression) => Expression, truncates = false): Callable {
  return { kind: "function", call: (args) => work(counted(args, 1)[0]), truncates };
}

export const NUMBERS = new Map<string, Meaning>([
  ["Int", { kind: "type", type: "Int" }],
  ["Long", { kind: "type", type: "Long" }],
  ["Double", { kind: "type", type: "Double" }],
  ["toInt", ofOne((value) => cut(convert(value, "Int")), true)],
  ["toLong", ofOne((value) => convert(value, "Long"), true)],
]);

function byteAt(args: Expression[]): Expression {
  return reusing(checkArguments(args, ["string", "Int"]), (text, index) => ({
    kind: "element",
    type: "Int",
    bytes: 1,
    operands: [text, index],
  }));
}

export const STRINGS = new Map<string, Meaning>([["byteAt", { kind: "function", call: byteAt }]]);

function absolute(value: Expression): Expression {
  const type = widest(value);
  if (value.kind === "constant") return constant(type, Math.abs(value.value), value.loose);
  if (type === "Double") return { kind: "abs", type, operands: [value] };
  return reusing([value], (a) => choice(compare("<", a, whole(0)), negate(a), a));
}

function extreme(relation: Relation): Callable {
  const better = (left: Expression, right: Expression): Expression =>
    reusing(
      [left, right].map((side) => convert(side, widest(left, right))),
      (a, b) => choice(compare(relation, a, b), a, b),
    );
  return {
    kind: "function",
    call: (args) =>
      args.length < 2 ? refuse("expected 2 or more arguments") : args.reduce(better),
  };
}

export const MATH = new Map<string, Callable>([
  ["abs", ofOne(absolute)],
  ["min", extreme("<")],
  ["max", extreme(">")],
  ["trunc", ofOne(truncate, true)],
]);

function system(number: number, types: Type[], type: Type, answers = true): Callable {
  const usesR0 = types[0] === "Int";
  return {
    kind: "function",
    call: (args) => ({
      kind: "system",
      type,
      number,
      usesR0,
      answers,
      operands: checkArguments(args, types),
    }),
  };
}

/** read and write, whose buffer and starting element become one address. */
function transfer(number: number): Callable {
  const call = (args: Expression[]): Expression => {
    const [file, buffer, start, count] = counted(args, 4);
    const { type } = buffer;
    if (type !== "Uint8Array" && type !== "Int16Array") {
      refuse(`expected Uint8Array or Int16Array, not ${type}`);
    }
    const base: Expression = { kind: "convert", type: "Int", operands: [buffer] };
    const offset = arithmetic("*", expect(start, "Int"), whole(ARRAYS[type].bytes));
    const address = arithmetic("+", base, convert(offset, "Int"));
    return system(number, ["Int", "Int", "Int"], "Int").call([file, address, count]);
  };
  return { kind: "function", call };
}

export const CALLS = new Map<string, Meaning>([
  ["exit", system(EXIT, ["Int"], "void")],
  ["read", transfer(3)],
  ["write", transfer(4)],
  ["open", system(5, ["string", "Int"], "Int")],
  ["close", system(6, ["Int"], "Int", false)],
  ["creat", system(8, ["string", "Int"], "Int")],
  ["unlink", system(10, ["string"], "Int", false)],
  ["lseek", system(19, ["Int", "Long", "Int"], "Long")],
]);
