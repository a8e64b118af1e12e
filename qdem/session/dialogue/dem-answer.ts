// The line that names a DEM: its files, and how to read them.
//   NAME [+ NAME ...] [crop W,S,E,N | around LAT,LON] [void N,...] [height-unit U] [ground-unit U]
//   [band N] [crs TEXT]
import { InputError } from "../../../emulator/common/input-error.ts";
import { unquoted } from "../../../emulator/common/text.ts";
import { GROUND_UNITS, LENGTH_UNITS, signedDegrees } from "../../data/frame.ts";
import type { GridOptions } from "../../formats/import/read-dem.ts";
import { readNumbers } from "./question.ts";

export interface DemAnswer {
  /** The files' names. There are none if the line has only options. */
  readonly names: readonly string[];
  readonly options: GridOptions;
}

/** The options, in the order in which they are written. */
const OPTIONS: Readonly<Record<string, [keyof GridOptions, (text: string) => unknown]>> = {
  crop: ["crop", (text) => numbers(text, 4, "west, south, east and north")],
  around: ["around", (text) => numbers(signedDegrees(text), 2, "a latitude and a longitude")],
  void: ["void", (text) => readNumbers(text)],
  "height-unit": ["heightUnit", (text) => oneOf(LENGTH_UNITS, text)],
  "ground-unit": ["groundUnit", (text) => oneOf(GROUND_UNITS, text)],
  band: ["band", (text) => readNumbers(text, 1)[0]],
  crs: ["crs", (text) => text],
};
const KEYWORD = new RegExp(`(?<=^|\\s)(${Object.keys(OPTIONS).join("|")})(?=\\s|$)`, "gi");

/** A name may hold a keyword or a plus, so the longest start that names files is taken for names. */
export function parseDemAnswer(text: string, exists: (name: string) => boolean): DemAnswer {
  const keywords = [...text.matchAll(KEYWORD)];
  const namesUpTo = (end: number): string[] => {
    const head = text.slice(0, end).trim();
    if (head === "") return [];
    const tiles = head.split(/\s+\+\s+/).map(droppedName);
    // A replay finds a path by its last part, so "/a/x + /a/y" would pass for the one file y.
    const arePaths = /\s\+\s.*[\\/]/.test(head) && exists(tiles[0]);
    return exists(head) && !arePaths ? [head] : tiles;
  };
  const ends = [...keywords.map(({ index }) => index), text.length];
  const end = ends.findLast((at) => namesUpTo(at).every(exists) && at > 0) ?? ends[0];

  const options: Record<string, unknown> = {};
  for (const [i, { 0: keyword, index }] of keywords.entries()) {
    if (index < end) continue;
    const word = keyword.toLowerCase();
    const [key, read] = OPTIONS[word];
    const value = text.slice(index + word.length, key === "crs" ? undefined : ends[i + 1]).trim();
    if (value === "") throw new InputError(`"${word}" needs a value after it; help shows how`);
    if (key in options) throw new InputError(`"${word}" is given twice`);
    options[key] = read(value);
    if (key === "crs") break;
  }
  return { names: namesUpTo(end), options };
}

export function formatDemAnswer({ names, options }: DemAnswer): string {
  const words = Object.entries(OPTIONS).flatMap(([word, [key]]) =>
    options[key] === undefined ? [] : [word, String(options[key])],
  );
  return [names.join(" + "), ...words].join(" ").trim();
}

/** A file dropped on a terminal comes in quotes, or with its spaces escaped. */
export function droppedName(name: string): string {
  return unquoted(name).replaceAll("\\ ", " ");
}

function numbers(text: string, count: number, meaning: string): number[] {
  const values = readNumbers(text);
  if (values.length === count) return values;
  throw new InputError(`"${text}" should be ${count} numbers: ${meaning}`);
}

function oneOf(words: readonly string[], text: string): string {
  const word = words.find((known) => known === text.toLowerCase());
  if (word) return word;
  throw new InputError(`"${text}" is no unit; there are ${words.join(", ")}`);
}
