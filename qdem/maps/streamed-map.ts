// A map of a large grid for a file, made on the host as the rows of heights pass by.
import { coverageRows } from "../data/coverage-grid.ts";
import { rowsOf } from "../data/dem.ts";
import type { Frame } from "../data/frame.ts";
import type { Needs } from "../data/load-dem.ts";
import type { Rows } from "../data/rows.ts";
import { fitToScreen } from "../data/screen-scale.ts";
import { TILE_SIDE } from "../data/tiles.ts";
import type { Observer } from "../../emulator/common/observer.ts";
import { NOTHING } from "../procedures/conventions.ts";
import { isPeriodSize, layoutOf } from "./layout.ts";
import { sampledRows } from "./notes.ts";
import type { Procedure } from "./procedure.ts";
import type { Query, Window } from "./query.ts";
import { RowClassifier } from "./row-classifier.ts";

/** A query that names the CPU, or a way of reading the Morton file, gets the procedure itself. */
export function isStreamed(query: Pick<Query, "output" | "engine" | "io">, frame: Frame): boolean {
  const { output, engine, io } = query;
  return output === "coverage" && engine !== "cpu" && io === undefined && !isPeriodSize(frame);
}

/** What a map needs of its DEM; undefined if that is the whole Morton file. */
export function needsOf(
  query: Pick<Query, "output" | "engine" | "io" | "zoom" | "pan">,
  frame: Frame,
): Needs | undefined {
  if (isStreamed(query, frame)) return { rows: sampledRows(frame), streams: true };
  if (query.output === "coverage" || isPeriodSize(frame)) return undefined;
  const { cells, reduction } = layoutOf({ frame, screen: fitToScreen(frame) }, query);
  const rows = sampledRows(frame);
  // Each row that is shown, and its neighbour to the south.
  for (let y = cells.y; y < cells.y + cells.height; y += reduction) rows.push(y, y + 1);
  if (query.io === "block") {
    // A block holds TILE_SIDE rows.
    for (const top of new Set(rows.map((y) => y - (y % TILE_SIDE)))) {
      for (let y = 0; y < TILE_SIDE; y++) rows.push(top + y);
    }
  }
  return { rows, streams: false };
}

/** Does what the map procedure would. `tally` counts each class as its rows are taken. */
export function streamMap(
  { dem, analysis, within }: Query,
  { job, task }: Procedure,
  observer: Observer,
): { rows: Rows; tally: Int32Array } {
  const { width, height } = dem.header.frame;
  const classifier = new RowClassifier(analysis.display, job);
  const { tally } = classifier;
  const applyWindow = within && windowOf(within, tally);

  function* rows(): Rows {
    const heights = rowsOf(dem);
    const row = new Int16Array(width);
    const classes = new Int16Array(width);
    let below = heights.next().value;
    for (let y = 1; below; y++) {
      row.set(below);
      below = heights.next().value;
      classifier.classify(row, below, classes);
      applyWindow?.(classes);
      observer.progress?.(task, y / height);
      yield classes;
    }
  }
  return { rows: rows(), tally };
}

/** Gives a function that, row after row, takes each cell outside the window off the map and the tally. */
function windowOf(within: Window, tally: Int32Array): (classes: Int16Array) => void {
  const isChosen = new Uint8Array(2 * -NOTHING);
  for (const value of within.classes) isChosen[value - NOTHING] = 1;
  const rows = coverageRows(within.coverage);
  return (classes) => {
    const cover = rows.next().value;
    for (let x = 0; cover && x < cover.length; x++) {
      if (isChosen[cover[x] - NOTHING] === 1 || classes[x] === NOTHING) continue;
      tally[classes[x]]--;
      classes[x] = NOTHING;
    }
  };
}
