// A real kernel, which traps and remaps all the time: 2.9BSD boots, and shades Mount St Helens by
// cell with QDEM's own map.out. We and SIMH are given the same disks and the same keys.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, copyFileSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { sharedPath } from "../support/shared.ts";
import { QDEM, TERAK, measureProcess, medianRun, reportAtLeast, timeRatio } from "./measure.ts";

const SCRIPT = [
  ["expect", "40Boot"],
  ["expect", ":"],
  ["send", "rl(0,0)rlunix"],
  ["expect", "Erase="],
  ["expect", "#"],
  ["send", "tar xf /dev/rl1;sh go"],
  ["expect", "status "],
  ["expect", "#"],
];
const SIMH_SET_UP = `set cpu 11/23\nset cpu 256k\nset xq disabled\nset rl0 rl02\nset rl1 rl02
attach rl0 system.dsk\nattach rl1 job.tar\nboot rl0\n`;

/** The guest's second disk has the job, and the result that our own Venix makes of it. */
function prepare(folder: string) {
  const map = ["map", "shade", sharedPath("data/usgs/SainteHelens.dem"), "--io", "cell"];
  measureProcess([...QDEM, ...map, "--save-job", "job", "-o", "map.2dre"], folder);
  const job = join(folder, "job");
  measureProcess([...TERAK, "run", "map.out"], job);
  copyFileSync(join(job, "result"), join(job, "expected"));
  chmodSync(join(job, "map.out"), 0o755);
  writeFileSync(join(job, "go"), "./map.out; cmp result expected; echo status $?\n");
  const files = ["go", "job", "map.out", "morton", "expected"];
  execFileSync("tar", ["--format=v7", "-cf", "../job.tar", ...files], { cwd: job });
  writeFileSync(join(folder, "keys.txt"), SCRIPT.map((line) => line.join(" ")).join("\n"));
  writeFileSync(join(folder, "unix.simh"), SIMH_SET_UP);
}

/** SIMH 3.8 has no `expect`, and reads keys only from a terminal, which script(1) gives it. */
async function runSimh(folder: string) {
  const start = performance.now();
  const simh = spawn("script", ["-qec", "pdp11 unix.simh", "/dev/null"], {
    cwd: folder,
    timeout: 600_000,
  });
  const lines = [...SCRIPT, ["send", "\x05"], ["expect", "sim>"], ["send", "quit"]];
  let [stdout, matched] = ["", 0];
  simh.stdout.setEncoding("latin1").on("data", (text) => {
    for (stdout += text; lines.length > 0; lines.shift()) {
      const [command, words] = lines[0];
      if (command === "send") simh.stdin.write(`${words}\r`);
      else if (stdout.includes(words, matched)) matched = stdout.indexOf(words, matched) + 1;
      else break;
    }
  });
  await once(simh, "close");
  return { seconds: (performance.now() - start) / 1000, stdout };
}

async function compare(image: string) {
  const folder = mkdtempSync(join(tmpdir(), "terak-"));
  prepare(folder);
  const boot = [...TERAK, "boot", "system.dsk", "job.tar", "--script", "keys.txt"];
  const rounds = [];
  for (let round = 0; round < 3; round++) {
    copyFileSync(image, join(folder, "system.dsk"));
    chmodSync(join(folder, "system.dsk"), 0o644);
    rounds.push({ ours: measureProcess(boot, folder), simh: await runSimh(folder) });
  }
  rmSync(folder, { recursive: true });

  for (const { stdout } of rounds.flatMap(({ ours, simh }) => [ours, simh])) {
    if (!stdout.includes("status 0")) throw new Error(`2.9BSD made another map:\n${stdout}`);
  }
  const ours = medianRun(rounds.map((round) => round.ours));
  const simh = medianRun(rounds.map((round) => round.simh));
  const times = `${ours.seconds.toFixed(1)} s against ${simh.seconds.toFixed(1)} s`;
  reportAtLeast(
    "2.9BSD running map.out, as a multiple of SIMH's speed",
    timeRatio(simh, ours),
    1.5,
    times,
  );
}

const images = process.env.TERAK_IMAGES;
if (!images) console.log("skip 2.9BSD: TERAK_IMAGES does not name a folder that holds rl0.dsk");
else if (existsSync(join(images, "rl0.dsk"))) await compare(resolve(images, "rl0.dsk"));
else throw new Error(`TERAK_IMAGES is ${images}, which holds no rl0.dsk`);
