import { expect, test } from "vitest";
import { DrawSystem } from "../../../../emulator/systems/draw/script.ts";

function ran(lines: string) {
  const warnings: string[] = [];
  const system = new DrawSystem(lines.replaceAll("; ", "\n"), "a", {
    warn: (w) => warnings.push(w),
  });
  while (system.run(100) !== "ended");
  return {
    failures: system.failures,
    warnings,
    seconds: system.seconds,
    screen: system.terak.screen,
  };
}

/** Index 9 from 0, 0 to 3, 2, but for index 13 at its last corner. */
const DRAWN = "palette 9 1 2 3; color 9; box 0 0 3 2; color -4; dot 3 2";

test.each([
  "expect 3 2 13",
  "expect box 0 0 2 2 9",
  "EXPECT Box 3 1 0 0 9",
  "expect plane 3 0 0 3 2 1",
  "expect plane 1 0 0 639 479 0",
  "expect guns 1 1 1 2 3  # a comment",
])("%s holds", (line) => {
  expect(ran(`${DRAWN}; ${line}`).failures).toEqual([]);
});

test.each([
  ["expect 3 2 9", "index 9 at 3, 2, but it holds 13"],
  ["expect box 0 0 3 2 9", "index 9 from 0, 0 to 3, 2, but 3, 2 holds 13 (1 of 12 pixels wrong)"],
  ["expect box 4 1 0 0 9", "index 9 from 4, 1 to 0, 0, but 4, 0 holds 0 (2 of 10 pixels wrong)"],
  [
    "expect plane 2 0 0 3 2 0",
    "0 in plane 2 from 0, 0 to 3, 2, but 3, 2 holds 1 (1 of 12 pixels wrong)",
  ],
  [
    "expect plane 0 0 0 0 3 1",
    "1 in plane 0 from 0, 0 to 0, 3, but 0, 3 holds 0 (1 of 4 pixels wrong)",
  ],
  ["expect guns 1 1 0 2 3", "guns 0 2 3 at 1, 1, but it shows 1 2 3 (index 9)"],
  ["expect guns 1 1 1 2 4", "guns 1 2 4 at 1, 1, but it shows 1 2 3 (index 9)"],
])("%s fails", (line, failure) => {
  expect(ran(`${DRAWN}; ${line}`).failures).toEqual([`a, line 6: expected ${failure}`]);
});

test("every failure is told, and a mistake ends the run", () => {
  const { failures } = ran("expect 0 0 1; expect 0 0 0; expect guns 0 0 7 7 7; dot; expect 0 0 2");
  expect(failures.map((failure) => failure.split(":")[0])).toEqual([
    "a, line 1",
    "a, line 3",
    "a, line 4",
  ]);
});

test.each([
  ["circle 1 2 3", /unknown command "circle"/],
  ["constructor 1", /unknown command "constructor"/],
  ["box 1 2 3", /expected box X0 Y0 X1 Y1$/],
  ["text 1 2 # nothing", /expected text X Y WORDS$/],
  ["color 64", /not 64/],
  ["cursor on", /expected cursor X Y, or cursor off$/],
  ["cursor off 1", /expected cursor off$/],
  ["wait -1", /from 0 to 86400 seconds, not "-1"/],
  ["wait 1s", /not "1s"/],
  ["wait 1e9", /not "1e9"/],
  ["expect 640 1 0", /x must be .* 639/],
  ["expect 1 1 -7", /from 0 to 63/],
  ["expect 1 1", /expected expect X Y INDEX, or expect box/],
  ["expect box 0 0 9 480 0", /y must be .* 479/],
  ["expect box 0 0 9 9 64", /from 0 to 63/],
  ["expect plane 6 0 0 1 1 0", /a plane must be .* 5/],
  ["expect plane 0 0 0 1 1 2", /bit must be .* 1/],
  ["expect guns 0 0 255 0 0", /red must be .* 7/],
])("%s is a mistake", (line, cause) => {
  expect(ran(`dot 1 1; ${line}`).failures).toEqual([expect.stringMatching(cause)]);
});

test("a leading zero is decimal, with one warning, and 0o is octal", () => {
  const { warnings, failures } = ran(
    "color -010; dot 0 0; color -010; color -0o10; dot 1 0; expect 0 0 10; expect 1 0 0o10",
  );
  expect(failures).toEqual([]);
  expect(warnings).toEqual([
    "a, line 1: -010 has a leading zero, but is read as decimal -10; octal is written as 0o10",
  ]);
  expect(ran("wait 010; wait 0o10; wait .05; wait 0.05")).toMatchObject({
    seconds: 18.1,
    warnings: { length: 1 },
  });
});

test("a wait sleeps on the 1985 clock, and the next line comes after it", () => {
  const system = new DrawSystem("wait 1.5\ndot 0 0", "a");
  const slices = [1, 1, 1].map((seconds) => [system.run(seconds), system.seconds]);
  expect(slices).toEqual([
    ["sleeping", 0],
    ["sleeping", 1],
    ["working", 1.5],
  ]);
  expect(system.terak.screen.readDot(0, 0)).toBe(0);
  expect([system.run(1), system.terak.screen.readDot(0, 0)]).toEqual(["ended", 7]);
});

test("a script places and hides the cursor", () => {
  expect(ran("cursor 5 6").screen.cursor).toEqual({ x: 5, y: 6, visible: true });
  expect(ran("cursor 5 6; cursor off").screen.cursor).toEqual({ x: 5, y: 6, visible: false });
});
