// The kinds of question: one of several choices, and numbers.
import { fail, isNumber, numberOf, toInt } from "../../../emulator/guest/index.ts";
import type { Double, Int } from "../../../emulator/guest/index.ts";
import { after, before, withoutEnding } from "../text.ts";
import { ask, introduce, introduceHeading, settle } from "./answers.ts";

/** A choice is its word, and may then have this gap and what the word means. */
const GAP = "  ";
const LONGEST_SINGLE_COLUMN = 8;
const COLUMN_WIDTH = 40;
const MOST_NUMBERS = 15;
/** Products of such numbers stay within D format. */
const LARGEST_NUMBER = 1e12;

/** The numbers of the last answer that had any. */
export const numbers = new Float64Array(MOST_NUMBERS);

/** Prints a heading and its numbered choices, which end at the first that is "". */
export function offer(heading: string, choices: readonly string[]): void {
  if (heading !== "") introduceHeading(heading);
  const count: Int = countOf(choices);
  const rows: Int = count > LONGEST_SINGLE_COLUMN ? (count + 1) >> 1 : count;
  for (let i: Int = 0; i < rows; i++) {
    const left: string = numbered(choices, i);
    introduce(i + rows < count ? left.padEnd(COLUMN_WIDTH) + numbered(choices, i + rows) : left);
  }
}

function numbered(choices: readonly string[], place: Int): string {
  return `${`${place + 1}`.padStart(3)}  ${choices[place]}`;
}

function countOf(choices: readonly string[]): Int {
  const end: Int = choices.indexOf("");
  return end < 0 ? choices.length : end;
}

/** Gives the place of the choice. The default is the one at `fallback`. */
export function choose(
  heading: string,
  choices: readonly string[],
  question: string,
  fallback: Int,
): Int {
  offer(heading, choices);
  const typed: string = ask(question, before(choices[fallback], GAP));
  const place: Int = placeOfChoice(typed, choices);
  if (place < 0) fail(`"${typed}" is not a choice; type its number or its word`);
  return place;
}

/** The word of the choice that is meant, or else the text as it was typed. */
export function wordOfChoice(typed: string, choices: readonly string[]): string {
  const place: Int = placeOfChoice(typed, choices);
  return settle(place < 0 ? typed : before(choices[place], GAP));
}

function placeOfChoice(typed: string, choices: readonly string[]): Int {
  const count: Int = countOf(choices);
  for (let i: Int = 0; i < count; i++) if (before(choices[i], GAP) === typed) return i;
  for (let i: Int = 0; i < count; i++) if (`${i + 1}` === typed) return i;
  return placeOfName(typed, choices, count);
}

/** Finds a name by itself or by its start, in any letter case. Gives -1 if there is none. */
export function placeOfName(typed: string, names: readonly string[], count: Int): Int {
  const wanted: string = typed.toLowerCase();
  let found: Int = -1;
  let rival: Int = -1;
  for (let i: Int = 0; i < count && wanted !== ""; i++) {
    const name: string = before(names[i], GAP).toLowerCase();
    if (name === wanted) return i;
    if (!name.startsWith(wanted)) continue;
    rival = found;
    found = i;
  }
  if (rival >= 0) {
    fail(`"${typed}" could be ${before(names[rival], GAP)} or ${before(names[found], GAP)}`);
  }
  return found;
}

/** Fills `numbers`, and gives how many there are. `count` is how many there must be, or 0 for any. */
export function readNumbers(text: string, count: Int): Int {
  const mark: string = text.includes(" ") ? " " : ",";
  let found: Int = 0;
  for (; text !== ""; text = after(text, mark).trim()) {
    const word: string = withoutEnding(before(text, mark), ",");
    if (!isUsableNumber(word)) fail(`"${word}" is not a number, or is too large`);
    if (found === MOST_NUMBERS) fail(`There is room for ${MOST_NUMBERS} numbers`);
    numbers[found++] = numberOf(word);
  }
  if (count !== 0 && found !== count)
    fail(count === 1 ? "Type one number" : `Type ${count} numbers`);
  return found;
}

export function isUsableNumber(text: string): boolean {
  return isNumber(text) && Math.abs(numberOf(text)) < LARGEST_NUMBER;
}

export function askNumbers(question: string, fallback: string, count: Int): Int {
  return readNumbers(ask(question, fallback), count);
}

/** One of `numbers`, which must lie in the range. */
export function degreesAt(place: Int, least: Int, most: Int): Double {
  const value: Double = numbers[place];
  if (value < least || value > most) fail(`The angle must be ${least} to ${most} degrees`);
  return value;
}

export function wholeAt(place: Int, least: Int, most: Int): Int {
  const value: Double = numbers[place];
  if (!isWhole(value, least, most)) fail(`That must be a whole number from ${least} to ${most}`);
  return toInt(value);
}

export function isWhole(value: Double, least: Int, most: Int): boolean {
  return value >= least && value <= most && value === toInt(value);
}
