import { expect, test } from "vitest";
import { compileText } from "./harness.ts";

/** The instructions of one procedure in a listing. */
function codeOf(name: string, source: string) {
  const procedure = compileText(source)
    .listing.split("\n\n")
    .find((part) => part.startsWith(`${name}:`));
  return procedure?.split("\n").flatMap((row) => (/^\d/.test(row) ? [row.slice(30)] : []));
}

test("the smallest program is a V7 a.out file", () => {
  const { image } = compileText("export function main(): Int { return 3; }");
  const words = [...new Uint16Array(image.buffer)];
  expect(words.slice(0, 8)).toEqual([0o407, 14, 0, 0, 24, 0, 0, 1]);
  // setd; jsr pc, @#10; sys exit; mov #3, r0; rts pc
  expect(words.slice(8, 15)).toEqual([0o170011, 0o4737, 0o10, 0o104401, 0o12700, 3, 0o207]);
  expect(new TextDecoder().decode(image.subarray(42))).toBe('main\0\0\0\0"\0\b\0');
});

test("a long name goes on in entries of type 036", () => {
  const { image } = compileText(
    "function northWestern(): void {} export function main(): void { northWestern(); }",
  );
  expect(new TextDecoder().decode(image.subarray(-24))).toMatch(
    /^northWes"\0..tern\0{4}\036\0{3}$/s,
  );
});

test("what main cannot reach is left out", () => {
  const main = "export function main(): void {}";
  const unused = "const table = new Int16Array([1]); function spare(): Int { return table[0]; }";
  expect(compileText(unused + main).image).toEqual(compileText(main).image);
});

test("a loop keeps its variables in registers and takes one branch a turn", () => {
  const code = codeOf(
    "main",
    `const table = new Int16Array(8 * 8);
     export function main(): Int {
       let sum = 0;
       for (let i = 0; i < table.length; i++) sum += table[i];
       return sum;
     }`,
  );
  expect(code?.slice(6, -4)).toEqual([
    "mov r2, r0",
    "asl r0",
    expect.stringMatching(/^add \w+\(r0\), r3$/),
    "inc r2",
    "cmp r2, #100",
    "blt 000026",
  ]);
});

test("Long arithmetic is done in line and in place", () => {
  const code = codeOf(
    "main",
    "let key: Long = 0; export function main(): void { key += 0x10002; key >>= 1; }",
  );
  expect(code).toEqual([
    "add #1, @#key",
    "add #2, @#key+2",
    "adc @#key",
    "asr @#key",
    "ror @#key+2",
    "rts pc",
  ]);
});
