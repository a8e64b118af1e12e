import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../../emulator/ui/host/files.ts";

export const QDEM = [process.execPath, packagePath("dist/bin/qdem.js")];
export const TERAK = [process.execPath, packagePath("dist/bin/terak.js")];

/** A new folder, which is removed when the benchmarks end. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "terak-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** One whole process, under GNU time for its peak memory. */
export function measureProcess(command: string[], cwd?: string) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync("/usr/bin/time", ["-f", "%M", ...command], {
    cwd,
    // Node would read this certificate file at each start, which can take 90 ms.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  return { seconds, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024, stdout };
}

function median<Item>(items: Item[], sizeOf: (item: Item) => number) {
  return [...items].sort((a, b) => sizeOf(a) - sizeOf(b))[items.length >> 1];
}

/** The median run, with the seconds of every round. */
export function medianRun<Run extends { seconds: number }>(runs: Run[]) {
  return { ...median(runs, (run) => run.seconds), rounds: runs.map((run) => run.seconds) };
}

/** The median of each round's ratio. Two medians may come from a quick spell and a slow one. */
export function timeRatio(run: { rounds: number[] }, peer: { rounds: number[] }) {
  const ratios = run.rounds.map((seconds, round) => seconds / peer.rounds[round]);
  return median(ratios, Number);
}

/** Runs the contestants in turn, round after round, and gives each one's median run. */
export function sideBySide<Run extends { seconds: number }>(
  contestants: (() => Run)[],
  rounds = 5,
) {
  const runs = Array.from({ length: rounds }, () => contestants.map((run) => run()));
  return contestants.map((_, index) => medianRun(runs.map((round) => round[index])));
}

export const inSeconds = (...runs: { seconds: number }[]) =>
  `${runs.map(({ seconds }) => seconds.toFixed(2)).join(" against ")} s`;

/** Prints a figure against its target; a miss fails the run. */
const reportOf =
  (bound: "at most" | "at least") =>
  (what: string, value: number, target: number, detail = "") => {
    const met = bound === "at most" ? value <= target : value >= target;
    const figure = `${Number(value.toPrecision(3))} (${bound} ${target})`;
    console.log(`${met ? "ok  " : "MISS"} ${what}: ${figure}  ${detail}`.trimEnd());
    if (!met) process.exitCode = 1;
  };

export const reportAtMost = reportOf("at most");
export const reportAtLeast = reportOf("at least");
