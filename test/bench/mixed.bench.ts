// Many programs at once, with swapping: 2.9BSD boots, and runs three shell loops side by side.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { raceUnderBsd, reportSpeed } from "./bsd.ts";
import { cProgram } from "./c-program.ts";
import { inSeconds, timeRatio } from "./measure.ts";

const job = {
  prepare: (folder: string) => writeFileSync(join(folder, "steps.c"), cProgram()),
  script: `for i in 1 2; do sort steps.c | grep key | wc; od /bin/sh | sort | tail -1; done >a &
    for i in 1 2; do nm /lib/libc.a | sort | wc; pr steps.c | fgrep a | wc; ls -l /bin | wc; done >b &
    for i in 1 2; do echo g/e/s//E/g | ed - steps.c; file /bin/* | wc; du / | wc; done >c &
    wait; echo result \`cat a b c | wc -l\``,
  result: "14",
};
const runs = await raceUnderBsd(job, ["ours", "simh", "interpreter"]);
if (runs) {
  const [ours, simh, interpreter] = runs;
  reportSpeed("under a mixed load", ours, "the interpreter", interpreter, 1);
  const speed = `${timeRatio(simh, ours).toFixed(2)} times SIMH's speed (${inSeconds(ours, simh)})`;
  console.log(`     that is ${speed}, in ${ours.megabytes.toFixed(0)} MB`);
}
