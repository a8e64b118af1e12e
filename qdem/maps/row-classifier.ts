// The host's quick way through a large grid: row by row, with no Morton order and no runs.
// Every class comes from the procedures' own classifiers, and is remembered in a table.
import { bandClass, beginClassifying, surfaceClass } from "../procedures/classify.ts";
import { MAX_CLASSES, NOTHING } from "../procedures/conventions.ts";
import { job } from "../procedures/job.ts";
import type { JobFile } from "./job-file.ts";
import type { Display } from "./query.ts";

/** A class of the surface depends only on the rises to the east and south: these many bits of each. */
const RISE_BITS = 11;
/** Where a rise of 0 lies in the table. */
const FLAT = 1 << (RISE_BITS - 1);
const WORDS = 65_536;

export class RowClassifier {
  /** How many cells have been given each class. */
  readonly tally = new Int32Array(MAX_CLASSES + 1);
  readonly #job: Int16Array;
  readonly #isBand: boolean;
  /** Each class plus one, by height for a band map and otherwise by rises. 0 is not yet known. */
  readonly #table: Int16Array;

  constructor(display: Display, file: JobFile) {
    this.#job = file.words;
    this.#isBand = display === "band";
    this.#table = new Int16Array(this.#isBand ? WORDS : 1 << (2 * RISE_BITS));
  }

  /** `below` is the next row to the south, if there is one. */
  classify(row: Int16Array, below: Int16Array | undefined, classes: Int16Array): void {
    // The classifiers hold one job at a time, and another may have run since the last row.
    if (this.#job.some((word, place) => word !== job[place])) {
      job.set(this.#job);
      beginClassifying();
    }
    if (this.#isBand) this.#classifyHeights(row, classes);
    else if (below) this.#classifySurface(row, below, classes);
    else classes.fill(NOTHING);
  }

  #classifyHeights(row: Int16Array, classes: Int16Array): void {
    const table = this.#table;
    const { tally } = this;
    for (let x = 0; x < row.length; x++) {
      const value = (table[row[x] - NOTHING] ||= bandClass(row[x]) + 1) - 1;
      classes[x] = value;
      if (value !== NOTHING) tally[value]++;
    }
  }

  #classifySurface(row: Int16Array, below: Int16Array, classes: Int16Array): void {
    const table = this.#table;
    const { tally } = this;
    const last = row.length - 1;
    for (let x = 0, here = row[0]; x < last; x++) {
      const east = row[x + 1];
      const south = below[x];
      const across = east - here + FLAT;
      const down = south - here + FLAT;
      // From all but the lowest heights, a void is too far a fall for the table.
      const isInTable = (across | down) >>> RISE_BITS === 0 && here > NOTHING + FLAT;
      const value = isInTable
        ? (table[(down << RISE_BITS) | across] ||= surfaceClass(here, east, south) + 1) - 1
        : surfaceClass(here, east, south);
      classes[x] = value;
      if (value !== NOTHING) tally[value]++;
      here = east;
    }
    classes[last] = NOTHING;
  }
}
