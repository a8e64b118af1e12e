import { spawnSync } from "node:child_process";
import { linkSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { packagePath, protectingInputs, readHostFile } from "../../../../emulator/ui/host/files.ts";
import { writePieces, writeWhole } from "../../../../emulator/ui/host/files.ts";
import { scratchFolder } from "../../../support/commands.ts";

/** A process that is sent the signal between the two halves of a write that never yields. */
function interrupted(write: string, signal: string) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "out"), "old");
  const script = `
    import { ${write} } from "${pathToFileURL(packagePath("dist/emulator/ui/host/files.js")).href}";
    function* halves() { yield "first "; process.kill(process.pid, "${signal}"); yield "second"; }
    await ${write}("out", halves());`;
  const result = spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd });
  return [result.signal, readdirSync(cwd), readFileSync(join(cwd, "out"), "utf8")];
}

test.each(["SIGINT", "SIGTERM"])("%s in the middle of a write leaves no part file", (signal) => {
  expect(interrupted("writePieces", signal)).toEqual([signal, ["out"], "old"]);
  expect(interrupted("writeWhole", signal)).toEqual([signal, ["out"], "first second"]);
});

test("a write that fails half way leaves the old file", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "out"), "old");
  function* failing() {
    yield "new";
    throw new Error("no more");
  }
  await expect(writePieces(join(folder, "out"), failing())).rejects.toThrow("no more");
  expect([readdirSync(folder), readFileSync(join(folder, "out"), "utf8")]).toEqual([
    ["out"],
    "old",
  ]);
});

test("a command cannot write over what it has read, under any name", async () => {
  const folder = scratchFolder();
  const [input, soft, hard] = ["in", "soft", "hard"].map((name) => join(folder, name));
  writeFileSync(input, "old");
  symlinkSync(input, soft);
  linkSync(input, hard);
  await protectingInputs(async () => {
    readHostFile(input);
    for (const path of [input, soft, hard]) {
      expect(() => writeWhole(path, "new")).toThrow(/is an input/);
      await expect(writePieces(path, ["new"])).rejects.toThrow(/is an input/);
    }
  });
  expect(readFileSync(input, "utf8")).toBe("old");
});
