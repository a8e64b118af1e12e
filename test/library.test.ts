import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../emulator/ui/host/files.ts";
import { scratchFolder } from "./support/commands.ts";

const MANUAL = readFileSync(packagePath("docs/library.md"), "utf8");
const EXAMPLES = Array.from(MANUAL.matchAll(/```js\n([^]*?)```/g), ([, source]) => source);

test.each(EXAMPLES)("example %$ of the manual runs against the built package", (input) => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(packagePath("."), join(cwd, "node_modules/terak-qdem"), "junction");
  const run = spawnSync(process.execPath, ["--input-type=module"], {
    cwd,
    input,
    encoding: "utf8",
  });
  expect([run.stderr, run.status]).toEqual(["", 0]);
});

test.each([
  ["emulator", "../emulator/ui/index.ts"],
  ["qdem", "../qdem/ui/index.ts"],
])("the manual names all that terak-qdem/%s exports", async (_, entry) => {
  const exported = Object.keys(await import(/* @vite-ignore */ entry));
  expect(exported.filter((word) => !MANUAL.includes(`\`${word}`))).toEqual([]);
});
