// JavaScript's own strings, numbers and Math are the oracle for the CPU's.
import { describe, expect, test } from "vitest";
import { ENGINES, onCpu, onHost } from "./engines.ts";

function expectAsJavaScript(source: string, args?: string[]) {
  const { output, outcome } = onHost(source, { args });
  expect(output).not.toBe("");
  for (const isCompact of [false, true]) {
    expect(onCpu(source, { args, isCompact })).toMatchObject({ output, outcome });
  }
}

const SAY = 'function say(text: string): void { print(text); print("|"); }';

test("every method of a string, on every pair of some awkward ones", () => {
  expectAsJavaScript(`${SAY}
    const SOME = ["", " ", "a", "ab", "abab", "b", "\\t Mixed@Z[ \\r\\n"];
    function bit(truth: boolean): Int { return truth ? 1 : 0; }
    export function main(): void {
      for (const a of SOME) {
        say(\`\${a.length} \${a.trim()} \${a.toLowerCase()} \${a.repeat(2)} \${a.repeat(0)}\`);
        say(a.padStart(3) + a.padEnd(3) + bit(a === "") + bit(a > ""));
        if (a !== "") say("" + a.charCodeAt(a.length - 1));
        for (let i = -5; i < 6; i += 2) say(a.slice(i) + a.slice(1, i) + a.slice(i, -1) + a.indexOf("b", i) + a.indexOf("", i));
        for (const b of SOME) {
          say(\`\${bit(a === b)}\${bit(a < b)}\${bit(a >= b)}\${bit(a.startsWith(b))}\${bit(a.endsWith(b))}\`);
          say(\`\${bit(a.includes(b))} \${a.indexOf(b)}\`);
        }
      }
    }`);
});

test("variables, tables, switch, arguments and the order of evaluation", () => {
  expectAsJavaScript(
    `${SAY}
    const GREETING = "good " + \`day \${2 * 3}\`, HUES = ["red", "blue", GREETING];
    const names = new Array<string>(3).fill("?");
    let last = "none", count: Long = 69999;
    function next(): string { last = \`n\${++count}\`; return last; }
    function describe(table: readonly string[], word: string): string {
      word += "e";
      return \`\${table.length} \${table.join()} \${table.join(" or ")} \${table.indexOf(word)}\`;
    }
    function kind(word: string): Int {
      switch (word.trim()) { case "red": return 1; case "": return 2; default: return 3; }
    }
    export function main(args: readonly string[]): Int {
      say(last + next() + last + 1 + 2); say(1 + args.length + "x" + -32768);
      let i = 0;
      names[i++] += next(); names[i++] = names[0] + names[2]; last += last;
      say(describe(names, last) + describe(HUES, "blu") + describe(["one"], "on") + describe([], ""));
      for (const arg of args) { if (arg === "main") continue; say(arg + kind(arg)); if (arg === "") break; }
      return HUES.includes(args[1].trim()) ? args.length : 0;
    }`,
    ["main", " red", "x", "", "unseen"],
  );
});

test("text that is in use outlives many laps of the heap, wherever it is held", () => {
  expectAsJavaScript(`
    const kept = new Array<string>(8).fill("");
    let global = "", seed: Long = 1;
    function random(below: Int): Int { seed = (seed * 1093 + 18257) % 86436; return toInt(seed % below); }
    function some(): string { return \`\${random(1000)},\`.repeat(random(12)); }
    function nest(depth: Int, outer: string): string {
      const mine = some();
      let inner = some();
      for (let i = 0; i < 2 && depth > 0; i++) inner = nest(depth - 1, mine + inner).slice(-30);
      kept[random(8)] = some();
      return outer + mine + global + inner;
    }
    export function main(): void {
      for (let i = 0; i < 12; i++) { if (i % 5 === 0) global = some(); print(nest(3, some()) + kept[i & 7]); }
    }`);
});

test("many short texts that live long leave room for a line of 1,000 bytes", () => {
  expectAsJavaScript(`
    const kept = new Array<string>(80).fill("");
    export function main(): void {
      for (let turn = 0; turn < 3; turn++) {
        for (let i = 0; i < kept.length; i++) kept[i] = \`\${"-".repeat(i)}name \${turn}\`.slice(-17, -1);
        let line = "";
        for (let i = 0; i < 4; i++) line += "x".repeat(250 + turn);
        print(\`\${line.trim().length} \${kept[79]}\`);
      }
    }`);
});

test("a full heap is a failure, after which there is room again", () => {
  const { output } = onCpu(`
    function grow(): void { for (let text = "x"; ; ) text += text; }
    function huge(): void { print("abc".repeat(30000)); }
    export function main(): void { print(\`\${failureOf(grow)}, \${failureOf(huge)}\`); }`);
  expect(output).toBe("no more room for text, no more room for text");
});

describe.each(ENGINES)("on %s", (_, run) => {
  const linesOf = (expressions: string[]) =>
    run(`function say(text: string): void { print(text + "\\n"); }
      export function main(): void { ${expressions.map((each) => `say(${each});`).join("")} }`)
      .output.split("\n")
      .slice(0, -1);

  test("toFixed rounds as JavaScript's does", () => {
    const cases = [0, 0.125, -0.375, 2.5, 1.005, 999.996, -0.001, 123456789012.5].flatMap((x) =>
      [0, 2].map((places) => [x, places]),
    );
    expect(linesOf(cases.map(([x, places]) => `(${x}).toFixed(${places})`))).toEqual(
      cases.map(([x, places]) => x.toFixed(places)),
    );
  });

  test("numbers of 15 digits are read and printed unchanged, and longer ones rounded", () => {
    const texts = `0 -12 +.5 7. 557820 -84.41375 0.0008333333333333334 0.305850000000000D+03 1e21
      9.99999999999999e20 0.99999999999999999 123456789012345678901234 1.5E-7 9e37 2e-37 0.001
      0e999 00000000000000000000000012.5`.split(/\s+/);
    expect(linesOf(texts.map((text) => `numberText(numberOf(" ${text}\\n"), 15)`))).toEqual(
      texts.map((text) => String(Number(Number(text.replace("D", "e")).toPrecision(15)))),
    );
  });

  test("what is no number is known", () => {
    const texts = [
      "",
      "-",
      ".",
      "1e",
      "e1",
      "1 2",
      "1.2.3",
      "1,5",
      "--1",
      "0x1",
      "1e38",
      "1e99999",
    ];
    const verdicts = texts.map(
      (text) => `isNumber("${text}") ? "yes" : numberText(numberOf("${text}"), 3)`,
    );
    expect(linesOf(verdicts)).toEqual(texts.map(() => "0"));
  });
});

test("Math agrees with JavaScript's to 15 digits", () => {
  const xs = [0, 1e-9, 0.3, 0.5, 1, Math.PI / 4, Math.PI / 2, 2.5, Math.PI, 9, 80, 12345.678];
  const signed = xs.flatMap((x) => (x === 0 ? [x] : [x, -x]));
  const calls = {
    "Math.floor(x) + Math.ceil(x) / 4 + Math.round(x) / 16": signed,
    "Math.sqrt(x)": [...xs, 1e-30, 1e36],
    "Math.sin(x)": signed,
    "Math.cos(x)": signed,
    "Math.tan(x)": signed.filter((x) => Math.abs(x) !== Math.PI / 2),
    "Math.atan(x)": signed,
    "Math.atan2(x, -2) + Math.atan2(-1, x) / 8 + Math.atan2(x, 0) / 64": signed,
    "Math.exp(x)": signed.filter((x) => Math.abs(x) < 88),
    "Math.log(x)": [...xs.slice(1), 1e36],
  };
  const parts = Object.entries(calls);
  const source = `${parts.map(([, values], i) => `const x${i} = new Float64Array([${values.map((x) => x.toExponential()).join()}]);`).join("")}
    export function main(): void {
      ${parts.map(([call], i) => `for (const x of x${i}) print(numberText(${call}, 15) + " ");`).join("")}
    }`;
  const [found, wanted] = [onCpu, onHost].map((run) => run(source).output.trim().split(" "));
  expect(found).toHaveLength(Object.values(calls).flat().length);
  found.forEach((text, i) => {
    const exact = Number(wanted[i]);
    expect(Math.abs(Number(text) - exact), text).toBeLessThan(1.1e-14 * Math.abs(exact) + 1e-24);
  });
});
