// DEC's diagnostics for the F-11 chip set. Some print END PASS even after an error, so nothing else
// may be printed. The third pass is the one with the T bit.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bootstrap } from "../../emulator/systems/boot/bootstrap.ts";
import { parseScript, ScriptPlayer } from "../../emulator/systems/boot/script.ts";
import { Drive, RL01 } from "../../emulator/hardware/devices/drive.ts";
import { Terak } from "../../emulator/hardware/terak.ts";
import { terak as command } from "../support/commands.ts";
import { imagePath } from "./images.ts";

const CLEAN_PASS = /^END PASS # +\d+(\s+;TOTAL ERRORS SINCE LAST START AT 200 +0)?$/;

describe.each([
  ["JKDBD0", "CJKDBD0 DCF11-AA CPU DIAGNOSTIC"],
  ["JKDAD1", "CJKDAD0 KTF11-AA MMU DIAG."],
  ["JKDCB0", "CJKDCB, KEF11-A FP DIAGNOSTIC PART 1"],
  ["JKDDB0", "CJKDDB KEF11-A DIAGNOSTIC PART 2"],
])("%s makes four passes with no error", (name, title) => {
  // The fifth END PASS shows that the fourth's line is whole.
  const script = `expect CR=Y)
    send N
    expect YY):
    send 11-MAR-85
    expect FOR HELP.
    send R ${name}
    ${"expect END PASS\n".repeat(5)}`;

  function expectFourPasses(printed: string) {
    const lines = printed.replaceAll("\0", "").replaceAll("\x7f", "").split("\n");
    const said = lines.map((line) => line.trim()).filter((line) => line !== "");
    expect(said.slice(said.indexOf(`${name}.BIC`) + 1)).toEqual([
      title,
      ...Array(4).fill(expect.stringMatching(CLEAN_PASS)),
      "END PASS",
    ]);
  }

  test("under terak boot", () => {
    const result = command(["boot", imagePath("rl3.dsk"), "--script", "-"], { input: script });
    expect(result).toMatchObject({ status: 0, stderr: "" });
    expectFourPasses(result.stdout);
  });

  test("with all code translated at first sight", () => {
    const terak = new Terak();
    let printed = "";
    terak.consolePort.onOutput = (byte) => (printed += String.fromCharCode(byte & 0x7f));
    terak.cpu.translator.threshold = 0;
    bootstrap(terak, [new Drive(RL01, readFileSync(imagePath("rl3.dsk")))]);
    const player = new ScriptPlayer(terak, parseScript(script, name));
    while (!player.hasEnded && terak.seconds < 200 && terak.cpu.run(1_000_000) !== "halted");
    expectFourPasses(printed);
    expect(terak.cpu.translator.regions).toBeGreaterThan(200);
  });
});
