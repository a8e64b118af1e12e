// Under a limit on address space, a command works or says in one line that memory ran out.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectMistake, nodeArguments, scratchFolder } from "../../support/commands.ts";
import { gdal } from "./gdal.ts";

test.each([
  ["WebAssembly for Zstandard", "-outsize 24 18 -co COMPRESS=ZSTD", 8_000_000],
  ["a gigabyte of heights", "-outsize 16000 16000 -co TILED=YES -co SPARSE_OK=YES", 1_700_000],
])("there is no room for %s", (_, options, kilobytes) => {
  const cwd = scratchFolder();
  gdal(`gdal_create -ot Float32 ${options}`, join(cwd, "a.tif"));
  const command = [process.execPath, ...nodeArguments("qdem"), "import", "a.tif"];
  const limited = ["-c", `ulimit -v ${kilobytes} && exec "$@"`, "sh", ...command];
  expectMistake(spawnSync("sh", limited, { cwd, encoding: "utf8" }), /^qdem: memory ran out/);
  expect(readdirSync(cwd)).toEqual(["a.tif"]);
});
