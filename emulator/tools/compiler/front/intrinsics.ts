// What the compiler knows without reading it: Math, and the guest library's numbers.ts, calls.ts
// and runtime/machine.ts.
import { FAILURE_OF, FAILURE_MARK, HEAP_BYTES, HEAP_START, INTERRUPT_FLAG } from "../routines.ts";
import { ON_ALARM, ON_INTERRUPT, SIGNAL, TEXT_VARIABLES_END } from "../routines.ts";
import { TEXT_VARIABLES_START, UNWIND } from "../routines.ts";
import { ARRAYS, EXIT, type Element, type Expression, type Procedure } from "../tree.ts";
import type { Relation, Type } from "../tree.ts";
import { refuse } from "./refusal.ts";
import type { Callable, Meaning } from "./scope.ts";
import type { Library } from "./text.ts";
import {
  arithmetic,
  assign,
  choice,
  compare,
  constant,
  convert,
  expect,
  negate,
} from "./typing.ts";
import { reusing, truncate, whole, widest } from "./typing.ts";
import { cut } from "./wrapping.ts";

function counted(args: Expression[], count: number): Expression[] {
  if (args.length === count) return args;
  refuse(`expected ${count} argument${count === 1 ? "" : "s"}, not ${args.length}`);
}

function checkArguments(args: Expression[], types: readonly Type[]): Expression[] {
  return counted(args, types.length).map((value, i) => expect(value, types[i]));
}

export function callable(procedure: Procedure, types: readonly Type[]): Callable {
  const { result: type } = procedure;
  return {
    kind: "function",
    procedure,
    call: (args) => ({ kind: "call", type, procedure, operands: checkArguments(args, types) }),
  };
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

const MATH_IN_LINE = new Map<string, Callable>([
  ["abs", ofOne(absolute)],
  ["min", extreme("<")],
  ["max", extreme(">")],
  ["trunc", ofOne(truncate, true)],
]);

const MATH_IN_LIBRARY = "floor ceil round sqrt sin cos tan atan atan2 exp log".split(" ");

export function mathFunction(name: string, library: Library): Callable | undefined {
  return MATH_IN_LIBRARY.includes(name) ? library("runtime/math", name) : MATH_IN_LINE.get(name);
}

/** A first argument that is an Int goes in R0, unless all are `inLine`. */
function system(
  number: number,
  types: Type[],
  type: Type,
  answers = true,
  inLine = false,
): Callable {
  const usesR0 = types[0] === "Int" && !inLine;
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
  ["link", system(9, ["string", "string"], "Int", false)],
  ["unlink", system(10, ["string"], "Int", false)],
  ["lseek", system(19, ["Int", "Long", "Int"], "Long")],
]);

const valueOf = (value: Expression): Meaning => ({ kind: "value", value });
const retyped = (type: Type): Callable =>
  ofOne((word) => ({ kind: "cut", type, operands: [word] }));
const wordAt = (address: Expression): Element => ({
  kind: "element",
  type: "Int",
  bytes: 2,
  operands: [address, whole(0)],
});

function setWord(args: Expression[]): Expression {
  const [address, word] = checkArguments(args, ["Int", "Int"]);
  return reusing([address], (steady) => assign(wordAt(steady), word));
}

function register(which: Expression): Expression {
  if (which.kind !== "constant") refuse("a register's number must be a constant");
  return { kind: "register", type: "Int", number: which.value };
}

export const MACHINE = new Map<string, Meaning>([
  ["memory", valueOf({ kind: "constant", type: "Uint8Array", value: 0 })],
  ["wordAt", ofOne((address) => reusing([address], wordAt))],
  ["setWord", { kind: "function", call: setWord }],
  ["addressOf", retyped("Int")],
  ["textAt", retyped("string")],
  ["register", ofOne(register)],
  ["heapStart", valueOf({ kind: "variable", type: "Int", datum: HEAP_START })],
  ["HEAP_BYTES", valueOf(whole(HEAP_BYTES))],
  ["TEXT_VARIABLES_START", valueOf({ kind: "address", type: "Int", datum: TEXT_VARIABLES_START })],
  ["TEXT_VARIABLES_END", valueOf({ kind: "address", type: "Int", datum: TEXT_VARIABLES_END })],
  ["failureOf", callable(FAILURE_OF, ["() => void"])],
  ["unwind", callable(UNWIND, ["string"])],
  ["failureMark", valueOf({ kind: "variable", type: "Int", datum: FAILURE_MARK })],
  ["onInterrupt", callable(ON_INTERRUPT, [])],
  ["onAlarm", callable(ON_ALARM, [])],
  ["interruptFlag", valueOf({ kind: "address", type: "Int16Array", datum: INTERRUPT_FLAG })],
  ["writeAt", system(4, ["Int", "Int", "Int"], "Int")],
  ["alarm", system(27, ["Int"], "Int")],
  ["pause", system(29, [], "Int")],
  ["ftime", system(35, ["Int"], "Int", false, true)],
  ["signal", system(SIGNAL, ["Int", "() => void"], "Int", true, true)],
  ["phys", system(52, ["Int", "Int", "Int"], "Int", false, true)],
]);
