// The job: the parameters that the dialogue hands to a procedure, and the progress that comes back.
// The job file is one record of words, like a C structure. Each constant here is a field's place,
// for the procedures that read it and for maps/job-file.ts, which writes it.
import { close, fail, flushDrawing, interrupted, open } from "../../emulator/guest/index.ts";
import { read, toLong, write } from "../../emulator/guest/index.ts";
import type { Double, Int, Long } from "../../emulator/guest/index.ts";
import { JOB_FILE } from "./conventions.ts";
import { HAS_MENU, LIST_WORDS } from "./settings.ts";
import { checked } from "./words.ts";

/** A Double is an exponent of two, then a mantissa in four signed digits of this base. */
export const MANTISSA_BASE = 16384;
export const DOUBLE_WORDS = 5;

// The grid. The root is the smallest quadrant that holds it.
export const LAST_COLUMN = 0;
export const LAST_ROW = 1;
export const ROOT_LEVEL = 2;

// What to do. All but the first are 0 or 1.
export const MAP_TYPE = 3;
export const READS_BLOCKS = 4;
export const IS_WINDOWED = 5;
export const IS_DRAWN = 6;
/** Whether statistics take in the heights under each class. */
export const HAS_HEIGHTS = 7;

// The cells that are wanted, corners included, and the pixel that shows the first of them.
export const VIEW_LEFT = 8;
export const VIEW_TOP = 9;
export const VIEW_RIGHT = 10;
export const VIEW_BOTTOM = 11;
export const SCREEN_LEFT = 12;
export const SCREEN_TOP = 13;
export const ZOOM = 14;
/** A reduced map shows the north-west cell of each quadrant of this level. */
export const SAMPLE_LEVEL = 15;

// Lists follow the record. A list's field holds the place where it begins.
export const LIMIT_COUNT = 16;
/** The limits between classes, as rising Doubles. */
export const LIMITS = 17;
export const LAST_CLASS = 18;
/** A colour index for each class from 0 to the last. */
export const COLOURS = 19;
export const CHOSEN_COUNT = 20;
/** The chosen classes of a coverage, rising, and the hue of each. */
export const CHOSEN = 21;
export const HUES = 22;

/** A Long, high word first. */
export const WORK_PER_DOT = 23;

// Doubles: the gradient of one stored height step, and a unit vector towards the light.
export const EAST_SCALE = 25;
export const NORTH_SCALE = EAST_SCALE + DOUBLE_WORDS;
export const LIGHT_EAST = NORTH_SCALE + DOUBLE_WORDS;
export const LIGHT_NORTH = LIGHT_EAST + DOUBLE_WORDS;
export const LIGHT_UP = LIGHT_NORTH + DOUBLE_WORDS;

export const RECORD_WORDS = LIGHT_UP + DOUBLE_WORDS;

export const job = new Int16Array(RECORD_WORDS + LIST_WORDS);

/** The reason with which work fails at Ctrl-C. */
export const STOPPED = "Stopped";

const CONSOLE = 1;
const FULL_STOP = new Uint8Array([46]);
let workPerDot: Long = 1;
let workAtNextDot: Long = 1;
/** Cells visited, or runs read. The web page's links hold this count, so its meaning must stay. */
let workDone: Long = 0;

export function readJob(): void {
  const file: Int = checked(open(JOB_FILE, 0));
  checked(read(file, job, 0, 2 * job.length));
  close(file);
  beginProgress((toLong(job[WORK_PER_DOT]) << 16) | (toLong(job[WORK_PER_DOT + 1]) & 0xffff));
}

export function beginProgress(share: Long): void {
  workPerDot = workAtNextDot = share;
  workDone = 0;
}

export function doubleAt(place: Int): Double {
  let value: Double = 0;
  for (let i: Int = 1; i < DOUBLE_WORDS; i++) value = value * MANTISSA_BASE + job[place + i];
  let exponent: Int = job[place];
  for (; exponent > 0; exponent--) value *= 2;
  for (; exponent < 0; exponent++) value *= 0.5;
  return value;
}

export function countWork(): void {
  workDone++;
}

/** Prints a dot for each equal share of the work, once that share is on the screen. */
export function reportProgress(): void {
  if (HAS_MENU && interrupted()) fail(STOPPED);
  for (; workDone >= workAtNextDot; workAtNextDot += workPerDot) {
    flushDrawing();
    write(CONSOLE, FULL_STOP, 0, 1);
  }
}
