// The host's quick way through a large grid: row by row, with no Morton order and no runs.
// Every class comes from the procedures' own classifiers, and is remembered in a table.
import { bandClass, beginClassifying, surfaceClass } from "../procedures/classify.ts";
import { NOTHING } from "../procedures/conventions.ts";
import { job } from "../procedures/job.ts";
import type { JobFile } from "./job-file.ts";
import type { Display } from "./query.ts";

/** A class of the surface depends only on the rises to the east and south. These are remembered. */
const LARGEST_RISE = 1000;
const RISES = 2 * LARGEST_RISE + 1;
const WORDS = 65_536;

export class RowClassifier {
  readonly #job: Int16Array;
  readonly #isBand: boolean;
  /** Each class plus one, by height for a band map and otherwise by rises. 0 is not yet known. */
  readonly #table: Int16Array;

  constructor(display: Display, file: JobFile) {
    this.#job = file.words;
    this.#isBand = display === "band";
    this.#table = new Int16Array(this.#isBand ? WORDS : RISES * RISES);
  }

  /** `below` is the next row to the south, if there is one. */
  classify(row: Int16Array, below: Int16Array | undefined, classes: Int16Array): void {
    // The classifiers hold one job at a time, and another may have run since the last row.
    if (this.#job.some((word, place) => word !== job[place])) this.#load();
    if (this.#isBand) classifyHeights(row, this.#table, classes);
    else if (below) classifySurface(row, below, this.#table, classes);
    else classes.fill(NOTHING);
  }

  #load(): void {
    job.set(this.#job);
    beginClassifying();
  }
}

function classifyHeights(row: Int16Array, table: Int16Array, classes: Int16Array): void {
  for (let x = 0; x < row.length; x++) {
    const slot = row[x] - NOTHING;
    if (table[slot] === 0) table[slot] = bandClass(row[x]) + 1;
    classes[x] = table[slot] - 1;
  }
}

function classifySurface(
  row: Int16Array,
  below: Int16Array,
  table: Int16Array,
  classes: Int16Array,
): void {
  const last = row.length - 1;
  for (let x = 0; x < last; x++) {
    const here = row[x];
    const east = row[x + 1];
    const south = below[x];
    const across = east - here + LARGEST_RISE;
    const down = south - here + LARGEST_RISE;
    if (here === NOTHING || east === NOTHING || south === NOTHING) {
      classes[x] = NOTHING;
    } else if (across < 0 || across >= RISES || down < 0 || down >= RISES) {
      classes[x] = surfaceClass(here, east, south);
    } else {
      const slot = down * RISES + across;
      let known = table[slot];
      if (known === 0) known = table[slot] = surfaceClass(here, east, south) + 1;
      classes[x] = known - 1;
    }
  }
  classes[last] = NOTHING;
}
