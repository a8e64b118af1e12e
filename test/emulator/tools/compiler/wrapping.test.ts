import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile } from "../../../../emulator/tools/compiler/compile.ts";
import { packagePath } from "../../../../emulator/ui/host/files.ts";
import { SOURCE_FILES } from "../../../../emulator/ui/host/source-files.ts";
import { compileText, expectAgreement, onCpu } from "./harness.ts";

/** Statement n, from 0, is on line n + 3. */
const program = (...statements: string[]) =>
  `let w: Int = 640, h: Int = 480, long: Long = 1, double: Double = 1; const bytes = new Uint8Array(2);
   export function main(): void {
     ${statements.map((statement) => `{ ${statement}; }`).join("\n")}
   }`;

test("each widening of what may have wrapped is told, with its file and line", () => {
  const cases = [
    ["long = w * h", "w * h"],
    ["show(w + h)", "w + h"],
    ["show(w - h)", "w - h"],
    ["show(w << 8)", "w << 8"],
    ["show(1 << h)", "1 << h"],
    ["show(w * 64)", "w * 64"],
    ["show(toLong(w * h))", "w * h"],
    ["long += w * h", "w * h"],
    ["double = (w + h) / 2", "w + h"],
    ["show(toLong(w * h * 0.5))", "w * h"],
    ["if (w * h > long) show(1)", "w * h"],
    ["while (w * h > 100000) h--", "w * h"],
    ["show(-((w * h) >> 1) | 1)", "w * h"],
    ["show((w * h) % 7)", "w * h"],
    ["show(w > 0 ? w * h : 0)", "w * h"],
    ["show(Math.max(w * h, 1))", "w * h"],
    ["const area = w * h; show(area)", "w * h"],
    ["show(bytes[0] * bytes[1])", "bytes[0] * bytes[1]"],
    ["show((w & 255) << 8)", "(w & 255) << 8"],
  ];
  const { warnings } = compileText(program(...cases.map(([statement]) => statement)));
  expect(warnings.map((warning) => warning.split(" is worked out")[0])).toEqual(
    cases.map(([, operation], i) => `main.ts:${i + 3}: warning: \`${operation}\``),
  );
});

test("what cannot wrap, or is said to, gets no warning, and both engines agree on it", () => {
  const source = program(
    "show(toLong(w) * h)",
    "show(toInt(w * h))",
    "const area = w * h; show(toInt(area))",
    "const sum: Int = w + h; show(sum)",
    "show(640 * 480)",
    "show(bytes[0] + bytes[1] * 127)",
    "show((w * h) & 255)",
    "show(((w & 127) << 8) + 255)",
    "show((w >> 1) + (h >> 1))",
    "show((w % 100) * (h % 100))",
    "const low = w & 15; show(low + 1)",
    "show(w++)",
    "show(w | h)",
    "h = toInt((w + h) / 2)",
  );
  expect(compileText(source).warnings).toEqual([]);
  expectAgreement(source);
});

test("a long chain of constants does not make the check slow", () => {
  const chain = Array.from({ length: 60 }, (_, i) => `const a${i + 1} = a${i} & a${i}`);
  expect(
    compileText(program(`const a0 = w; ${chain.join(";")}; show(a60 + 1)`)).warnings,
  ).toHaveLength(1);
});

test("our own programs have no warnings", () => {
  const paths = Object.entries({
    "qdem/procedures": "-program.ts",
    "roms/examples": ".ts",
  }).flatMap(([folder, suffix]) =>
    readdirSync(packagePath(folder)).flatMap((file) =>
      // qdem.out takes the build's own settings.
      file.endsWith(suffix) && file !== "qdem-program.ts" ? `${folder}/${file}` : [],
    ),
  );
  expect(paths.length).toBeGreaterThan(3);
  expect(paths.flatMap((path) => compile(packagePath(path), SOURCE_FILES).warnings)).toEqual([]);
});

describe("the differences that the manual lists", () => {
  test.each([
    ["w * h", -20480],
    ["-least", -32768],
    ["Math.abs(least)", -32768],
    // DIV leaves the dividend in R0 and R1 when the quotient does not fit.
    ["least % minus", -32768],
    ["toInt(least / minus)", -1],
    // With their traps off, the floating-point unit gives 0 for these.
    ["toLong(double * 3e9)", 0],
    ["double * 1e38 * 1e38 === 0 ? 1 : 0", 1],
  ])("%s is %d", (expression, value) => {
    const source = program(`let least: Int = -32768, minus: Int = -1; show(${expression})`);
    expect(onCpu(source).shown).toEqual([value]);
  });
});
