// The parameters of a procedure, as the words that it reads. Each method mirrors one reader.
import { InputError } from "../../emulator/input-error.ts";
import { MemoryFile } from "../../emulator/venix/memory-disk.ts";
import type { Header } from "../data/header.ts";
import { METRES_IN, spacingInMetres } from "../data/frame.ts";
import { ASPECT, BAND, MAX_CLASSES, SHADE, SLOPE } from "../procedures/conventions.ts";
import { MANTISSA_BASE } from "../procedures/words.ts";
import type { HueGroup } from "./class-choice.ts";
import type { Classification } from "./classification.ts";
import type { Layout } from "./layout.ts";

const DISPLAY_CODES = { band: BAND, slope: SLOPE, aspect: ASPECT, shade: SHADE } as const;
/** D format ends near 1e38 and 1e-38. Inside these, and with gradients squared, nothing leaves it. */
const LARGEST_DOUBLE = 1e37;
const SMALLEST_DOUBLE = 1e-37;
const LARGEST_GRADIENT_STEP = 1e13;
const SMALLEST_GRADIENT_STEP = 1e-17;
const MANTISSA_BITS = 55;
const PROGRESS_DOTS = 100;

export class JobFile {
  readonly #words: number[] = [];
  /** How many dots the procedure will print as it works. */
  dots = 1;

  words(...values: readonly (number | boolean)[]): this {
    this.#words.push(...values.map(Number));
    return this;
  }

  /** For `readChoice`. */
  choice(groups: readonly HueGroup[]): this {
    const pairs = groups.flatMap(({ hue, classes }) => classes.map((value) => [value, hue]));
    if (pairs.length > MAX_CLASSES) {
      throw new InputError(`at most ${MAX_CLASSES} classes can be chosen, not ${pairs.length}`);
    }
    return this.words(pairs.length, ...pairs.flat());
  }

  /** For `readView`. */
  view({ cells, map, zoom, reduction }: Layout): this {
    this.words(cells.x, cells.y, cells.x + cells.width - 1, cells.y + cells.height - 1);
    return this.words(map.x, map.y, zoom, Math.log2(reduction));
  }

  /** For `readClassifier`. */
  classifier(
    { display, limits, light = [0, 0, 0] }: Classification,
    header: Header,
    remembers: boolean,
  ): this {
    const { frame, step, heightUnit } = header;
    const { dx, dy } = spacingInMetres(frame);
    const gradients = [dx, dy].map((spacing) => (step * METRES_IN[heightUnit]) / spacing);
    if (!gradients.every((g) => g >= SMALLEST_GRADIENT_STEP && g <= LARGEST_GRADIENT_STEP)) {
      throw new InputError(
        `cells ${dx} by ${dy} m apart with height steps of ${step} are not ground: check the units`,
      );
    }
    this.words(remembers, DISPLAY_CODES[display], frame.width - 1, frame.height - 1);
    for (const value of [...gradients, ...light]) this.#double(value);
    this.words(limits.length);
    for (const limit of limits) this.#double(limit);
    return this;
  }

  /** For `readScan`. Classes start at 0 or at 1, and the table always starts at 0. */
  scan({ names }: Classification, colours: readonly number[] | undefined): this {
    const table = [...(names.has(0) ? [] : [0]), ...(colours ?? names.keys())];
    return this.words(colours !== undefined, table.length - 1, ...table);
  }

  /** For `readProgress`. */
  progress(work: number): this {
    const workPerDot = Math.max(Math.ceil(work / PROGRESS_DOTS), 1);
    this.dots = Math.max(work / workPerDot, 1);
    return this.words(workPerDot >> 16, workPerDot);
  }

  toFile(): MemoryFile {
    return MemoryFile.from(new Uint8Array(Int16Array.from(this.#words).buffer));
  }

  /** For `getDouble`. Both engines rebuild the value exactly. */
  #double(value: number): void {
    const size = Math.min(Math.abs(value), LARGEST_DOUBLE);
    if (size < SMALLEST_DOUBLE) return void this.words(0, 0, 0, 0, 0);
    const exponent = Math.ceil(Math.log2(size)) - MANTISSA_BITS;
    const mantissa = size / 2 ** exponent;
    const digits = [3, 2, 1, 0].map(
      (place) => Math.floor(mantissa / MANTISSA_BASE ** place) % MANTISSA_BASE,
    );
    this.words(exponent, ...digits.map((digit) => Math.sign(value) * digit));
  }
}
