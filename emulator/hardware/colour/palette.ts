// The 8600's look-up table, and the text file that holds one.
import { InputError } from "../../common/input-error.ts";
import { checkRange, wholeNumber } from "./arguments.ts";
import { forEachLine, wordsOf } from "../../common/text.ts";

export const PALETTE_ENTRIES = 64;
export const BRIGHTEST_GUN = 7;

/** Each gun is from 0 to 7. */
export type Guns = readonly [red: number, green: number, blue: number];
/** 64 entries, by colour index. */
export type Palette = readonly Guns[];

const SIGNATURE = "Terak palette";
const VERSION = 1;

export function checkedEntry(index: number, red: number, green: number, blue: number): Guns {
  checkRange("a palette index", index, 0, PALETTE_ENTRIES - 1);
  checkRange("red", red, 0, BRIGHTEST_GUN);
  checkRange("green", green, 0, BRIGHTEST_GUN);
  checkRange("blue", blue, 0, BRIGHTEST_GUN);
  return Object.freeze([red, green, blue] as const);
}

/** A frozen copy, which is safe to share. */
export function checkedPalette(palette: Palette): Palette {
  if (!isListOf(PALETTE_ENTRIES, palette) || ![...palette].every((guns) => isListOf(3, guns))) {
    throw new InputError(`a palette must be ${PALETTE_ENTRIES} entries of [red, green, blue]`);
  }
  return Object.freeze(palette.map((guns, index) => checkedEntry(index, ...guns)));
}

function isListOf(length: number, value: unknown): boolean {
  return Array.isArray(value) && value.length === length;
}

/** `name` is what error messages call the file. */
export function parsePalette(source: Uint8Array | string, name = "palette"): Palette {
  let entries: Map<number, Guns> | undefined;
  forEachLine(source, name, (line) => {
    const words = wordsOf(line.replace(/[,;]/g, " "));
    if (!entries) {
      checkSignature(words);
      entries = new Map();
    } else if (words.length > 0) {
      if (words.length !== 4)
        throw new InputError("an entry is four numbers: index red green blue");
      const [index, red, green, blue] = words.map(wholeNumber);
      if (entries.has(index)) throw new InputError(`entry ${index} is given twice`);
      entries.set(index, checkedEntry(index, red, green, blue));
    }
  });
  const palette = Array.from({ length: PALETTE_ENTRIES }, (_, index) => {
    const guns = entries?.get(index);
    if (guns) return guns;
    throw new InputError(`${name}: ${entries ? `entry ${index} is missing` : "the file is empty"}`);
  });
  return Object.freeze(palette);
}

function checkSignature(words: string[]): void {
  const version = new RegExp(`^${SIGNATURE} ([1-9]\\d*)$`, "i").exec(words.join(" "))?.[1];
  if (!version) throw new InputError(`a palette file must begin with "${SIGNATURE} ${VERSION}"`);
  if (Number(version) > VERSION) {
    throw new InputError(
      `palette format ${version} is newer than this program, which reads format ${VERSION}`,
    );
  }
}

export function formatPalette(palette: Palette): string {
  const entries = checkedPalette(palette).map(
    (guns, index) => `${String(index).padEnd(2)}  ${guns.join(" ")}`,
  );
  return [
    `${SIGNATURE} ${VERSION}`,
    "# index, then red, green and blue from 0 to 7",
    ...entries,
    "",
  ].join("\n");
}
