// Commands on a make-believe terminal, which sees every byte and answers as the test says.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { ConsoleScreen } from "../../emulator/pictures/console-screen.ts";
import { bootDisk } from "../emulator/systems/boot/boot-disks.ts";
import { aOut } from "../emulator/systems/venix/guests.ts";
import { nodeArguments, scratchFolder } from "../support/commands.ts";

const ESC = "\x1b";
const SIXEL_XTERM = `${ESC}[?1;0;256S${ESC}[?63;4c`;

/** Runs a line of the shell under script(1). `reply` answers the first question, after `delay` ms. */
async function onTerminal(line: string, { reply = `${ESC}[?6c`, delay = 0, files = {} } = {}) {
  const cwd = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(cwd, name), bytes);
  const terak = `terak() { '${[process.execPath, ...nodeArguments("terak")].join("' '")}' "$@"; }`;
  const env = { PATH: process.env.PATH, TERM: "xterm", SHELL: "/bin/sh" };
  const commands = `${terak}; stty cols 180 rows 50; ${line}`;
  const child = spawn("script", ["-qec", commands, "/dev/null"], { cwd, env });
  onTestFinished(() => void child.kill());
  let output = "";
  child.stdin.on("error", () => {});
  child.stdout.setEncoding("utf8").on("data", (chunk) => {
    const questions = (text: string) => text.split(`${ESC}[c`).length;
    if (questions(output + chunk) > questions(output))
      setTimeout(() => child.stdin.write(reply), output.includes(`${ESC}[c`) ? 0 : delay);
    output += chunk;
  });
  const [status] = await once(child, "close");
  return { output, status };
}

const sixelSize = (output: string) => /q"1;1;(\d+);(\d+)/.exec(output)!.slice(1).map(Number);

it.each([
  [1000, 1000, ""],
  [1000, 1000, "--graphics sixel"],
  [2000, 300, ""],
])("reduces a sheet of sixels to a limit of %i x %i %s", async (width, height, option) => {
  const line = `terak draw claims --sheet ${option}`;
  const [whole, limited] = [
    await onTerminal(line, { reply: SIXEL_XTERM }),
    await onTerminal(line, { reply: `${ESC}[?2;0;${width};${height}S${SIXEL_XTERM}` }),
  ];
  expect(limited.output).toContain(`${ESC}[?2;1;0S`);
  const [[wholeWidth, wholeHeight], [across, down]] = [whole, limited].map(({ output }) =>
    sixelSize(output),
  );
  expect(wholeWidth).toBeGreaterThan(1000);
  expect(Math.max(across / width, down / height)).toBeLessThanOrEqual(1);
  expect(Math.max(across / width, down / height)).toBeGreaterThan(0.99);
  expect(across / down).toBeCloseTo(wholeWidth / wholeHeight, 1);
});

it("erases the kitty query from a terminal that prints it, and nothing before it", async () => {
  const { output } = await onTerminal("printf kept; terak draw claims");
  const screen = await ConsoleScreen.open();
  const queries = output.slice(0, output.indexOf(`${ESC}[c`));
  expect(queries).toContain(`${ESC}_G`);
  screen.write(queries.replace(`${ESC}_`, ""));
  expect([screen.lines().join(""), screen.caret.column]).toEqual(["kept", 4]);
});

const DRAWS = "mov #4, @#175002; clr @#175002; clr @#175002; mov #77, @#175002; mov #77, @#175002";
const A_TENTH_OF_A_SECOND = "mov #100000, r1; again: sob r1, again";

it.each([
  ["a picture", "terak draw claims"],
  ["the panes", "terak boot a.dsk --pace 1985 --png a.png"],
])("swallows an answer that comes late for %s", async (_, command) => {
  const files = { "a.dsk": bootDisk("rk", `${DRAWS}; ${A_TENTH_OF_A_SECOND}; halt`) };
  const { output } = await onTerminal(`${command}; sleep 1.5`, { delay: 1200, files });
  expect(output).toContain(`${ESC}[c`);
  expect(output).not.toContain("[?6c");
});

const LINES = "text: .word 40501, 41012, 5102, 41503, 0";

it.each([
  ["at the keys", "terak boot a.dsk"],
  ["from a pipe", "terak boot a.dsk < /dev/null"],
  ["by a script", "echo expect CCC | terak boot a.dsk --script -"],
  ["by a program in RAW mode", "terak run a.out"],
])("passes a bare line feed through %s, and then puts the terminal right", async (_, command) => {
  const files = {
    "a.dsk": bootDisk("rk", `mov #text, r2; jsr pc, print; halt; ${LINES}`),
    "a.out": aOut(`clr r0; trap 37; .word raw; mov #1, r0; trap 4; .word text, 10; trap 1
      raw: .word 0, 0, 40; ${LINES}`),
  };
  const { output } = await onTerminal(`stty -g; ${command}; echo; stty -g`, { files });
  expect(output).toContain("AA\nBB\nCC");
  const lines = output.trim().split("\r\n");
  expect(lines.at(-1)).toBe(lines[0]);
});

it("paints the panes in kitty's graphics, and deletes them on leaving", async () => {
  const files = { "a.txt": "box 0 0 99 99\nwait 1" };
  const reply = `${ESC}_Gi=31;OK${ESC}\\${ESC}[6;16;8t${ESC}[?62c`;
  const { output } = await onTerminal("terak draw a.txt -o a.png", { reply, files });
  const numbersIn = (command: RegExp) =>
    new Set(Array.from(output.matchAll(command), ([, id]) => id));
  expect(numbersIn(/a=T[^;]*,i=(\d+)/g).size).toBe(25);
  expect(numbersIn(/a=d,d=I,i=(\d+)/g)).toEqual(numbersIn(/a=T[^;]*,i=(\d+)/g));
});
