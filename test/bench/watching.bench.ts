// What the live panes cost: qdem.out shades the sample on a terminal, with them and with --plain.
// The figure is processor time, so the terminal's own speed plays no part.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { QDEM, medianRun, reportAtMost, timeRatio } from "./measure.ts";

const REPLIES = { "half blocks": "\x1b[?6c", sixels: "\x1b[6;16;8t\x1b[?63;4c" };
const ANSWERS = "shade\r\r\r\r\r\rquit\r";

/** script(1) gives it a terminal, whose part we play. */
async function shade(reply: string, options: string) {
  const qdem = QDEM.map((word) => `'${word}'`).join(" ");
  const line = `stty cols 170 rows 50; /usr/bin/time -f 'used %U %S' ${qdem} 1985 ${options}`;
  const env = { PATH: process.env.PATH, TERM: "xterm", COLORTERM: "truecolor", SHELL: "/bin/sh" };
  const child = spawn("script", ["-qec", line, "/dev/null"], { env, timeout: 600_000 });
  let output = "";
  child.stdout.setEncoding("latin1").on("data", (text) => {
    if (text.includes("\x1b[c")) child.stdin.write(reply);
    if (!output.includes("]: ") && (output + text).includes("]: ")) child.stdin.write(ANSWERS);
    output += text;
  });
  const [status] = await once(child, "close");
  const [, user, system] = /used ([\d.]+) ([\d.]+)/.exec(output) ?? [];
  const wasWatched = output.includes("8510/b console");
  if (status !== 0 || wasWatched !== (options === "")) throw new Error(output.slice(-500));
  return { seconds: Number(user) + Number(system) };
}

for (const [name, reply] of Object.entries(REPLIES)) {
  const rounds = [];
  for (let round = 0; round < 5; round++) {
    rounds.push([await shade(reply, ""), await shade(reply, "--plain")]);
  }
  const [watched, plain] = [0, 1].map((i) => medianRun(rounds.map((round) => round[i])));
  const times = `${watched.seconds.toFixed(2)} s against ${plain.seconds.toFixed(2)} s`;
  reportAtMost(`a shading watched in ${name}, to --plain`, timeRatio(watched, plain), 1.2, times);
}
