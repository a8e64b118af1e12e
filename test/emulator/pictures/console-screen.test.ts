import { expect, test } from "vitest";
import { ConsoleScreen, textOfRow } from "../../../emulator/pictures/console-screen.ts";

test("every write shows at once, and a bare line feed keeps its column", async () => {
  const screen = await ConsoleScreen.open();
  screen.write(Buffer.from("AAAA\nBB"));
  expect(screen.lines().slice(0, 2)).toEqual(["AAAA", "    BB"]);
  screen.write("BB\r\nC");
  expect(screen.lines().slice(1, 4)).toEqual(["    BBBB", "C", ""]);
  expect(screen.caret).toEqual({ column: 1, row: 2 });
});

test("a VT100's escapes place and mark the text", async () => {
  const screen = await ConsoleScreen.open();
  screen.write("old\x1b[H\x1b[2J\x1b[24;3Ha\x1b[7mb \x1b[0;1;4;31mc\x1b[m   ");
  expect(screen.lines()[0]).toBe("");
  expect(screen.rows()[23]).toMatchObject([
    { text: "  a", inverse: false },
    { text: "b ", inverse: true },
    { text: "c", inverse: false, bold: true, underline: true, ink: 1 },
  ]);
});

test("the terminal answers a question about its caret", async () => {
  const replies = [];
  const screen = await ConsoleScreen.open({ onReply: (keys) => replies.push(Buffer.from(keys)) });
  screen.write("\x1b[5;9H\x1b[6n");
  expect(replies.map(String)).toEqual(["\x1b[5;9R"]);
});

test("rows that scroll off are kept, up to the limit", async () => {
  const screen = await ConsoleScreen.open({ scrollback: 5 });
  screen.write(Array.from({ length: 100 }, (_, i) => `line ${i}`).join("\r\n"));
  expect(screen.rowsAbove).toBe(5);
  expect(screen.rows(-6, 3).map(textOfRow)).toEqual(["", "line 71", "line 72"]);
  expect(screen.lines()[23]).toBe("line 99");
});
