import { expect, it } from "vitest";
import { questionLines } from "../../../../qdem/session/dialogue/question.ts";
import { wrap } from "../../../../emulator/ui/terminal/columns.ts";
import { choiceAt, marginRows, Scrollback } from "../../../../qdem/ui/terminal/console-text.ts";
import { arrange, contains, fitsBoth, type View } from "../../../../emulator/ui/terminal/layout.ts";

const WORDS = ["a", "b b", "c", "d", "e", "f", "g", "h", "i", "j"];
const LINES = questionLines({
  heading: "Pick",
  text: "",
  choices: WORDS.map((word) => ({ word })),
});

it("wraps by columns, between words where it can", () => {
  expect(wrap("one two 山山山山山", 7)).toEqual(["one two", "山山山", "山山"]);
});

it("finds the choice under a click in either column, and none in other text", () => {
  expect([2, 30, 42, 79].map((column) => choiceAt(LINES[3], column, WORDS))).toEqual([
    "b b",
    "b b",
    "g",
    "g",
  ]);
  expect(choiceAt("  2  beech  14%", 6, WORDS)).toBeUndefined();
});

it("gives the news and the choices beside the picture, and says when there is more", () => {
  const prompt = { name: "dem", text: "", choices: WORDS, usesCursor: false } as const;
  const rows = marginRows(["It is done.", ...LINES], prompt, { width: 12, height: 7 });
  expect(rows.slice(0, 6)).toEqual([
    "It is done.",
    "Pick",
    "  1  a",
    "  2  b b",
    "  3  c",
    "  4  d",
  ]);
  expect(rows[6]).toContain("More: Tab");
});

it("says when unread lines have passed the top of the console, and scrolls no further than they go", () => {
  const [scrollback, size] = [new Scrollback(), { width: 20, height: 3 }];
  expect(scrollback.rows(WORDS, 7, size)).toEqual(["h", "i", "j"]);
  expect(scrollback.rows(WORDS, 6, size)[0]).toContain("More above");
  scrollback.back = 99;
  expect(scrollback.rows(WORDS, 6, size)).toEqual([
    "a",
    "b b",
    expect.stringContaining("More below"),
  ]);
});

it("lays out any window with a place to type, and no pane outside it or over another", () => {
  const faults = [];
  for (const width of [1, 2, 5, 40, 79, 80, 131, 132, 160]) {
    for (const height of [1, 2, 5, 6, 21, 22, 24, 46, 47, 50]) {
      const views: View[] = [fitsBoth({ width, height }) ? "both" : "console", "picture"];
      for (const view of views) {
        const layout = arrange({ width, height }, view);
        const panes = Object.values({ ...layout });
        let covered = 0;
        for (let cell = 0; cell < width * height; cell++) {
          if (panes.some((pane) => contains(pane, cell % width, Math.floor(cell / width))))
            covered++;
        }
        const area = panes.reduce((sum, pane) => sum + pane.width * pane.height, 0);
        if (covered !== area || !(layout.console ?? layout.prompt))
          faults.push([width, height, view]);
      }
    }
  }
  expect(faults).toEqual([]);
});
