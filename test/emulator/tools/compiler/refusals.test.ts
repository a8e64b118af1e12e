import { expect, test } from "vitest";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { compileText } from "./harness.ts";

const OTHERS = {
  "loop.ts": 'import { main } from "./main.ts";',
  "state.ts": "export let count = 0;",
};

function refusal(source: string) {
  try {
    compileText(source, OTHERS);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return "accepted";
}

test.each([
  ["i = long;", "expected Int, not Long; narrow it with toInt()"],
  ["i /= 2;", "expected Int, not Double"],
  ["i = 40000;", "expected Int, not Long"],
  ["long = 0xffffffff;", "does not fit a Long"],
  ["const d = 1e39;", "does not fit a Double"],
  ["i = 1.5 % 2;", "% needs whole numbers"],
  ["i = i >>> 1;", "`>>>` is outside the subset"],
  ["i = i ** 2;", "`**` is outside the subset"],
  ["i <<= 32;", "a shift count must be 0 to 31"],
  ["i %= 0;", "division by zero"],
  ["if (i) i = 0;", "a condition must be boolean"],
  ["i = i || 1;", "a condition must be boolean"],
  ["i = true + 1;", "expected a number, not boolean"],
  ["i = words[long];", "expected Int, not Long"],
  ["i = words[4];", "words has no element 4"],
  ["i = words?.[0];", "outside the subset"],
  ["i = Math.cbrt(4);", "`Math.cbrt` is outside the subset"],
  ["i = long as Int;", "outside the subset"],
  ["i = nowhere;", "nowhere is not declared"],
  ["i = show;", "show is a function, not a value"],
  ["i = show(1);", "expected Int, not void"],
  ["show(1, 2);", "expected 1 argument, not 2"],
  ["{ show(i); let i = 2; }", "i is used before its declaration"],
  ["let i = 1;", "i is declared twice"],
  ["const c = i; c++;", "c cannot be assigned"],
  ["var v = 1;", "declare with const or let"],
  ["let n: number = 1;", "write Int, Long or Double"],
  ["const [a] = words;", "outside the subset"],
  ["const more = new Int16Array(2);", "module-level const"],
  ['const s = "a" - "b";', "expected a number, not string"],
  ["const s = `${i / 2}`;", "toFixed() or numberText()"],
  ["const s = `${i > 2}`;", "expected string, not boolean"],
  ['if ("1" === i) return;', "expected string, not Int"],
  ['const s = "a".padStart(3, "0");', "outside the subset"],
  ['const s = "a".constructor();', "outside the subset"],
  ['const t = ["a"]; t[0] = "b";', "only a table made by new Array"],
  ["const t = [`${i}`];", "made of constant strings"],
  ["for (const w in words) show(w);", "outside the subset"],
  ["outer: for (;;) break outer;", "outside the subset"],
  ["switch (i) { case 1: let a = 1; }", "put braces"],
  ["const f = () => 1;", "outside the subset"],
  ["break;", "there is no loop to leave"],
  ["return 1;", "expected void, not Int"],
  ["write(1, longs, 0, 4);", "expected Uint8Array or Int16Array"],
  ["i = (1;", "')' expected"],
])("in a function, %s", (statement, reason) => {
  const message = refusal(`const words = new Int16Array(4), longs = new Int32Array(1);
    export function main(): void { let i: Int = 0, long: Long = 0;
      ${statement}
    }`);
  expect(message).toMatch(/^main\.ts:3: /);
  expect(message).toContain(reason);
});

test.each([
  ["show(1);", "a module holds only"],
  ["class A {}", "a module holds only"],
  ["let a = 1; const b = a;", "must be a constant"],
  ["const a = new Float32Array(2);", "outside the subset"],
  ["const a = new Uint8Array(40000);", "0 to 32767 elements"],
  ["function unused(): Int { return 1.5; }", "expected Int, not Double"],
  ["function f(a: Int): Int { if (a > 0) return 1; }", "can end without returning"],
  ["function f(): never { show(1); }", "never to return, but can"],
  ["function f(a: Int = 1): void {}", "outside the subset"],
  ["function f(a): void {}", "a needs a type"],
  ["function f() {}", "f needs a result type"],
  ["async function f(): void {}", "outside the subset"],
  ["function f(a: Int16Array): Int { return a.length; }", "only a module-level array"],
  ['import * as all from "./state.ts";', "only named imports"],
  ['import { gone } from "./state.ts";', "does not export gone"],
  ['import { a } from "./absent.ts";', "cannot read absent.ts"],
  ['import { readFileSync } from "node:fs";', "cannot import node:fs"],
  ['import { count } from "./state.ts"; function f(): void { count++; }', "cannot be assigned"],
])("in a module, %s", (declaration, reason) => {
  const message = refusal(`export function main(): void {}\n${declaration}`);
  expect(message).toMatch(/^main\.ts:2: /);
  expect(message).toContain(reason);
});

test.each([
  ["", /^main\.ts:1: there is no `export function main/],
  ["export function main(): Long { return 1; }", /^main\.ts:1: main takes no parameters/],
  ['import { a } from "./loop.ts";', /^loop\.ts:1: importing \.\/main\.ts makes a cycle/],
  ["const a = new Int32Array(15000); export function main(): void { a[0] = 1; }", /room for 57344/],
  [`const a = ${"(".repeat(20000)}1${")".repeat(20000)};`, /nested too deeply/],
])("a whole program, case %#", (source, reason) => expect(refusal(source)).toMatch(reason));
