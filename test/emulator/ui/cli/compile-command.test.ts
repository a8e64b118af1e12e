import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { createProgram } from "../../../../emulator/ui/cli/command-line.ts";
import { addCompileCommand } from "../../../../emulator/ui/cli/compile-command.ts";
import { packagePath } from "../../../../emulator/ui/host/files.ts";
import { expectMistake, scratchFolder, terak } from "../../../support/commands.ts";

async function compile(...args: string[]) {
  const program = createProgram("terak", "");
  addCompileCommand(program);
  await program.parseAsync(["compile", ...args], { from: "user" });
}

function folderWith(source: string | Buffer) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "in.ts"), source);
  return { folder, input: join(folder, "in.ts"), output: join(folder, "in.out") };
}

test("the manual's program compiles outside the package, saved as UTF-16 with CRLF", async () => {
  const [, source] = readFileSync(packagePath("docs/subset.md"), "utf8").split(/```(?:ts)?\n/);
  const { input, output } = folderWith(
    Buffer.from(`\ufeff${source.replaceAll("\n", "\r\n")}`, "utf16le"),
  );
  await compile(input, "-o", output);
  expect(readFileSync(output).readUint16LE(0)).toBe(0o407);
});

test("a listing quotes the source", async () => {
  const print = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  await compile(packagePath("roms/examples/ridges.ts"), "--listing");
  const [[listing]] = print.mock.calls;
  print.mockRestore();
  expect(listing).toMatch(/; \d+: drawSky\(\);\n[0-7 ]+jsr pc, @#drawSky\n/);
});

test("a mistake writes nothing", async () => {
  const { folder, input, output } = folderWith("export function main(): void {\n  throw 1;\n}");
  await expect(compile(input, "-o", output)).rejects.toThrow(/in\.ts:2: `throw 1;` is outside/);
  expect(readdirSync(folder)).toEqual(["in.ts"]);
});

test("TypeScript 7, which gives only its version, gets one line that asks for version 6", async () => {
  const { input, output } = folderWith("export function main(): void {}");
  vi.doMock("typescript", () => ({ default: { version: "7.0.0" } }));
  await expect(compile(input, "-o", output)).rejects.toThrow(/^compile needs version 6 .*$/);
  vi.doUnmock("typescript");
});

test("the output never replaces a source", async () => {
  const { input } = folderWith("export function main(): void {}");
  await expect(compile(input, "-o", input)).rejects.toThrow(/would replace/);
});

test("a warning goes to standard error, and the program is still written", async () => {
  const { input, output } = folderWith(`import type { Long } from "terak-qdem/guest";
    let w = 640, cells: Long = 0;
    export function main(): void { cells = w * w; }`);
  const print = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  await compile(input, "-o", output);
  const lines = print.mock.calls.map(([line]) => line);
  print.mockRestore();
  expect(lines).toEqual([expect.stringMatching(/in\.ts:3: warning: `w \* w`/)]);
  expect(readFileSync(output).readUint16LE(0)).toBe(0o407);
});

test("NAME.out is replaced only if it is a program, and with a word", () => {
  const { folder: cwd, output } = folderWith("export function main(): void {}");
  writeFileSync(output, "a night's results");
  expectMistake(terak(["compile", "in.ts"], { cwd }), /in\.out is not an a\.out file/);
  expect(readFileSync(output, "utf8")).toBe("a night's results");
  writeFileSync(output, Uint16Array.of(0o407));
  expect(terak(["compile", "in.ts"], { cwd }).stderr).toBe("terak: replaced in.out\n");
});
