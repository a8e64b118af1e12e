import { describe, expect, test } from "vitest";
import { ProcessSystem } from "../../../emulator/systems/venix/process-system.ts";
import { compileWithLibrary } from "../tools/compiler/harness.ts";
import { ENGINES } from "./engines.ts";

describe.each(ENGINES)("on %s", (_, run) => {
  test("lines come from the console and from a file, where read may follow them", () => {
    const { output } = run(
      `const bytes = new Uint8Array([97, 0, 10, 98, 99]);
      export function main(): void {
        const made = creat("f", 0o644);
        writeText(made, readLine(0) + "x".repeat(256) + "\\n"); write(made, bytes, 0, 5); close(made);
        const file = open("f", 0);
        print(\`\${readLine(file)}\${readLine(file).length} \${readLine(file)}\${readLine(file)}\`);
        read(file, bytes, 0, 1);
        print(\`\${textOf(bytes, 0, 5)}|\${readLine(file)}|\${readLine(file)}|\${readLine(0)}|\${readLine(0)}|\`);
      }`,
      { typed: "Höhe\nlast" },
    );
    expect(output).toBe("Höhe\n255 x\na?\nb|c||last||");
  });

  test("a file is renamed by link and unlink, and the directory lists it", () => {
    const { output } = run(`export function main(): void {
      close(creat("a", 0o644)); close(creat("b", 0o644));
      print(\`\${link("a", "b")} \${link("a", "fourteen-bytes")} \${unlink("a")}\`);
      const here = open(".", 0);
      for (let name = readName(here); name !== ""; name = readName(here)) print(" " + name);
    }`);
    expect(output).toBe("-17 0 0 b fourteen-bytes");
  });

  test("fail leaves the innermost failureOf, whose caller keeps its locals, or else the program", () => {
    const { output, outcome } = run(`
      function dive(n: Int): Int { let sum = 0; for (let i = 0; i < n; i++) sum += dive(n - 1); fail(\`at \${sum}\`); }
      function inner(): void { dive(3); }
      function quiet(): void {}
      function outer(): void { fail(\`(\${failureOf(inner)}\${failureOf(quiet)})\`); }
      export function main(): void {
        for (let i = 0, j = 7; i < 2; i++, j += j) print(failureOf(outer) + i + j);
        fail("the end");
      }`);
    expect([output, outcome]).toEqual(["(at 0)07(at 0)114the end\n", { status: 1 }]);
  });

  test.each([0.25, 3.5])("sleep(%d) takes that long", (seconds) => {
    const { usage } = run(`export function main(): void { sleep(${seconds}); }`);
    expect(usage.seconds1985).toBeCloseTo(seconds, 1);
  });
});

test("each Ctrl-C that is caught ends a wait, and is told once", () => {
  const system = new ProcessSystem();
  let output = "";
  system.watchConsole((bytes) => (output += new TextDecoder().decode(bytes)));
  const source = `function tell(): void { print(interrupted() ? "yes " : "no "); }
    export function main(): void {
      catchInterrupts(); tell();
      print(readLine(0)); tell(); tell();
      while (!interrupted());
      sleep(1000); tell();
    }`;
  system.start(compileWithLibrary(source).image, ["main"]);
  for (const activity of ["waiting", "working", "sleeping"]) {
    expect(system.run(0.2)).toBe(activity);
    system.interrupt();
  }
  system.run(0.2);
  expect([output, system.process.outcome]).toEqual(["no yes no yes ", { status: 0 }]);
});
