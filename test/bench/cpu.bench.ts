// The processor against SIMH on the same 300 million instructions, whole process.
import { readFileSync } from "node:fs";
import { sharedPath } from "../support/shared.ts";
import { TERAK, measureProcess, reportAtLeast, sideBySide, timeRatio } from "./measure.ts";

const INSTRUCTIONS = 299_864_909;
const expected = readFileSync(sharedPath("cpu/bench.expected"), "utf8");

const contestant = (command: string[]) => () => {
  const run = measureProcess(command);
  if (!run.stdout.includes(expected)) throw new Error(`${command.join(" ")} printed ${run.stdout}`);
  return run;
};

const [ours, simh] = sideBySide(
  [
    contestant([...TERAK, "run", sharedPath("cpu/bench.out")]),
    contestant(["pdp11", sharedPath("cpu/bench.simh")]),
  ],
  3,
);
const rate = ({ seconds }: { seconds: number }) => (INSTRUCTIONS / seconds / 1e6).toFixed(1);
reportAtLeast(
  "terak run bench.out, as a multiple of SIMH's speed",
  timeRatio(simh, ours),
  4,
  `${rate(ours)} against ${rate(simh)} million instructions a second`,
);
