// Guests in the panes: a program under our Venix, a booted system and a drawing script.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compileSource } from "../../emulator/ui/cli/compile-command.ts";
import { bootDisk } from "../emulator/systems/boot/boot-disks.ts";
import { aOut } from "../emulator/systems/venix/guests.ts";
import { scratchFolder } from "../support/commands.ts";
import { Window } from "./tmux.ts";

const [RED, GREEN] = ["255;0;0", "0;255;0"];

/** Draws a red box after its first line of input, and says where the cursor is after each later one. */
const PAINTER = `
import { box, cursorX, cursorY, drawText, print, readLine, setColour } from "terak-qdem/guest";
import { setPaletteEntry, showCursor, sleep } from "terak-qdem/guest";
export function main(): void {
  print("Before the picture\\n");
  readLine(0);
  setPaletteEntry(9, 7, 0, 0);
  drawText(400, 400, "Easel");
  setColour(9);
  box(0, 0, 319, 239);
  showCursor(100, 100);
  for (let line = readLine(0); line !== "q\\n"; line = readLine(0)) {
    print(\`at \${cursorX()} \${cursorY()}\\n\`);
    if (line === "s\\n") {
      setPaletteEntry(9, 0, 7, 0);
      sleep(600);
    }
  }
  print("Goodbye");
}`;

let painter: Uint8Array | undefined;

async function painting(columns: number, rows: number, options: string[] = []) {
  const source = join(scratchFolder(), "a.ts");
  writeFileSync(source, PAINTER);
  painter ??= (await compileSource(source)).image;
  const window = new Window(columns, rows);
  writeFileSync(join(window.folder, "a.out"), painter);
  await window.launch("terak", ["run", "a.out", ...options]);
  await window.sees("Before the picture");
  expect(window.isInPanes).toBe(false);
  window.answer("");
  return window;
}

/**
 * Prints each key in octal. At a "d" it draws a red box, at a "c" it shows the cursor, at a "v" it
 * writes in the screen's corners, at a "?" it asks where the caret is, and at an "h" it halts.
 */
const MACHINE = `
  mov #return, @#60; mov #200, @#62; mov #100, @#177560; mtps #0
  mov #hello, r2; jsr pc, print
  idle: tstb @#177560; bmi typed; wait; br idle
  typed: jsr pc, key; cmp r0, #150; beq end
  mov #box, r2; cmp r0, #144; beq send; mov #cursor, r2; cmp r0, #143; beq send
  mov #corners, r2; cmp r0, #166; beq say; mov #ask, r2; cmp r0, #77; beq say
  mov r0, r3; mov #-6, r2
  digit: mov r3, r0; ash r2, r0; bic #-10, r0; add #60, r0; jsr pc, put; add #3, r2; ble digit
  mov #40, r0; jsr pc, put; br idle
  say: jsr pc, print; br idle
  send: mov (r2)+, r0; bmi idle; mov r0, @#175002; br send
  end: halt
  return: rti
  box: .word 6, 11, 7, 0, 0, 1, 11, 4, 0, 0, 500, 500, 177777
  cursor: .word 11, 144, 144, 177777
  hello: .ascii Hello~
  ask: .ascii \x1b[6n
  corners: .ascii \x1b[H\x1b[2JNW\x1b[77C\x1b[7mE\x1b[m\x1b[23B\rSW\x1b[76CSE\x1b[H\x1b[B`;

async function drawing(columns: number, rows: number, options: string[] = []) {
  const window = new Window(columns, rows);
  writeFileSync(join(window.folder, "a.dsk"), bootDisk("rk", MACHINE));
  await window.launch("terak", ["boot", "a.dsk", ...options]);
  await window.sees("Hello");
  window.type("d");
  await window.until(() => window.colours).toContain(RED);
  return window;
}

describe.each([
  [80, 24],
  [160, 50],
])("at %i x %i", (columns, rows) => {
  it("a program's drawing is seen as it runs, and it reads the cursor that the user moves", async () => {
    const window = await painting(columns, rows);
    await window.until(() => window.colours).toContain(RED);
    await window.sees(/Before the picture[^]*x 100 y 100/);
    expect(window.text).toContain("▀Easel▀");
    const { x, y, width, height } = window.blocks;
    window.click(x + (width >> 2), y + Math.floor(0.75 * height));
    window.answer("");
    await window.sees(/at \d+ \d+/);
    const [across, down] = /at (\d+) (\d+)/.exec(window.text)!.slice(1).map(Number);
    expect(Math.abs(across - 160)).toBeLessThanOrEqual(640 / width);
    expect(Math.abs(down - 360)).toBeLessThanOrEqual(480 / height);
    window.press("C-Right", "C-Up", "C-Up", "Enter");
    await window.sees(`at ${across + 1} ${down - 2}`);

    window.answer("q");
    await window.isRestored(0);
    expect(window.history).toMatch(
      new RegExp(`^Before the picture\\n+at ${across} ${down}\\n+at .*\\nq\\nGoodbye\\n▀`, "m"),
    );
    expect(window.colours).toContain(RED);
  });

  it("a booted system has a whole console, and every key but the panes' own", async () => {
    const window = await drawing(columns, rows);
    expect(window.text).toContain("Hello");
    window.press("Tab", "C-c", "C-z", "C-l", "C-f", "Up", "S-F1", "F6");
    const codes = "011 003 032 014 006 033 133 101 033 117 120 033 133 061 067 176";
    await window.sees(codes);
    window.type("v");
    if (columns === 80) window.press("F5");
    await window.sees(/^NW {77}E[^]*^SW {76}SE/m);
    const lines = window.text.split("\n");
    const [top, bottom] = ["NW", "SW"].map((word) =>
      lines.findIndex((row) => row.startsWith(word)),
    );
    expect(bottom - top).toBe(23);
    window.type("?");
    await window.sees("033 133 062 073 061 122");

    window.type("c");
    if (columns === 80) window.press("F5");
    await window.sees("x 100 y 100");
    window.press("C-Down", "x");
    await window.sees(/122 170/);
    await window.sees("x 100 y 101");
  });
});

it("a small window turns to the console for an answer in words, and to a new drawing", async () => {
  const window = await drawing(80, 24);
  window.press("Enter");
  await window.until(() => window.text).toMatch(/^Hello\n015\s*$/);
  window.type("d");
  await window.until(() => window.colours).toContain(RED);
});

it("opens the debugger from the panes, and goes back to them", async () => {
  const window = await drawing(160, 50);
  window.type("a");
  await window.sees("141");
  window.type("\x05drives\r");
  await window.sees(/^141\n[^]*a\.dsk/m);
  expect(window.isInPanes).toBe(false);
  window.answer("continue");
  await window.sees("8600 colour screen");
  window.type("b");
  await window.sees(/Hello.*\n141 142/);
  expect(window.colours).toContain(RED);
  window.press("C-e");
  await window.isAsked(/^\(terak\)/);
  window.answer("quit");
  await window.isRestored(0);
  expect(window.history.match(/^(Hello|141|142)$/gm)).toEqual(["Hello", "141", "142"]);
  expect(window.colours).toContain(RED);
});

it("restores the terminal after a halt, and leaves it no reply to a guest's question", async () => {
  const window = await drawing(80, 24);
  window.type("?");
  await window.sees("122");
  window.type("h");
  await window.isRestored(1);
  expect(window.history).toMatch(/122\nterak: the processor halted/);
  await window.isAsked(/^ready>$/);
  expect(window.history).not.toMatch(/;\d+R/);
});

it.each([
  ["SIGTERM", 143],
  ["SIGHUP", 129],
  ["SIGINT", 130],
])("restores the terminal on %s, with the picture saved", async (name, status) => {
  const window = await drawing(80, 24, ["--png", "a.png"]);
  process.kill(window.processId, name);
  await window.isRestored(status);
  expect(existsSync(join(window.folder, "a.png"))).toBe(true);
});

it("ends, with its picture saved, when the window is closed", async () => {
  const window = await drawing(80, 24, ["--png", "a.png"]);
  const id = window.processId;
  window.tmux("new-window", ";", "kill-window", "-t", "0");
  await window.until(() => existsSync(join(window.folder, "a.png"))).toBe(true);
  await window.until(() => existsSync(`/proc/${id}/fd/0`)).toBe(false);
});

it("leaves the processor free while a guest in the panes is idle", async () => {
  const window = await drawing(160, 50);
  await window.sees("0:00:02 in 1985");
  const used = window.processorSeconds;
  await window.sees(/0:00:0[5-9] in 1985/);
  expect(window.processorSeconds - used).toBeLessThan(0.3);
});

it("gives a sleep its real time, changes pace at F2, and ends the program at Ctrl-C", async () => {
  const window = await painting(80, 24);
  await window.sees("pace full");
  window.answer("s");
  await window.until(() => window.colours).toContain(GREEN);
  await window.sees("0:00:02 in 1985");
  window.press("F2", "F2");
  await window.sees("pace 10x");
  await window.sees(/0:00:[3-5]\d in 1985/);
  window.press("C-c");
  await window.isRestored(130);
});

it("with --plain shows the picture only at the end, and says that a pace was not kept", async () => {
  const window = await painting(80, 40, ["--plain", "--pace", "1985"]);
  window.answer("s");
  await window.sees("at 100 100");
  expect([window.isInPanes, window.colours.size]).toEqual([false, 0]);
  window.answer("q");
  await window.isRestored(0);
  expect(window.text).toContain("--pace 1985 is for the panes");
  expect(window.colours).toContain(GREEN);
});

it("shows a drawing script during its wait, and its last picture afterwards", async () => {
  const window = new Window(80, 24);
  const script = "palette 9 7 0 0; color 9; box 0 0 319 239; wait 600; palette 9 0 7 0";
  writeFileSync(join(window.folder, "a.txt"), script.replaceAll("; ", "\n"));
  await window.launch("terak", ["draw", "a.txt"]);
  await window.until(() => window.colours).toContain(RED);
  await window.sees("0:00:01 in 1985");
  window.press("F2", "F2", "F2");
  await window.isRestored(0);
  expect(window.colours).toContain(GREEN);
});

it("shows a scripted boot, whose guest gets none of the user's keys", async () => {
  const window = new Window(160, 50);
  writeFileSync(join(window.folder, "a.dsk"), bootDisk("rk", MACHINE));
  writeFileSync(join(window.folder, "a.txt"), "expect Hello\nsend d\nexpect never");
  await window.launch("terak", ["boot", "a.dsk", "--script", "a.txt", "--pace", "1985"]);
  await window.sees(/^015 /m);
  await window.until(() => window.colours).toContain(RED);
  window.press("h", "F2");
  await window.sees("pace 10x");
  window.press("C-c");
  await window.isRestored(130);
});

it("runs a job in the background to its end, without the panes", async () => {
  const window = new Window(80, 24);
  await window.run("set -m; terak run ripples 30 --png a.png & wait $!");
  expect(window.text).toMatch(/The last rings[^]*exit 0/);
});

it("Ctrl-C stops a program on the plain console even if it catches SIGINT", async () => {
  const window = new Window(80, 24);
  const source = `trap 60; .word 2, caught; mov #1, r0; trap 4; .word text, 5
    caught: br caught; text: .ascii Ready`;
  writeFileSync(join(window.folder, "a.out"), aOut(source));
  await window.launch("terak", ["run", "a.out", "--limit", "0"]);
  await window.sees("Ready");
  process.kill(window.processId, "SIGINT");
  await window.isRestored(130);
});
