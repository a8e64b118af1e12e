// The paper's second overlay procedure: a coverage's leaves ORed into the upper three planes.
import { beginDrawing, endDrawing, setColour } from "../../emulator/guest/index.ts";
import type { Int, Long } from "../../emulator/guest/index.ts";
import { countWork, HUES, job, reportProgress } from "./job.ts";
import { columnOf, keysInLevel, leafLevel, rowOf } from "./morton.ts";
import { nextRun, NOT_CHOSEN, runChoice, runFirst, runLast } from "./runs.ts";
import { drawSquare, touchesView } from "./view.ts";

/** Draws the runs in use, in the job's hues. */
export function tintRuns(): void {
  beginDrawing();
  while (nextRun()) {
    if (runChoice !== NOT_CHOSEN) drawRun(job[job[HUES] + runChoice]);
    countWork();
    reportProgress();
  }
  endDrawing();
}

/** Hues are 1 to 7. There is no negative zero: hue 0 would be index 0, which erases the shading. */
function drawRun(hue: Int): void {
  setColour(-8 * hue);
  for (let key: Long = runFirst; key <= runLast;) {
    const level: Int = leafLevel(key, runLast);
    const x: Int = columnOf(key);
    const y: Int = rowOf(key);
    if (touchesView(x, y, 1 << level)) drawSquare(x, y, 1 << level);
    key += keysInLevel(level);
  }
}
