import { expect, it } from "vitest";
import { layOut } from "../../../../qdem/session/dialogue/question.ts";
import { wrap } from "../../../../emulator/ui/terminal/columns.ts";
import { choiceAt, marginRows, Scrollback } from "../../../../qdem/ui/terminal/console-text.ts";

const WORDS = ["a", "b b", "c", "d", "e", "f", "g", "h", "i", "j"];
const { choiceLines, places } = layOut({ text: "", choices: WORDS.map((word) => ({ word })) });
const textsOf = (rows) => rows.map(({ text }) => text);

it("wraps by columns, between words where it can", () => {
  expect(wrap("one two 山山山山山", 7)).toEqual(["one two", "山山山", "山山"]);
});

it("finds the choice under a click in either column, and none in text that looks like one", () => {
  const lines = [...choiceLines, choiceLines[1]];
  const rows = new Scrollback().rows(lines, 0, { width: 80, height: 9 }, places);
  expect([2, 30, 42, 79].map((column) => choiceAt(rows[1], column))).toEqual([
    "b b",
    "b b",
    "g",
    "g",
  ]);
  expect(choiceAt(rows[5], 2)).toBeUndefined();
});

it("finds a choice that a narrow window has wrapped", () => {
  const rows = new Scrollback().rows(choiceLines, 0, { width: 30, height: 20 }, places);
  expect(rows.slice(0, 4).map((row) => choiceAt(row, 3))).toEqual(["a", "f", "b b", "g"]);
});

it("gives the news and the choices beside the picture, and says when there is more", () => {
  const prompt = { name: "dem", text: "", choices: WORDS, places, usesCursor: false } as const;
  const lines = [...choiceLines, "It is done."];
  const rows = marginRows(lines, 0, prompt, { width: 12, height: 6 });
  expect(textsOf(rows).slice(0, 5)).toEqual([
    "It is done.",
    "  1  a",
    "  2  b b",
    "  3  c",
    "  4  d",
  ]);
  expect(rows[5].text).toContain("More: Tab");
  const paired = marginRows(lines, 0, prompt, { width: 20, height: 6 });
  expect([9, 10].map((column) => choiceAt(paired[2], column))).toEqual(["b b", "g"]);
});

it("says when unread lines have passed the top of the console, and scrolls no further than they go", () => {
  const [scrollback, size] = [new Scrollback(), { width: 20, height: 3 }];
  expect(textsOf(scrollback.rows(WORDS, 7, size))).toEqual(["h", "i", "j"]);
  expect(scrollback.rows(WORDS, 6, size)[0].text).toContain("More above");
  scrollback.back = 99;
  expect(textsOf(scrollback.rows(WORDS, 6, size))).toEqual([
    "a",
    "b b",
    expect.stringContaining("More below"),
  ]);
});
