// Which cells are voids: those that a file marks or masks, holds unmarked, or the user names.
import { asFloats, NO_HEIGHT, widenByFloats, type Cells } from "../../data/grid.ts";
import { bandsOf, changedReader, isSameSize, type CellReader } from "../../data/grid-source.ts";
import type { Size } from "../../data/tiles.ts";
import { HUGE } from "./raster.ts";

/** What programs put for a void without saying so. 55537 is -9999 in an unsigned word. */
export const LOW_MARKS = [-9999, -32767, -32768, -99999, -999999];
export const HIGH_MARKS = [55537, 65535, 99999, 999999];
/** A customary mark this far from every other height is not ground. */
const LEAST_GAP = 1000;
/** V8 compiles a loop that is called often far better than one long one. */
const RUN = 4096;

function forEachRun(cells: Cells, visit: (run: Cells) => void): void {
  for (let at = 0; at < cells.length; at += RUN) visit(cells.subarray(at, at + RUN));
}

/** Makes cells of stored values, among which -32768 is still a number. Works in place if it can. */
export function markVoids(stored: Cells, mark = NaN): Cells {
  if (stored instanceof Int16Array) {
    if (mark === NO_HEIGHT) return stored;
    if (stored.includes(NO_HEIGHT)) return markVoids(new Float32Array(stored), mark);
    return voidWords(stored, mark);
  }
  const rounded = stored instanceof Float32Array ? Math.fround(mark) : mark;
  forEachRun(stored, (run) => voidFloats(run, rounded));
  return stored;
}

function voidWords(words: Int16Array, mark: number): Int16Array {
  for (let at = words.indexOf(mark); at >= 0 && at < words.length; at++) {
    if (words[at] === mark) words[at] = NO_HEIGHT;
  }
  return words;
}

function voidFloats(run: Cells, mark: number): void {
  for (let i = 0; i < run.length; i++) {
    if (run[i] === mark || Math.abs(run[i]) >= HUGE) run[i] = NaN;
  }
}

export function voidValue(cells: Cells, value: number): Cells {
  return cells instanceof Int16Array ? voidWords(cells, value) : markVoids(cells, value);
}

/** Cells are voids where the mask is 0. */
export function maskedReader(reader: CellReader, mask: CellReader): CellReader {
  return changedReader(reader, (cells, window) => {
    const shown = mask.read(window);
    const hidden = cells instanceof Int16Array ? NO_HEIGHT : NaN;
    for (let cell = 0; cell < cells.length; cell++) if (shown[cell] === 0) cells[cell] = hidden;
    return cells;
  });
}

/**
 * Looks for customary marks that are the lowest or highest value of the grid, far from any other.
 * `judge` is told of each once, and says whether it is a void. The whole grid is surveyed when a
 * window first shows one, so that every window gets the same answer.
 */
export function unmarkedVoidsReader(
  reader: CellReader,
  size: Size,
  marks: readonly number[],
  judge: (mark: number) => boolean,
): CellReader {
  let voids: number[] | undefined;
  // A large grid is read twice, in the same windows.
  const cleanWindows = new Set<string>();
  return changedReader(reader, (cells, window) => {
    if (!voids) {
      const place = [window.x, window.y, window.width, window.height].join();
      if (cleanWindows.has(place) || !rangeOf(cells).some((end) => marks.includes(end))) {
        cleanWindows.add(place);
        return cells;
      }
      const survey = new MarkSurvey(marks);
      if (isSameSize(window, size)) survey.add(cells);
      else for (const band of bandsOf(size, reader.block)) survey.add(reader.read(band));
      voids = survey.loneMarks().filter(judge);
    }
    return voids.reduce(voidValue, cells);
  });
}

class MarkSurvey {
  readonly #marks: readonly number[];
  readonly #crowded = new Set<number>();
  #lowest = Infinity;
  #highest = -Infinity;

  constructor(marks: readonly number[]) {
    this.#marks = marks;
  }

  add(cells: Cells): void {
    forEachRun(cells, (run) => {
      const [lowest, highest] = rangeOf(run);
      this.#lowest = Math.min(this.#lowest, lowest);
      this.#highest = Math.max(this.#highest, highest);
      for (const mark of this.#marks) {
        if (mark <= lowest - LEAST_GAP || mark >= highest + LEAST_GAP) continue;
        const isNear = (value: number): boolean =>
          value !== mark && Math.abs(value - mark) < LEAST_GAP;
        if (asFloats(run).some(isNear)) this.#crowded.add(mark);
      }
    });
  }

  loneMarks(): number[] {
    return this.#marks.filter(
      (mark) => mark === (mark < 0 ? this.#lowest : this.#highest) && !this.#crowded.has(mark),
    );
  }
}

function rangeOf(cells: Cells): number[] {
  const range = [Infinity, -Infinity];
  const widen = cells instanceof Int16Array ? widenByWords : widenByFloats;
  forEachRun(cells, (run) => widen(range, run));
  return range;
}

function widenByWords(range: number[], run: Cells): void {
  let lowest = -NO_HEIGHT;
  for (let i = 0; i < run.length; i++) if (run[i] < lowest && run[i] !== NO_HEIGHT) lowest = run[i];
  // No high mark fits a word.
  range[0] = Math.min(range[0], lowest);
  range[1] = -NO_HEIGHT;
}

/** Voids the heights that the user names, to within `slack`, and adds each that occurs to `found`. */
export function namedVoidsReader(
  reader: CellReader,
  named: readonly number[],
  slack: number,
  found: Set<number>,
): CellReader {
  return changedReader(reader, (cells) => {
    const heights = asFloats(cells);
    for (const value of named) {
      const rounded = Math.fround(value);
      let isFound = false;
      for (let cell = 0; cell < heights.length; cell++) {
        if (Math.fround(heights[cell]) === rounded || Math.abs(heights[cell] - value) <= slack) {
          heights[cell] = NaN;
          isFound = true;
        }
      }
      if (isFound) found.add(value);
    }
    return heights;
  });
}
