// Thematic files: choosing a 2DRE file, opening it, and choosing among its classes.
import { failureOf, fail, isNumber, lseek, toLong } from "../../../emulator/guest/index.ts";
import type { Int, Long } from "../../../emulator/guest/index.ts";
import { MAX_CLASSES, NOTHING } from "../conventions.ts";
import {
  CHOSEN,
  CHOSEN_COUNT,
  HUES,
  job,
  RECORD_WORDS,
  reportProgress,
  ROOT_LEVEL,
} from "../job.ts";
import { keysInLevel, leafLevel, morton, X_BITS, Y_BITS } from "../morton.ts";
import { nextRun, NOT_CHOSEN, runChoice, runClass, runFirst, runLast, useRuns } from "../runs.ts";
import { joined } from "../text.ts";
import { cells, clearTotals } from "../totals.ts";
import { introduce, introduceHeading } from "./answers.ts";
import { workQuietly } from "./console.ts";
import { columns, isOnGrid, rows } from "./dem.ts";
import { classCount, classNames, classValues, numberField, readFields } from "./fields.ts";
import { refuseFile, textField } from "./fields.ts";
import { addToList, clearList, closeFiles, COVERAGE, listed, listedCount } from "./files.ts";
import { listFiles } from "./files.ts";
import { placeOfName } from "./questions.ts";

export const COVERAGE_QUESTION = "Coverage, or the path of one";
export const RECORD_BYTES = 6;
const LIST_WIDTH = 70;

// The places of the job's lists.
const CHOSEN_LIST = RECORD_WORDS;
const HUE_LIST = CHOSEN_LIST + MAX_CLASSES;
export const COLOUR_LIST = HUE_LIST + MAX_CLASSES;

/** The coverage in hand. */
let coverageName = "";
export let runCount: Long = 0;
/** The quadtree leaves that its runs decode into. */
export let leafCount: Long = 0;
/** For each of its classes, 0 if it is not chosen and otherwise its hue. */
export const classHues = new Int16Array(MAX_CLASSES);
/** The first key of each class that has a cell. */
const firstKeys = new Int32Array(MAX_CLASSES);

/** The one that was last written, which is offered first. */
let newest = "";
/** The one whose runs were last checked, and are counted in `cells`. */
let counted = "";

export function offerFirst(name: string): void {
  newest = name;
}

export function forgetCounts(): void {
  counted = "";
}

/** Lists the coverages after the choice `none`, and gives the one to offer, or "" if none is fit. */
export function listCoverages(none: string): string {
  clearList();
  if (none !== "") addToList(none);
  const first: Int = listedCount;
  listFiles(COVERAGE);
  let fittest: string = newest;
  for (let i: Int = first; i < listedCount; i++) {
    coverageName = listed[i];
    if (failureOf(tryCoverage) !== "") listed[i] += "  (cannot be laid on this DEM)";
    else if (fittest === "") fittest = coverageName;
    closeFiles();
  }
  return fittest;
}

function tryCoverage(): void {
  openRecords(coverageName);
}

/** Reads a 2DRE file's text, chooses all its classes, and gives it open at its first record. */
export function openRecords(name: string): Int {
  const file: Int = readFields(name + COVERAGE, "2DRE");
  if (!isOnGrid()) refuseFile("it does not lie on the grid of this DEM");
  const start: Long = lseek(file, 0, 1);
  const bytes: Long = lseek(file, 0, 2) - start;
  if (bytes !== numberField("runs") * RECORD_BYTES) refuseDamage();
  lseek(file, start, 0);
  runCount = toLong(bytes / RECORD_BYTES);
  coverageName = name;
  markClasses(1);
  useChosenClasses();
  return file;
}

/** Makes a coverage's runs ready to be read. Unless it was just done, they are checked and counted. */
export function openCoverage(name: string): void {
  // The names of the classes need the heap that the list of files took.
  clearList();
  useRuns(openRecords(name));
  if (name === counted) return;
  counted = "";
  clearTotals(classCount);
  const lastKey: Long = keysInLevel(job[ROOT_LEVEL]) - 1;
  const corner: Long = morton(columns - 1, rows - 1);
  leafCount = 0;
  workQuietly();
  while (nextRun()) {
    if (runLast < runFirst || runLast > lastKey) refuseDamage();
    if (runChoice !== NOT_CHOSEN) countCells();
    else if (runClass !== NOTHING) refuseDamage();
    countLeaves(corner);
    reportProgress();
  }
  if (runLast !== lastKey) refuseDamage();
  counted = name;
  useRuns(openRecords(name));
}

function countCells(): void {
  if (cells[runChoice] === 0) firstKeys[runChoice] = runFirst;
  cells[runChoice] += runLast - runFirst + 1;
}

/** Whether one class has more cells than another or, with as many, comes first in the file. */
export function outranks(place: Int, other: Int): boolean {
  if (cells[place] !== cells[other]) return cells[place] > cells[other];
  return cells[place] === 0 ? place < other : firstKeys[place] < firstKeys[other];
}

/** Only cells of the grid may have a class. A leaf's last key is its south-east cell. */
function countLeaves(corner: Long): void {
  for (let key: Long = runFirst; key <= runLast; key++, leafCount++) {
    key += keysInLevel(leafLevel(key, runLast)) - 1;
    const isOutside = (key & X_BITS) > (corner & X_BITS) || (key & Y_BITS) > (corner & Y_BITS);
    if (isOutside && runClass !== NOTHING) refuseDamage();
  }
}

function refuseDamage(): never {
  refuseFile("its runs are damaged");
}

export function markClasses(hue: Int): void {
  for (let i: Int = 0; i < classCount; i++) classHues[i] = hue;
}

/** Puts the classes that have a hue in the job. */
export function useChosenClasses(): void {
  let count: Int = 0;
  for (let i: Int = 0; i < classCount; i++) {
    if (classHues[i] === 0) continue;
    job[CHOSEN_LIST + count] = classValues[i];
    job[HUE_LIST + count++] = classHues[i];
  }
  job[CHOSEN] = CHOSEN_LIST;
  job[HUES] = HUE_LIST;
  job[CHOSEN_COUNT] = count;
}

export function introduceClasses(remark: string): void {
  introduceHeading(`Classes of ${textField("title")}.${remark}`);
  let line = "";
  for (let i: Int = 0; i < classCount; i++) {
    const item: string = `${classValues[i]} ${classNames[i]}`.trim();
    if (line.length + item.length > LIST_WIDTH) {
      introduce(line);
      line = "";
    }
    line = joined(line, ", ", item);
  }
  introduce(line);
}

/** The place of a class, which goes by its number, its name or the start of that. */
export function classMeant(word: string): Int {
  word = word.trim();
  for (let i: Int = 0; i < classCount; i++) if (`${classValues[i]}` === word) return i;
  // A number is never the start of a longer one: 8 is not "850 m".
  const place: Int = placeOfName(isNumber(word) ? `${word} ` : word, classNames, classCount);
  if (place < 0) fail(`${textField("title")} has no class "${word}"`);
  return place;
}

export function nameOfClass(place: Int): string {
  return classNames[place] === "" ? `class ${classValues[place]}` : classNames[place];
}
