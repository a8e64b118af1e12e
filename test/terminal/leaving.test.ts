import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Window } from "./tmux.ts";

describe.each([
  [80, 24],
  [160, 50],
])("at %i x %i the terminal is restored", (columns, rows) => {
  it("after quit, with nothing left on it", async () => {
    const window = await new Window(columns, rows).start();
    window.answer("quit");
    await window.isRestored(0);
    const history = window.history;
    expect(history.slice(history.lastIndexOf("sh run") + 1)).not.toMatch(/Setulc|plab_norm|Error/);
    expect(window.text.trim()).toMatch(/^exit 0, settings kept\s*(ready>)?$/);
  });

  it("after Ctrl-C in a drawing, and the recording is kept", async () => {
    const window = await new Window(columns, rows).start(["--pace", "1985", "--record", "a.rec"]);
    window.answer("shade", "", "", "", "", "");
    await window.sees("Esc stop");
    window.press("C-c");
    await window.isRestored(130);
    expect(readFileSync(join(window.folder, "a.rec"), "utf8")).toContain("shade");
  });

  it("after an error, which can then be read", async () => {
    const window = new Window(columns, rows);
    const fault = join(window.folder, "fault.cjs");
    const broken = "() => { throw new Error('broken clock'); }";
    writeFileSync(
      fault,
      `process.on("SIGUSR2", () => { performance.now = ${broken}; console.log("armed"); });`,
    );
    await window.start([], ["--require", fault]);
    process.kill(window.processId, "SIGUSR2");
    await window.sees("armed");
    window.press("Enter");
    await window.isRestored(1);
    expect(window.history).toContain("Error: broken clock");
  });
});

it.each([
  ["SIGTERM", 143],
  ["SIGHUP", 129],
])("restores the terminal on %s", async (name, exitCode) => {
  const window = await new Window(80, 24).start();
  process.kill(window.processId, name);
  await window.isRestored(exitCode);
});

it("fails after a watched replay that went wrong, and says why", async () => {
  const window = new Window(80, 24);
  writeFileSync(join(window.folder, "a.rec"), "QDEM recording 1\nmenu: volcano\n");
  await window.start(["replay", "a.rec"]);
  await window.sees("a.rec line 2");
  window.answer("quit");
  await window.isRestored(1);
  expect(window.text).toContain("qdem: a.rec line 2");
});

it("keeps the recording when the window is closed", async () => {
  const window = await new Window(80, 24).start(["--record", "a.rec"]);
  window.answer("slope");
  await window.isAsked("[none]");
  window.tmux("new-window", ";", "kill-window", "-a");
  await window.until(() => existsSync(join(window.folder, "a.rec"))).toBe(true);
});

it("gives the shell its terminal on Ctrl-Z, and takes it back", async () => {
  const window = await new Window(80, 24).start();
  window.type("slo");
  await window.isAsked(": slo");
  window.press("C-z");
  await window.sees("Stopped");
  await window.isRestored();
  window.answer("fg");
  await window.isAsked("[shade]: slo");
  window.answer("pe");
  await window.isAsked("[none]");
});

it.each(["sixel", "kitty"])("lets no reply to the %s queries reach the line", async (kind) => {
  const window = await new Window(80, 24).start(["--graphics", kind]);
  window.type("\x1b[?62;4c\x1b_Gi=31;OK\x1b\\\x1b[6;16;8tsl");
  await window.isAsked(/^Number or word \[shade\]: sl$/);
});
