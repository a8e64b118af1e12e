// vi under 2.9BSD, in a real terminal: on the plain console, and in the console's pane.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../emulator/ui/host/files.ts";
import { Window } from "../terminal/tmux.ts";
import { imagePath } from "./images.ts";

const LINES = Array.from({ length: 30 }, (_, i) => `line ${i + 1} of the file`);

async function atShell(columns: number, rows: number) {
  const window = new Window(columns, rows);
  const files = ["-C", packagePath("roms/examples"), "colour.c", "mix.c"];
  execFileSync("tar", ["--format=v7", "-cf", join(window.folder, "colour.tar"), ...files]);
  await window.launch("terak", ["boot", imagePath("rl0.dsk"), "colour.tar"]);
  await window.isAsked(/^:$/);
  window.answer("rl(0,0)rlunix");
  await window.isAsked(/^#$/);
  return window;
}

/** `top` is the window's row of the console's first row. */
async function edit(window: Window, top: number) {
  const screen = () =>
    window.text
      .split("\n")
      .slice(top, top + 23)
      .map((row) => row.slice(0, 80).trimEnd());
  const caret = () => window.tmux("display", "-p", "#{cursor_x} #{cursor_y}").trim();
  window.answer("TERM=vt100; export TERM; stty 9600 nl0 cr0; vi /tmp/notes");
  await window.sees("[New file]");
  await window.until(screen).toEqual(["", ...Array(22).fill("~")]);

  window.type(`i${LINES.join("\r")}\x1b`);
  await window.until(screen).toEqual(LINES.slice(7));
  window.type("1G");
  await window.until(screen).toEqual(LINES.slice(0, 23));
  // vi goes down a column with bare line feeds.
  window.type("wwjj");
  await window.until(caret).toBe(`7 ${top + 2}`);
  window.press("Down", "Right");
  await window.until(caret).toBe(`8 ${top + 3}`);
  window.type("D2Gdd");
  await window.until(screen).toEqual([LINES[0], LINES[2], "line 4 o", ...LINES.slice(4, 24)]);
  window.press("C-f");
  await window.until(() => screen().includes(LINES[29])).toBe(true);
  window.answer(":wq");
  await window.sees(/29 lines/);
}

test("vi works on the plain console", async () => {
  await edit(await atShell(80, 24), 0);
});

test.each([
  [80, 24, 0],
  [160, 50, 1],
])("vi works in the panes at %i x %i, after a program has drawn", async (columns, rows, top) => {
  const window = await atShell(columns, rows);
  window.answer("tar xf /dev/rl1; cc -o mix mix.c colour.c; ./mix");
  await window.sees(/three\s[^]*72/);
  expect([window.isInPanes, window.colours.size > 8]).toEqual([true, true]);
  await window.isAsked(/^#/);
  await edit(window, top);
  if (columns === 80) window.press("F5");
  await window.until(() => window.colours.size).toBeGreaterThan(8);
});
