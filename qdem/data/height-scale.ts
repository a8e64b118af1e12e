// How heights become 16-bit words: height = offset + step x word.
import type { CompactGrid } from "./grid.ts";

export interface HeightScale {
  readonly minimum: number;
  readonly maximum: number;
  readonly step: number;
  readonly offset: number;
}

export const LARGEST_WORD = 32_767;
/** Each divides ten, so that round heights are stored exactly and stay on their side of a break. */
const ROUND_STEPS = [1, 2, 2.5, 5];
const FINEST_DECADE = -9;
/** V8 compiles a loop that is called often better than one that never ends. */
const SURVEY_CELLS = 4096;

/** Whole numbers that fit are kept as they are; others get the finest round step that fits. */
export function chooseHeightScale(heights: CompactGrid["heights"]): HeightScale {
  const range = { minimum: Infinity, maximum: -Infinity, allWhole: true };
  for (let cell = 0; cell < heights.length; cell += SURVEY_CELLS) {
    survey(heights.subarray(cell, cell + SURVEY_CELLS), range);
  }
  const { minimum, maximum, allWhole } = range;
  if (minimum > maximum) return { minimum: 0, maximum: 0, step: 1, offset: 0 };
  if (allWhole && minimum >= -LARGEST_WORD && maximum <= LARGEST_WORD) {
    return { minimum, maximum, step: 1, offset: 0 };
  }
  const step = roundStepAbove((maximum - minimum) / (2 * LARGEST_WORD - 2));
  const offset = Number((Math.round((minimum + maximum) / 2 / step) * step).toPrecision(15));
  return { minimum, maximum, step, offset };
}

/** NaN fails every comparison, so voids count for nothing. */
function survey(
  heights: CompactGrid["heights"],
  range: { minimum: number; maximum: number; allWhole: boolean },
): void {
  let { minimum, maximum, allWhole } = range;
  for (let cell = 0; cell < heights.length; cell++) {
    const height = heights[cell];
    if (height < minimum) minimum = height;
    if (height > maximum) maximum = height;
    if (height > Math.floor(height)) allWhole = false;
  }
  Object.assign(range, { minimum, maximum, allWhole });
}

function roundStepAbove(least: number): number {
  for (let decade = FINEST_DECADE; ; decade++) {
    const step = ROUND_STEPS.map((round) => Number(`${round}e${decade}`)).find((s) => s >= least);
    if (step !== undefined) return step;
  }
}

export function toWord(height: number, { step, offset }: HeightScale): number {
  return Math.round((height - offset) / step);
}

/** Dividing by a whole number of steps gives 0.3 where multiplying gives 0.30000000000000004. */
export function toHeight(word: number, { step, offset }: HeightScale): number {
  return step < 1 ? (word + offset * (1 / step)) / (1 / step) : offset + word * step;
}
