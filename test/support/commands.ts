import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { packagePath } from "../../emulator/ui/host/files.ts";

/** Node's arguments to start a command: the build, or with FROM_SOURCE=1 the source as it stands. */
export function nodeArguments(command: "qdem" | "terak") {
  const main = `${command === "qdem" ? "qdem" : "emulator"}/ui/cli/main`;
  return process.env.FROM_SOURCE
    ? ["--import", packagePath("node_modules/tsx/dist/loader.mjs"), packagePath(`${main}.ts`)]
    : [packagePath(`dist/bin/${command}.js`)];
}

const runner =
  (command: "qdem" | "terak") =>
  (args: string[], options: { cwd?: string; input?: string; env?: NodeJS.ProcessEnv } = {}) =>
    spawnSync(process.execPath, [...nodeArguments(command), ...args], {
      encoding: "utf8",
      maxBuffer: 1 << 28,
      ...options,
    });

export const qdem = runner("qdem");
export const terak = runner("terak");

/** A user's mistake: a failing exit and one line that names the cause. */
export function expectMistake(result: ReturnType<typeof qdem>, cause: RegExp) {
  expect(result.stderr).toMatch(cause);
  expect(result.stderr.trimEnd().split("\n")).toHaveLength(1);
  expect(result.status).toBeGreaterThan(0);
}

/** An empty folder that lasts for the running test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "terak-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
