// What the procedures and the program that starts them agree on. job.ts has the parameters.

/** A void in a Morton file, and a run without a class in a 2DRE file. */
export const NOTHING = -32768;

/** The types of map. None is 0, so that a job which names none fails. */
export const BAND = 1;
export const SLOPE = 2;
export const ASPECT = 3;
export const SHADE = 4;

export { MAX_CLASSES } from "./settings.ts";

export const JOB_FILE = "job";
/** Heights row by row, for the preparation to put in Morton order. */
export const ROWS_FILE = "rows";
export const MORTON_FILE = "morton";
/** The records of a 2DRE file that is read, and of one that is written. */
export const COVERAGE_FILE = "coverage";
export const RESULT_FILE = "result";
/** A map's count of cells in each class from 0 up, as Longs. */
export const TALLY_FILE = "tally";

/** For statistics: a Long for each row, in proportion to the area of its cells. */
export const WEIGHTS_FILE = "weights";
export const MAX_WEIGHED_ROWS = 2048;
/** Six totals for each chosen class. Each is two Longs: the high and low digits in this base. */
export const TOTALS_FILE = "totals";
export const SUM_BASE = 0x1000000;
