// Writes a procedure's parameters at the places that procedures/job.ts gives them.
import { InputError } from "../../emulator/common/input-error.ts";
import { MemoryFile } from "../../emulator/systems/venix/memory-disk.ts";
import { bytesOf } from "../data/bytes.ts";
import { METRES_IN, spacingInMetres } from "../data/frame.ts";
import type { Header } from "../data/header.ts";
import { rootLevel, type Size } from "../data/tiles.ts";
import { ASPECT, BAND, MAX_CLASSES, SHADE, SLOPE } from "../procedures/conventions.ts";
import * as field from "../procedures/job.ts";
import { isGround } from "../procedures/rules/ground.ts";
import type { HueGroup } from "./class-choice.ts";
import type { Classification } from "./classification.ts";
import type { Layout } from "./layout.ts";
import type { Display, ReadingMode } from "./query.ts";

export const MAP_TYPES: Readonly<Record<Display, number>> = {
  band: BAND,
  slope: SLOPE,
  aspect: ASPECT,
  shade: SHADE,
};
/** D format ends near 1e38 and 1e-38. */
const LARGEST_DOUBLE = 1e37;
const SMALLEST_DOUBLE = 1e-37;
const MANTISSA_BITS = 55;
const PROGRESS_DOTS = 100;

export class JobFile {
  readonly #words = new Array<number>(field.RECORD_WORDS).fill(0);
  /** The cells or runs that the procedure has to do, and the dots that it will print for them. */
  work = 0;
  dots = 1;

  get words(): Int16Array {
    return Int16Array.from(this.#words);
  }

  toFile(): MemoryFile {
    return MemoryFile.from(bytesOf(this.words));
  }

  grid(size: Size): this {
    return this.#put(field.LAST_COLUMN, size.width - 1)
      .#put(field.LAST_ROW, size.height - 1)
      .#put(field.ROOT_LEVEL, rootLevel(size));
  }

  reading(io: ReadingMode | undefined): this {
    return this.#put(field.READS_BLOCKS, Number(io === "block"));
  }

  /** Confines a map to some classes of a coverage, if any are given. */
  window(classes: readonly number[] | undefined): this {
    return classes ? this.#put(field.IS_WINDOWED, 1).choice([{ hue: 1, classes }]) : this;
  }

  /** The classes whose statistics are wanted. */
  statistics(classes: readonly number[], hasHeights: boolean): this {
    return this.#put(field.HAS_HEIGHTS, Number(hasHeights)).choice([{ hue: 1, classes }]);
  }

  choice(groups: readonly HueGroup[]): this {
    const chosen = groups.flatMap(({ hue, classes }) => classes.map((value) => ({ value, hue })));
    if (chosen.length > MAX_CLASSES) {
      throw new InputError(`at most ${MAX_CLASSES} classes can be chosen, not ${chosen.length}`);
    }
    chosen.sort((a, b) => a.value - b.value);
    const [classes, hues] = [chosen.map(({ value }) => value), chosen.map(({ hue }) => hue)];
    return this.#put(field.CHOSEN_COUNT, chosen.length)
      .#list(field.CHOSEN, classes)
      .#list(field.HUES, hues);
  }

  view({ cells, map, zoom, reduction }: Layout): this {
    return this.#put(field.VIEW_LEFT, cells.x)
      .#put(field.VIEW_TOP, cells.y)
      .#put(field.VIEW_RIGHT, cells.x + cells.width - 1)
      .#put(field.VIEW_BOTTOM, cells.y + cells.height - 1)
      .#put(field.SCREEN_LEFT, map.x)
      .#put(field.SCREEN_TOP, map.y)
      .#put(field.ZOOM, zoom)
      .#put(field.SAMPLE_LEVEL, Math.log2(reduction));
  }

  classifier({ display, limits, names, light = [0, 0, 0] }: Classification, header: Header): this {
    const { frame, step, heightUnit } = header;
    const { dx, dy } = spacingInMetres(frame);
    const rise = step * METRES_IN[heightUnit];
    if (!isGround(rise, dx) || !isGround(rise, dy)) {
      throw new InputError(
        `cells ${dx} by ${dy} m apart with height steps of ${step} are not ground: check the units`,
      );
    }
    return this.#put(field.MAP_TYPE, MAP_TYPES[display])
      .#put(field.EAST_SCALE, ...doubleWords(rise / dx))
      .#put(field.NORTH_SCALE, ...doubleWords(rise / dy))
      .#put(field.LIGHT_EAST, ...doubleWords(light[0]))
      .#put(field.LIGHT_NORTH, ...doubleWords(light[1]))
      .#put(field.LIGHT_UP, ...doubleWords(light[2]))
      .#put(field.LAST_CLASS, Math.max(...names.keys()))
      .#put(field.LIMIT_COUNT, limits.length)
      .#list(field.LIMITS, limits.flatMap(doubleWords));
  }

  /** Without colours, a map goes to a 2DRE file. The list begins at class 0, even if the map has none. */
  colours({ names }: Classification, colours: readonly number[] | undefined): this {
    if (!colours) return this;
    const fromZero = names.has(0) ? colours : [0, ...colours];
    return this.#put(field.IS_DRAWN, 1).#list(field.COLOURS, fromZero);
  }

  progress(work: number): this {
    const workPerDot = Math.max(Math.ceil(work / PROGRESS_DOTS), 1);
    this.work = work;
    this.dots = Math.max(work / workPerDot, 1);
    return this.#put(field.WORK_PER_DOT, ...longWords(workPerDot));
  }

  #put(place: number, ...words: readonly number[]): this {
    this.#words.splice(place, words.length, ...words);
    return this;
  }

  #list(place: number, words: readonly number[]): this {
    const end = this.#words.length;
    return this.#put(place, end).#put(end, ...words);
  }
}

/** A PDP-11 keeps the high word of a Long first. */
function longWords(value: number): number[] {
  return [value >> 16, value];
}

export function longsToFile(values: readonly number[]): MemoryFile {
  return MemoryFile.from(bytesOf(Int16Array.from(values.flatMap(longWords))));
}

export function longsIn(file: MemoryFile): number[] {
  const words = new Uint16Array(file.bytes().buffer);
  return Array.from(
    { length: words.length / 2 },
    (_, i) => (words[2 * i] << 16) | words[2 * i + 1],
  );
}

/** For `doubleAt`. Both engines rebuild the value exactly. */
function doubleWords(value: number): number[] {
  const size = Math.min(Math.abs(value), LARGEST_DOUBLE);
  if (size < SMALLEST_DOUBLE) return new Array<number>(field.DOUBLE_WORDS).fill(0);
  const exponent = Math.ceil(Math.log2(size)) - MANTISSA_BITS;
  const mantissa = size / 2 ** exponent;
  const digits = [3, 2, 1, 0].map(
    (place) => Math.floor(mantissa / field.MANTISSA_BASE ** place) % field.MANTISSA_BASE,
  );
  return [exponent, ...digits.map((digit) => Math.sign(value) * digit)];
}
