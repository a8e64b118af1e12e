// Short programs, one after another: 2.9BSD boots, and compiles 2,000 lines of C three times.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { raceUnderBsd, reportSpeed } from "./bsd.ts";
import { cProgram } from "./c-program.ts";
import { reportAtMost } from "./measure.ts";

const job = {
  prepare: (folder: string) => writeFileSync(join(folder, "steps.c"), cProgram()),
  script: "for i in 1 2 3; do cc -O steps.c; done; ./a.out",
  result: "33333",
};
const runs = await raceUnderBsd(job, ["ours", "simh", "interpreter"]);
if (runs) {
  const [ours, simh, interpreter] = runs;
  reportSpeed("compiling", ours, "SIMH", simh, 1.5);
  reportSpeed("compiling", ours, "the interpreter", interpreter, 1);
  reportAtMost("its peak memory in MB", ours.megabytes, 150);
}
