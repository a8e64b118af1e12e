import { describe, expect, test } from "vitest";
import { expectAgreement, onCpu } from "./harness.ts";
import { randomProgram } from "./random-programs.ts";

const PROGRAMS = {
  "loops, break and continue": `export function main(): Int {
    let sum = 0;
    for (let i = 0, j = 20; i < j; i++, j--) {
      if (i === 2) continue;
      let k = i;
      while (true) { if (++k > 6) break; sum += k; }
      do { sum--; if (sum % 3 === 0) continue; show(sum); } while (sum % 5 !== 0);
    }
    for (;;) if (++sum > 200) return sum;
  }`,
  "switch, with default in the middle and falling through": `
    function pick(key: Long): Int {
      let n = 0;
      switch (key) {
        case 1: n++;
        case 70000: { const step = 10; n += step; break; }
        default: n = -1;
        case 3: n *= 2; break;
        case 4: return 44;
      }
      return n;
    }
    export function main(): void {
      for (let i = 0; i < 6; i++) { switch (i) { case 2: continue; } show(pick(i)); }
      show(pick(70000)); show(pick(65537));
    }`,
  recursion: `
    function fibonacci(n: Int): Long { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }
    function power(x: Double, n: Int): Double { return n === 0 ? 1 : x * power(x, n - 1); }
    function isEven(n: Int): boolean { return n === 0 || isOdd(n - 1); }
    function isOdd(n: Int): boolean { return n !== 0 && isEven(n - 1); }
    export function main(): void { show(fibonacci(15)); show(toLong(power(1.5, 30))); show(isOdd(9) ? 1 : 0); }`,
  "arrays with contents, passed on": `
    const bytes = new Uint8Array([1, 255, 300]), longs = new Int32Array([-1, 70000]);
    const doubles = new Float64Array([0.1, -3, 1e9, 1e-30]);
    function total(a: Uint8Array, b: Int32Array, c: Float64Array): Double { const same = c; return a[2] + b[1] + same[1]; }
    export function main(): void {
      show(toLong(total(bytes, longs, doubles))); show(bytes[1]); show(bytes.length); show(longs[0]);
      show(toLong(doubles[0] * doubles[2] + 0.5)); show(toLong(doubles[3] * 1.25e33 + 0.5));
    }`,
  "the types of constants": `
    const CELLS = 640 * 480, LEAST = -32768, ONE: Long = 1, HALF = 1 / 2, SMALL = 0x10000 >> 4;
    export function main(): void {
      let n = 20; const word: Int = LEAST + SMALL;
      show(CELLS); show(word); show(ONE << n); show(toLong(HALF * n)); show(toLong(3000) * n);
      show(Math.trunc(-7 / 2) << 1); show(Math.trunc(n / -3) % 4); show(toInt(70000.5)); show(0xe * n);
      show(-2147483648);
    }`,
  "branches too long for one word": `export function main(): void {
    let x: Long = 1;
    for (let i = 0; i < 3; i++) if (i !== 1) { ${"x = (x * 5 + i) & 0xfffff;".repeat(30)} } else show(x);
    show(x);
  }`,
  "bytes that are tested for equality": `const bytes = new Uint8Array([0, 1, 200, 255]);
    export function main(): void {
      for (const k of bytes) show(k);
      for (let i = 0; i < 4; i++) {
        show(bytes[i] === 0 ? 1 : bytes[i] !== 200 ? 2 : 3);
        show(bytes[i] === -1 || bytes[i] === 256 || bytes[i] === 255 ? 4 : 5);
      }
    }`,
  "a test straight after a push": `
    function both(a: Int, b: Int): Int { return a * 10 + b; }
    function f(a: Int, b: Int): Int { return both(a, b !== 0 ? 1 : 2); }
    export function main(): void { show(f(0, 5)); show(f(5, 0)); }`,
  "locals that share registers round a loop": `export function main(): void {
    let carried = 1; let scale = 0.5;
    for (let i = 0; i < 4; i++) {
      show(carried + toInt(scale * 8)); carried = i * 3;
      { let a = i, b = 2, c = 3, d = 1.5; for (let j = 0; j < 3; j++) { a += b; b += c; c += a; d *= 2; } show(a + toInt(d)); }
    }
  }`,
};

describe("the CPU agrees with JavaScript", () => {
  test.each(Object.entries(PROGRAMS))("on %s", (_, source) => {
    for (const isCompact of [false, true]) expectAgreement(source, {}, isCompact);
  });

  test("on modules with the same private names, re-exports and a shared let", () => {
    const counter = (step: number) => `import type { Int } from "terak-qdem/guest";
      const STEP = ${step}; export let count: Int = 0;
      function add(): void { count += STEP; } export function tick(): void { add(); }`;
    expectAgreement(
      `import { count, tick, tock, other } from "./both.ts";
       export function main(): void { tick(); tock(); tick(); show(count); show(other); }`,
      {
        "one.ts": counter(1),
        "ten.ts": counter(10),
        "both.ts": `import { count as other } from "./ten.ts"; export { other };
          export { count, tick } from "./one.ts"; export { tick as tock } from "./ten.ts";`,
      },
    );
  });

  const seeds = Array.from({ length: Number(process.env.SEEDS ?? 8) }, (_, i) => i + 1);
  test.each(seeds)("on random expressions from seed %i, compact if that is even", (seed) =>
    expectAgreement(randomProgram(seed, 25), {}, seed % 2 === 0),
  );
});

test("an Int that has wrapped is compared by its own sign, though the sum has left V set", () => {
  const changes = ["c += b", "c -= b", "c++", "c--", "c <<= 1"];
  const tests = ["< 0", ">= 0", "> 0", "<= 0"].flatMap((relation) =>
    changes.map((change) => [change, relation]),
  );
  const body = (wrap: string) =>
    tests
      .map(
        ([change, relation]) =>
          `c = a; ${change}; ${wrap} if (c ${relation}) show(1); else show(0);`,
      )
      .join("");
  const calls = "sums(32767, 1); sums(-32768, 1); sums(-32768, -1); sums(5, 7);";
  const expected: number[] = [];
  new Function("show", `function sums(a, b, c) { ${body("c = (c << 16) >> 16;")} } ${calls}`)(
    (value: number) => expected.push(value),
  );
  const { shown } = onCpu(`function sums(a: Int, b: Int): void { let c: Int = 0; ${body("")} }
    export function main(): void { ${calls} }`);
  expect(shown).toEqual(expected);
});

test("exit ends the program, and needs no return after it", () => {
  expect(onCpu("export function main(): Int { show(1); exit(7); }")).toEqual({
    shown: [1],
    status: 7,
  });
});
