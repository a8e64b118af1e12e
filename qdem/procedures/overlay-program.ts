// overlay.out: one coverage over the hill shading, as its job file describes it.
import { open } from "../../emulator/guest/index.ts";
import { COVERAGE_FILE } from "./conventions.ts";
import { readJob } from "./job.ts";
import { useRuns } from "./runs.ts";
import { tintRuns } from "./tint.ts";
import { checked } from "./words.ts";

export function main(): void {
  readJob();
  useRuns(checked(open(COVERAGE_FILE, 0)));
  tintRuns();
}
