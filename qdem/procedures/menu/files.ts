// The files of the current directory: listing them, naming new ones, and writing them as drafts, so
// that work which is stopped leaves the old files as they were.
import { close, endDrawing, fail, link, open, readLine } from "../../../emulator/guest/index.ts";
import { readName, unlink, writeText, type Int } from "../../../emulator/guest/index.ts";
import { withoutEnding } from "../text.ts";
import { checked, createFile } from "../words.ts";
import { ask, CANCEL, isRecalling } from "./answers.ts";
import { offer, wordOfChoice } from "./questions.ts";

export const HEADER = ".hdr";
export const MORTON = ".mor";
export const COVERAGE = ".2dre";
export const PALETTE = ".pal";

const MOST_LISTED = 32;
const FIRST_FILE = 3;
const LAST_FILE = 19;
/** A V7 directory holds so many letters of a name. A draft's name has just as many. */
const LONGEST_NAME = 14;
const FIRST_DRAFT = 100;
const NAME_LETTERS = "abcdefghijklmnopqrstuvwxyz0123456789_.- ";
/** Those of NAME_LETTERS before this place may begin a name. */
const FIRST_LETTERS = 37;
const RESERVED = "/back/cancel/quit/exit/help/none/build/automatic/";
/** The sample's coverages keep these places, so that they have the numbers of today's menu. */
const LISTED_FIRST = ["counties", "zones"];
const LISTED_LAST = "basins";

/** The choices of a question about files, ended by "". */
export const listed = new Array<string>(MOST_LISTED + 2).fill("");
export let listedCount: Int = 0;

const drafts = new Array<string>(2).fill("");
let draftCount: Int = 0;

export function clearList(): void {
  while (listedCount > 0) listed[--listedCount] = "";
}

export function addToList(choice: string): void {
  listed[listedCount++] = choice;
}

/** Adds the names that have this ending, without it, in the directory's order. */
export function listFiles(ending: string): void {
  if (isRecalling()) return;
  const directory: Int = checked(open(".", 0));
  let hasLast = false;
  for (const name of LISTED_FIRST) if (exists(name + ending)) addToList(name);
  while (listedCount < MOST_LISTED) {
    const file: string = readName(directory);
    if (file === "") break;
    if (!file.endsWith(ending)) continue;
    const name: string = withoutEnding(file, ending);
    if (file === LISTED_LAST + COVERAGE) hasLast = true;
    else if (!LISTED_FIRST.includes(name)) addToList(name);
  }
  if (hasLast) addToList(LISTED_LAST);
  close(directory);
}

/** Offers the list, and gives the answer as it was typed. */
export function askFromList(heading: string, question: string, fallback: string): string {
  offer(heading, listed);
  return ask(question, fallback === "" ? CANCEL : fallback);
}

/** The name that an answer gives, by itself or by its place in the list. */
export function nameMeant(typed: string, ending: string): string {
  const name: string = withoutEnding(typed, ending);
  return name !== typed || exists(name + ending) ? name : wordOfChoice(name, listed);
}

export function openFile(name: string): Int {
  const file: Int = open(name, 0);
  if (file < 0) fail(`${name} cannot be opened on this disk`);
  return file;
}

export function exists(name: string): boolean {
  return close(open(name, 0)) === 0;
}

/** Closes whatever files a failure has left open. */
export function closeFiles(): void {
  endDrawing();
  for (let file: Int = FIRST_FILE; file <= LAST_FILE; file++) close(file);
}

/** Asks what to call a new file. One that exists is replaced only if the name ends in "!". */
export function askNewName(question: string, stem: string, ending: string): string {
  let fallback: string = stem;
  for (let copy: Int = 2; isTaken(fallback, ending); copy++) fallback = `${stem}-${copy}`;
  const typed: string = ask(question, fallback);
  const name: string = withoutEnding(withoutEnding(typed, "!").trim(), ending);
  if (!isSoundName(name.toLowerCase())) fail(`"${name}" cannot name a file; choose another name`);
  const file: string = name + ending;
  if (file.length > LONGEST_NAME && cutsNames()) {
    fail(`${file} is too long: this system keeps ${LONGEST_NAME} letters of a name`);
  }
  if (isTaken(name, ending)) {
    if (!typed.endsWith("!")) fail(`${name} exists; type another name, or ${name}! to replace it`);
    const opening: string = readLine(open(file, 0));
    if (!opening.startsWith("QDEM ") && !opening.startsWith("Terak ")) {
      fail(`${name} is not QDEM's own, and is left alone`);
    }
  }
  return name;
}

/** V7 cuts a long name short without a word, and our Venix does not. */
function cutsNames(): boolean {
  const cuts = exists(`${newDraft()}x`);
  dropDrafts();
  return cuts;
}

function isTaken(name: string, ending: string): boolean {
  return exists(name + ending) || (ending === HEADER && exists(name + MORTON));
}

function isSoundName(name: string): boolean {
  for (let i: Int = 0; i < name.length; i++) {
    const place: Int = NAME_LETTERS.indexOf(name.slice(i, i + 1));
    if (place < 0 || (i === 0 && place >= FIRST_LETTERS)) return false;
  }
  return name !== "" && !RESERVED.includes(`/${name}/`);
}

/** Makes an empty file, which lasts until `dropDrafts`, and gives its name. */
export function newDraft(): string {
  let number: Int = FIRST_DRAFT;
  let name: string;
  do name = `qdem-draft-${number++}`;
  while (exists(name));
  close(createFile(name));
  return (drafts[draftCount++] = name);
}

export function writeLine(file: Int, line: string): void {
  checked(writeText(file, line));
  checked(writeText(file, "\n"));
}

export function keepDraft(draft: string, name: string): void {
  unlink(name);
  checked(link(draft, name));
}

export function dropDrafts(): void {
  while (draftCount > 0) unlink(drafts[--draftCount]);
}
