// The guest library and colour.c under 2.9BSD, which has no /dev/colour.
import { execFileSync } from "node:child_process";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../emulator/ui/host/files.ts";
import { compileWithLibrary } from "../emulator/tools/compiler/harness.ts";
import { scratchFolder, terak } from "../support/commands.ts";
import { imagePath } from "./images.ts";

const IN_THE_SUBSET = `
  function draw(): void { setColour(9); dot(3, 4); showCursor(10, 20); }
  export function main(args: readonly string[]): void {
    link(args[1], "second"); unlink(args[1]);
    const here = open(".", 0);
    for (let name = readName(here); name !== ""; name = readName(here)) print(name + " ");
    print(\`\${failureOf(draw)}point> \`); readLine(0);
    print(\`\${readDot(3, 4)} at \${cursorX()} \${cursorY()}\\n\`);
    catchInterrupts();
    for (let i = 0; i < 2; i++) { print("asleep\\n"); sleep(1000); print(interrupted() ? "woken\\n" : ""); }
    sleep(3.5);
  }`;
const TOO_BIG = `const bytes = new Uint8Array(25000), more = new Uint8Array(25000);
  export function main(): void { dot(bytes[0], more[0]); }`;
const IN_C = `main() { cursor(1, 2); write(1, "point> ", 7); getchar();
  printf("C at %d %d\\n", cursorx(), cursory()); nocursor(); exit(0); }\n`;

const SCRIPT = `expect 40Boot | expect : | send rl(0,0)rlunix | expect Erase= | expect #
  send mkdir t; cd t; tar xf /dev/rl1; ./subset colour.c
  expect second | expect point> | point 30 40 | send  | expect 9 at 30 40
  expect asleep | press ^C | expect woken | expect asleep | press ^C | expect woken | expect #
  send ./big; echo status $? | expect cannot reach the 8600 | expect status 1 | expect #
  send mv second colour.c; cc c.c colour.c; ./a.out
  expect point> | point 50 60 | send  | expect C at 50 60`;

test("programs reach the port and the cursor, or say that they cannot, and catch Ctrl-C", () => {
  const cwd = scratchFolder();
  for (const [name, source] of Object.entries({ subset: IN_THE_SUBSET, big: TOO_BIG })) {
    writeFileSync(join(cwd, name), compileWithLibrary(source).image, { mode: 0o755 });
  }
  writeFileSync(join(cwd, "c.c"), IN_C);
  copyFileSync(packagePath("roms/examples/colour.c"), join(cwd, "colour.c"));
  execFileSync("tar", "--format=v7 -cf t.tar subset big c.c colour.c".split(" "), { cwd });
  const { status, stdout, stderr } = terak(
    ["boot", imagePath("rl0.dsk"), "t.tar", "--script", "-", "--limit", "200000000"],
    { cwd, input: SCRIPT.replaceAll(" | ", "\n") },
  );
  expect(status, stdout + stderr).toBe(0);
});
