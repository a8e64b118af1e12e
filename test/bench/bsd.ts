// What the benchmarks under 2.9BSD share. Each contestant boots the same disk, is given the same
// keys, and runs a shell script from a tar file in the second drive.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { TERAK, inSeconds, measureProcess, medianRun, reportAtLeast } from "./measure.ts";
import { scratchFolder, timeRatio } from "./measure.ts";

const ROUNDS = 3;
const SCRIPT = [
  ["expect", "40Boot"],
  ["expect", ":"],
  ["send", "rl(0,0)rlunix"],
  ["expect", "Erase="],
  ["expect", "#"],
  ["send", "cd /tmp;tar xf /dev/rl1;sh go"],
  ["expect", "result "],
  ["expect", "#"],
];
const SIMH_SET_UP = `set cpu 11/23\nset cpu 256k\nset xq disabled\nset rl0 rl02\nset rl1 rl02
attach rl0 system.dsk\nattach rl1 job.tar\nboot rl0\n`;
const BOOT = ["boot", "system.dsk", "job.tar", "--script", "keys.txt"];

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
  return { seconds: (performance.now() - start) / 1000, megabytes: NaN, stdout };
}

const CONTESTANTS = {
  ours: (folder: string) => measureProcess([...TERAK, ...BOOT], folder),
  // Node then refuses the translator's first function.
  interpreter: (folder: string) =>
    measureProcess(
      [TERAK[0], "--disallow-code-generation-from-strings", TERAK[1], ...BOOT],
      folder,
    ),
  simh: runSimh,
};

function findImage() {
  const images = process.env.TERAK_IMAGES;
  if (!images) return undefined;
  if (existsSync(join(images, "rl0.dsk"))) return resolve(images, "rl0.dsk");
  throw new Error(`TERAK_IMAGES is ${images}, which holds no rl0.dsk`);
}

interface Job {
  /** Puts files in the folder that the guest is given. */
  prepare: (folder: string) => void;
  /** A shell script, whose last line prints "result" and this. */
  script: string;
  result: string;
}

/** Gives each contestant's median run, or nothing if the image is not at hand. */
export async function raceUnderBsd(job: Job, names: (keyof typeof CONTESTANTS)[]) {
  const image = findImage();
  if (!image) {
    console.log("skip 2.9BSD: TERAK_IMAGES does not name a folder that holds rl0.dsk");
    return undefined;
  }
  const folder = scratchFolder();
  const files = join(folder, "job");
  mkdirSync(files);
  job.prepare(files);
  writeFileSync(join(files, "go"), `${job.script}\n`);
  execFileSync("tar", ["--format=v7", "-cf", "../job.tar", ...readdirSync(files)], { cwd: files });
  writeFileSync(join(folder, "keys.txt"), SCRIPT.map((line) => line.join(" ")).join("\n"));
  writeFileSync(join(folder, "unix.simh"), SIMH_SET_UP);

  const runs = names.map((): ReturnType<typeof measureProcess>[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, name] of names.entries()) {
      copyFileSync(image, join(folder, "system.dsk"));
      chmodSync(join(folder, "system.dsk"), 0o644);
      const run = await CONTESTANTS[name](folder);
      if (!run.stdout.includes(`result ${job.result}\r`)) {
        throw new Error(`${name} did not print "result ${job.result}":\n${run.stdout}`);
      }
      runs[index].push(run);
    }
  }
  return runs.map((rounds) => medianRun(rounds));
}

type Run = { seconds: number; rounds: number[] };

export function reportSpeed(what: string, ours: Run, peerName: string, peer: Run, target: number) {
  const label = `2.9BSD ${what}, as a multiple of ${peerName}'s speed`;
  reportAtLeast(label, timeRatio(peer, ours), target, inSeconds(ours, peer));
}
