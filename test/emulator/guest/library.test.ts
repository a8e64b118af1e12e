import { describe, expect, test } from "vitest";
import { ColourSystem } from "../../../emulator/hardware/colour/colour-system.ts";
import { ENGINES, onCpu } from "./engines.ts";

const main = (body: string) => `let zero: Int = 0; export function main(): Int { ${body} }`;

describe.each(ENGINES)("on %s", (_, engine) => {
  const run = (body: string) => engine(main(body));

  test.each([
    "dot(1, 2); return 3;",
    "beginDrawing(); dot(1, 2); return 3;",
    "beginDrawing(); dot(1, 2); if (zero === 0) return 3; endDrawing(); return 0;",
    "beginDrawing(); dot(1, 2); if (zero === 0) exit(zero + 3); endDrawing(); return 0;",
    "beginDrawing(); dot(1, 2); beginDrawing(); endDrawing(); return 3;",
    "beginDrawing(); endDrawing(); dot(1, 2); return 3;",
  ])("no drawing is lost: %s", (body) => {
    const { screen, outcome } = run(body);
    expect([screen.readDot(1, 2), outcome]).toEqual([7, { status: 3 }]);
  });

  test("a pixel is read as the queued commands leave it", () => {
    const { output } = run(`beginDrawing(); dot(1, 2); setColour(-8); dot(1, 2);
      printNumber(readDot(1, 2)); printNumber(readDot(2, 2)); printNumber(readDot(640, 2));
      endDrawing(); return 0;`);
    expect(output).toBe("15" + "0" + "-1");
  });

  test("the cursor is placed, read and hidden", () => {
    const { output, screen } = run(`beginDrawing(); showCursor(700, 31);
      print(\`\${cursorX()} \${cursorY()}\`); hideCursor(); endDrawing(); return 0;`);
    expect([output, screen.cursor]).toMatchObject(["639 31", { visible: false }]);
  });

  test("numbers are printed as JavaScript prints their first twelve digits", () => {
    const numbers =
      `0 7 -32768 2147483647 -2147483648 100 0.5 -1234.5 3.14159265358979 0.9999999999999
      99999999999.96 999999999999.6 1e20 1e21 0.000001234 1.5e-7 1e38 -3e-38`.split(/\s+/);
    const { output } = run(
      `${numbers.map((n) => `printNumber(${n}); print(" ");`).join("")} return 0;`,
    );
    expect(output.trim().split(" ")).toEqual(
      numbers.map((n) => String(Number(Number(n).toPrecision(12)))),
    );
  });

  test("text of any length is printed whole, and drawn as the 8600 draws it", () => {
    const text = "Höhe ± ✓ ".repeat(9);
    const { screen, output } = run(`print(zero === 0 ? "${text}" : ""); beginDrawing();
      drawNumber(drawText(3, 4, "${text}"), 4, -12.5); endDrawing(); return 0;`);
    const expected = new ColourSystem();
    expected.text(3, 4, `${text}-12.5`);
    expect(output).toBe(text);
    expect(Buffer.compare(screen.frame().indices, expected.frame().indices)).toBe(0);
  });
});

test.each(["for (;;) {}", "return toInt(1.0 / zero);"])(
  "a program with no endDrawing keeps its drawing even when it is ended: %s",
  (ending) => {
    const { screen, outcome } = onCpu(main(`beginDrawing(); dot(1, 2); ${ending}`));
    expect([screen.readDot(1, 2), outcome]).toMatchObject([7, { signal: expect.any(String) }]);
  },
);

test("between beginDrawing and endDrawing, twenty dots share a write", () => {
  const body = "beginDrawing(); for (let x = 0; x < 200; x++) dot(x, 0); endDrawing(); return 0;";
  expect(onCpu(main(body)).usage.calls.write).toBe(10);
});
