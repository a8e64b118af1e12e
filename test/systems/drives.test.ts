// Changing cartridges under systems that are running.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RL01, RL02 } from "../../emulator/hardware/devices/drive.ts";
import { BootedSystem } from "../../emulator/systems/boot/booted-system.ts";
import { driveFor } from "../../emulator/systems/boot/images.ts";
import { parseScript } from "../../emulator/systems/boot/script.ts";
import { scratchFolder } from "../support/commands.ts";
import { imagePath } from "./images.ts";

const warn = () => undefined;

/** In `script`, " | " parts the lines. */
function booted(name: string, script: string) {
  const drive = driveFor(readFileSync(imagePath(name)), name, { unit: 0, warn });
  const lines = parseScript(script.replaceAll(" | ", "\n"), "the script");
  const system = new BootedSystem([drive], { script: lines, limit: 300_000_000 });
  let text = "";
  system.watchConsole((bytes) => (text += String.fromCharCode(...bytes)));
  const runUntil = (wanted?: string) => {
    while (!(wanted && text.includes(wanted)) && system.run(0.1) !== "ended");
    return text;
  };
  return { system, runUntil };
}

test.each(["rl01", "rl02"] as const)("RT-11 initialises an empty file as an %s", (choice) => {
  const { system, runUntil } = booted(
    "rk1.dsk",
    "expect .D 56=0 | expect . | send INIT/NOQUERY DL0: | expect . | send DIR DL0: | expect Free blocks",
  );
  system.mount(0, driveFor(new Uint8Array(), "new", { unit: 0, first: RL01, choice, warn }));
  // All but the last track, less what RT-11 keeps for itself.
  expect(runUntil()).toMatch(choice === "rl01" ? /10\d{3} Free blocks/ : /20\d{3} Free blocks/);
});

test("2.9BSD reads a second tar file from the same drive, and takes Ctrl-D from a script", () => {
  const cwd = scratchFolder();
  const { system, runUntil } = booted(
    "rl0.dsk",
    `expect 40Boot | expect : | send rl(0,0)rlunix | expect Erase= | expect #
    send tar xf /dev/rl1; cat note | expect first | send tar xf /dev/rl1; cat note | expect second
    send wc | send one two | press ^D | expect 8`,
  );
  for (const word of ["first", "second"]) {
    writeFileSync(join(cwd, "note"), word);
    const tar = execFileSync("tar", ["--format=v7", "-cf", "-", "note"], { cwd });
    system.mount(1, driveFor(tar, "a.tar", { unit: 1, first: RL02, warn }));
    expect(runUntil(word)).toContain(word);
  }
  expect(runUntil()).toMatch(/1 +2 +8/);
});
