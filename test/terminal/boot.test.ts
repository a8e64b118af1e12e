// terak boot, with a person at the plain console.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { bootDisk } from "../emulator/systems/boot/boot-disks.ts";
import { Window } from "./tmux.ts";

/**
 * Draws a box, writes a block, and then prints each key as three octal digits. It says "rang" 120
 * ticks after a "t", and halts at an "h". Between keys it does `idle`.
 */
const guest = (idle: string) => `
  mov #4, @#175002; clr @#175002; clr @#175002; mov #500, @#175002; mov #500, @#175002
  mov #10, 6(r1); mov #-1, 2(r1); mov #3, (r1)
  mov #tick, @#100; mov #300, @#102; mov #100, @#177546; clr r4
  mov #return, @#60; mov #200, @#62; mov #100, @#177560; mtps #0
  mov #hello, r2; jsr pc, print
  idle: cmp r4, #1; bne quiet; clr r4; mov #rang, r2; jsr pc, print
  quiet: tstb @#177560; bmi typed; ${idle}; br idle
  typed: jsr pc, key; cmp r0, #150; beq end; cmp r0, #164; bne show; mov #171, r4
  show: mov r0, r3; mov #-6, r2
  digit: mov r3, r0; ash r2, r0; bic #-10, r0; add #60, r0; jsr pc, put; add #3, r2; ble digit
  mov #40, r0; jsr pc, put; br idle
  end: halt
  tick: cmp r4, #1; blos return; dec r4; return: rti
  hello: .ascii Hello~; rang: .ascii rang~`;

async function booted(idle = "wait", options: string[] = []) {
  const window = new Window(100, 40);
  writeFileSync(join(window.folder, "a.dsk"), bootDisk("rk", guest(idle)));
  await window.launch("terak", ["boot", "a.dsk", "--plain", ...options]);
  await window.sees("Hello");
  return window;
}

async function enterDebugger(window: Window) {
  window.press("C-e");
  await window.isAsked(/^\(terak\)/);
}

it("gives the guest every key at once, with no echo, Ctrl-C among them", async () => {
  const window = await booted();
  window.press("a", "C-c", "C-z", "C-d", "C-s", "C-\\", "Enter", "Escape");
  await window.sees(/^141 003 032 004 023 034 015 033$/m);
});

it("paces a paste, and loses none of it", async () => {
  const window = await booted();
  const start = performance.now();
  window.type(`${"a".repeat(199)}b`);
  await window.sees("142");
  expect(performance.now() - start).toBeGreaterThan(199 * 4);
  expect(window.text.match(/141/g)).toHaveLength(199);
});

it("drops the rest of a paste at Ctrl-C", async () => {
  const window = await booted();
  window.type(`${"a".repeat(900)}b\x03`);
  await window.sees("003");
  expect(window.text).not.toContain("142");
});

it.each([
  ["waits", "wait"],
  ["polls", "ccc 0"],
])("keeps the wall's time, and leaves the core free, while the guest %s", async (_, idle) => {
  const window = await booted(idle);
  // The first round lets the host's compiler finish.
  window.type("t");
  await window.sees("rang");
  const [start, used] = [performance.now(), window.processorSeconds];
  window.type("t");
  await window.sees(/rang[^]*rang/);
  const seconds = (performance.now() - start) / 1000;
  expect(seconds).toBeGreaterThan(1.8);
  expect(seconds).toBeLessThan(10);
  expect(window.processorSeconds - used).toBeLessThan(0.6);
});

it("opens the debugger at Ctrl-E, which shows and saves the screen, goes on, and leaves", async () => {
  const window = await booted();
  await enterDebugger(window);
  window.answer("screen");
  await window.sees(/▀[^]*\(terak\)/);
  window.answer("screen a.png");
  await window.sees("saved a.png");
  expect(existsSync(join(window.folder, "a.png"))).toBe(true);
  window.answer("continue");
  await window.isAsked(/^$/);
  window.type("x");
  await window.sees("170");
  await enterDebugger(window);
  window.answer("quit");
  await window.isAsked(/or Enter to drop it:/);
  window.answer("");
  await window.isRestored(0);
  expect(window.history).toContain("writes to a.dsk were dropped");
});

it("restores the terminal after a halt, which it tells, and offers to keep the image", async () => {
  const window = await booted("wait", ["--png", "a.png"]);
  window.type("h");
  await window.isAsked(/A new file to keep it in/);
  window.answer("a.dsk");
  await window.sees("a.dsk exists already");
  window.answer("b.dsk");
  await window.isRestored(1);
  expect(readFileSync(join(window.folder, "b.dsk"))).toHaveLength(4872 * 512);
  expect(window.text).not.toContain("dropped");
  await window.sees(/^terak: the processor halted at \d+, with PC \d+/m);
});

it.each([
  ["SIGTERM", 143, false],
  ["SIGHUP", 129, false],
  ["SIGINT", 130, false],
  ["SIGTERM", 143, true],
])("restores the terminal on %s (%i; in the debugger: %s)", async (name, status, isDebugging) => {
  const window = await booted("wait", ["--png", "a.png"]);
  if (isDebugging) await enterDebugger(window);
  process.kill(window.processId, name);
  await window.isRestored(status);
  await window.sees("were dropped");
});

it("ends, with its picture saved, when the window is closed", async () => {
  const window = await booted("wait", ["--png", "a.png"]);
  const id = window.processId;
  window.tmux("new-window", ";", "kill-window", "-t", "0");
  await window.until(() => existsSync(join(window.folder, "a.png"))).toBe(true);
  const isRunning = () => existsSync(`/proc/${id}/fd/0`);
  await window.until(isRunning).toBe(false);
});
