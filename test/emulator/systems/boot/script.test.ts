import { expect, test } from "vitest";
import { parseScript } from "../../../../emulator/systems/boot/script.ts";

test("TEXT is the rest of the line, as it stands", () => {
  const source = "# A comment\r\nexpect # \r\n\r\n  SEND  a # b\r\nsend";
  expect(parseScript(source, "a.txt")).toMatchObject([
    { number: 2, command: "expect", text: "# " },
    { number: 4, command: "send", text: " a # b" },
    { number: 5, command: "send", text: "" },
  ]);
});

test("press takes keys by name, and adds no carriage return", () => {
  expect(parseScript("press ^D ctrl-c Escape ^? q ^", "a.txt")).toMatchObject([
    { keys: [4, 3, 27, 127, 113, 94] },
  ]);
  expect(parseScript("send ^D", "a.txt")).toMatchObject([{ keys: [94, 68, 13] }]);
});

test.each([
  ["press constructor", 'line 1: "constructor" is no key'],
  ["point 640 0", "line 1: point needs an x from 0 to 639"],
  ["point 1", "line 1: point needs"],
  ["point 1 2 3", "line 1: point needs"],
  ["send a\nwait 5", 'a.txt, line 2: unknown command "wait"'],
  ["expect", "a.txt, line 1: expect needs a text"],
  ["send café", 'a.txt, line 1: the console has only ASCII, and so no "é"'],
  ["\xa0\0\0\0", "a.txt is not text"],
  ["# nothing", "a.txt has no expect or send line"],
])("%j is refused", (source, cause) => {
  expect(() => parseScript(source, "a.txt")).toThrow(cause);
});
