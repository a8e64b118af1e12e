// How heights become 16-bit words: height = offset + step x word.
import { NOTHING } from "../procedures/conventions.ts";
import { asFloats, widenByFloats, type Cells } from "./grid.ts";
import type { Rows } from "./rows.ts";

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

/** Finds the scale for heights that are shown to it a part at a time. */
export class HeightSurvey {
  #minimum = Infinity;
  #maximum = -Infinity;
  #allWhole = true;

  add(heights: Cells): this {
    for (let cell = 0; cell < heights.length; cell += SURVEY_CELLS) {
      const part = heights.subarray(cell, cell + SURVEY_CELLS);
      if (part instanceof Int16Array) this.#addWords(part);
      else this.#addFloats(part);
    }
    return this;
  }

  /** Whole numbers that fit are kept as they are; others get the finest round step that fits. */
  get scale(): HeightScale {
    // Adding zero turns -0 into 0.
    const [minimum, maximum] = [this.#minimum + 0, this.#maximum + 0];
    if (minimum > maximum) return { minimum: 0, maximum: 0, step: 1, offset: 0 };
    if (this.#allWhole && minimum >= -LARGEST_WORD && maximum <= LARGEST_WORD) {
      return { minimum, maximum, step: 1, offset: 0 };
    }
    return scaleOfFractions(minimum, maximum);
  }

  #addWords(words: Int16Array): void {
    let belowMinimum = LARGEST_WORD;
    let maximum = NOTHING;
    for (let cell = 0; cell < words.length; cell++) {
      const word = words[cell];
      // One less than a void wraps round to the largest word, so voids need no test of their own.
      const below = ((word - 1) << 16) >> 16;
      if (below < belowMinimum) belowMinimum = below;
      if (word > maximum) maximum = word;
    }
    if (maximum !== NOTHING) this.#widen(belowMinimum + 1, maximum);
  }

  #addFloats(heights: Float32Array | Float64Array): void {
    const range = [Infinity, -Infinity];
    widenByFloats(range, heights);
    this.#widen(range[0], range[1]);
    this.#allWhole &&= !hasFraction(heights);
  }

  #widen(minimum: number, maximum: number): void {
    this.#minimum = Math.min(this.#minimum, minimum);
    this.#maximum = Math.max(this.#maximum, maximum);
  }
}

function hasFraction(heights: Float32Array | Float64Array): boolean {
  for (let cell = 0; cell < heights.length; cell++) {
    if (heights[cell] > Math.floor(heights[cell])) return true;
  }
  return false;
}

export function chooseHeightScale(heights: Cells): HeightScale {
  return new HeightSurvey().add(heights).scale;
}

export function scaleOfFractions(minimum: number, maximum: number): HeightScale {
  const step = roundStepAbove((maximum - minimum) / (2 * LARGEST_WORD - 2));
  const offset = Number((Math.round((minimum + maximum) / 2 / step) * step).toPrecision(15));
  return { minimum, maximum, step, offset };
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

/** Exactly Math.round, without its branch, which real heights take at random. */
function rounded(value: number): number {
  return (Math.floor(2 * value) + 1) >> 1;
}

/** Gives the heights themselves if they are words already, and otherwise fills `words`. */
export function toWords(
  heights: Cells,
  { step, offset }: HeightScale,
  words = new Int16Array(heights.length),
): Int16Array {
  if (heights instanceof Int16Array && step === 1 && offset === 0) return heights;
  const floats = asFloats(heights);
  for (let cell = 0; cell < floats.length; cell++) {
    const height = floats[cell];
    words[cell] = Number.isNaN(height) ? NOTHING : rounded((height - offset) / step);
  }
  return words;
}

export function* wordRows(heights: Cells, width: number, scale: HeightScale): Rows {
  const words = new Int16Array(width);
  for (let first = 0; first < heights.length; first += width) {
    yield toWords(heights.subarray(first, first + width), scale, words);
  }
}

/** Dividing by a whole number of steps gives 0.3 where multiplying gives 0.30000000000000004. */
export function toHeight(
  word: number,
  { step, offset }: Pick<HeightScale, "step" | "offset">,
): number {
  return step < 1 ? (word + offset * (1 / step)) / (1 / step) : offset + word * step;
}
