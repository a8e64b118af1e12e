// DEC's diagnostics. Some print END PASS even after an error, so nothing else may be printed. In
// those for the F-11 chip set, the third pass is the one with the T bit.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bootstrap } from "../../emulator/systems/boot/bootstrap.ts";
import { parseScript, ScriptPlayer } from "../../emulator/systems/boot/script.ts";
import { Drive, RL01 } from "../../emulator/hardware/devices/drive.ts";
import { Terak } from "../../emulator/hardware/terak.ts";
import { terak as command } from "../support/commands.ts";
import { imagePath } from "./images.ts";

const END_PASS = /^END PASS # +\d+(\s+;TOTAL ERRORS SINCE LAST START AT 200 +0)?$/;
const MEMORY_MAP = [
  "KT11 (MEMORY MANAGEMENT) AVAILABLE",
  "MEMORY MAP:",
  "FROM   000000 TO   757777",
  "NO PARITY REGISTERS FOUND",
];
const RELOCATED = /^PROGRAM RELOCATED TO [0-7]+$/;

/** Each has the lines that it begins with, and those of one pass. */
const DIAGNOSTICS = [
  { name: "JKDBD0", head: ["CJKDBD0 DCF11-AA CPU DIAGNOSTIC"] },
  { name: "JKDAD1", head: ["CJKDAD0 KTF11-AA MMU DIAG."] },
  { name: "JKDCB0", head: ["CJKDCB, KEF11-A FP DIAGNOSTIC PART 1"] },
  { name: "JKDDB0", head: ["CJKDDB KEF11-A DIAGNOSTIC PART 2"] },
  {
    name: "JFPBA0",
    head: ["CJFPBA -- FPF11 DIAGNOSTIC, PART 2"],
    pass: [/^END PASS # +\d+ +TOTAL ERRORS SINCE LAST REPORT +0$/],
  },
  {
    name: "ZKWAG0",
    head: ["CZKWA-G LINE FREQUENCY CLOCK TEST", "@"],
    // The marks after a pass's number are printed by the next pass, so the last has none.
    pass: [/^END PASS # +\d+@*$/],
  },
  {
    name: "VKAHA1",
    head: ["DVKAH-A", "MEMORY= 017776"],
    pass: [/^PASS=\d+ ERROR=000000 RXERROR=000000 TIME=\d+$/],
  },
  // A pass over all memory takes minutes of 1985.
  {
    name: "VMSAA0",
    head: ["CVMSAA", ...MEMORY_MAP],
    pass: [RELOCATED, RELOCATED, END_PASS],
    isSlow: true,
  },
  {
    name: "ZQMCG4",
    head: ["CZQMCG4", ...MEMORY_MAP],
    pass: [RELOCATED, RELOCATED, END_PASS],
    isSlow: true,
  },
];

describe.each(DIAGNOSTICS)("$name passes with no error", (diagnostic) => {
  const { name, head, pass = [END_PASS] } = diagnostic;
  const passes = diagnostic.isSlow ? 1 : 4;
  // The last line gives the last pass the time to print its own.
  const script = `expect CR=Y)
    send N
    expect YY):
    send 11-MAR-85
    expect FOR HELP.
    send R ${name}
    ${"expect PASS\n".repeat(passes)}
    send`;

  function expectPasses(printed: string) {
    const lines = printed.replaceAll("\0", "").replaceAll("\x7f", "").split("\n");
    const said = lines.map((line) => line.trim()).filter((line) => line !== "");
    const wanted = [
      ...head,
      ...Array(passes)
        .fill(pass.map((line) => expect.stringMatching(line)))
        .flat(),
    ];
    expect(said.slice(said.indexOf(`${name}.BIC`) + 1).slice(0, wanted.length)).toEqual(wanted);
  }

  test("under terak boot", () => {
    const result = command(["boot", imagePath("rl3.dsk"), "--script", "-"], { input: script });
    expect(result).toMatchObject({ status: 0, stderr: "" });
    expectPasses(result.stdout);
  });

  if (diagnostic.isSlow) return;
  test("with all code translated at first sight", () => {
    const terak = new Terak();
    let printed = "";
    terak.consolePort.onOutput = (byte) => (printed += String.fromCharCode(byte & 0x7f));
    terak.cpu.translator.threshold = 0;
    bootstrap(terak, [new Drive(RL01, readFileSync(imagePath("rl3.dsk")))]);
    const player = new ScriptPlayer(terak, parseScript(script, name));
    while (!player.hasEnded && terak.seconds < 200 && terak.cpu.run(1_000_000) !== "halted");
    expectPasses(printed);
    expect(terak.cpu.translator.regions).toBeGreaterThan(100);
  });
});
