// "Users can select colors for the graphic representation from any of several palettes", pick them
// with the graphic cursor, and "build their own palettes".
import { beginDrawing, box, cursorX, cursorY, drawText } from "../../../emulator/guest/index.ts";
import { endDrawing, fail, hideCursor, readLine } from "../../../emulator/guest/index.ts";
import { setColour, setPaletteEntry, showCursor } from "../../../emulator/guest/index.ts";
import { failureOf, close, type Int } from "../../../emulator/guest/index.ts";
import { ROM_GUNS, ROM_NAMES } from "../../../roms/built/palette-guns.ts";
import { SHADE } from "../conventions.ts";
import { isLight, SWATCH_HEIGHT, SWATCH_WIDTH, swatchAt } from "../rules/swatches.ts";
import { swatchLeft, swatchTop } from "../rules/swatches.ts";
import { before } from "../text.ts";
import { checked, createFile } from "../words.ts";
import { askBare, earlierAnswers, introduceHeading, isRecalling } from "./answers.ts";
import { settle, startOver } from "./answers.ts";
import { say } from "./console.ts";
import { addToList, askFromList, askNewName, clearList, keepDraft, listFiles } from "./files.ts";
import { nameMeant, newDraft, openFile, PALETTE, writeLine } from "./files.ts";
import { BLACK, WHITE } from "./legend.ts";
import { askNumbers, choose, readNumbers, wholeAt } from "./questions.ts";
import { clearScreen, isPaletteMenuUp, isWhole, mapAnswers } from "./screen.ts";
import { overlayAnswers, shownType } from "./screen.ts";

const LAST_ENTRY = 63;
export const FIGURE_1 = "overlay";

const ENTRIES = 64;
const BRIGHTEST = 7;
const UNREAD = -1;
const GAP = 2;
/** The answers for a whole palette would fill the heap, so `back` reaches only so far. */
const MOST_ANSWER_LETTERS = 250;
const AUTOMATIC = "automatic";
const SIGNATURE = "Terak palette 1";
const NEXT_STEPS = ["another  change another entry", "save     save the palette and use it"];

/** The palette in hand. An entry's three octal digits are its red, green and blue. */
const guns = new Int16Array(ENTRIES);
let chosenName = AUTOMATIC;
/** While a palette is being built, the last entry whose answers have been let go. Otherwise -1. */
let builtUpTo: Int = -1;
let paletteFile: Int = -1;

/** Loads the user's palette, or else the one made for this type of map. */
export function loadPaletteFor(mapType: Int): void {
  if (chosenName !== AUTOMATIC) loadPalette(chosenName);
  else loadPalette(mapType === SHADE ? FIGURE_1 : mapType === 0 ? "default" : "map");
}

export function loadPalette(name: string): void {
  builtUpTo = -1;
  const rom: Int = ROM_NAMES.indexOf(name);
  for (let i: Int = 0; i < ENTRIES; i++) guns[i] = rom < 0 ? UNREAD : ROM_GUNS[rom * ENTRIES + i];
  if (rom < 0) {
    paletteFile = openFile(name + PALETTE);
    if (failureOf(readEntries) !== "")
      fail(`${name}${PALETTE} is not a whole palette of version 1`);
  }
  beginDrawing();
  for (let i: Int = 0; i < ENTRIES; i++) sendEntry(i);
  endDrawing();
}

function readEntries(): void {
  let isSound = readLine(paletteFile).trim().endsWith(SIGNATURE);
  let count: Int = 0;
  while (isSound) {
    let line: string = readLine(paletteFile);
    if (line === "") break;
    line = before(line, "#").trim();
    if (line === "") continue;
    readNumbers(line, 4);
    const entry: Int = wholeAt(0, 0, LAST_ENTRY);
    isSound = guns[entry] === UNREAD;
    guns[entry] = gunsFrom(1);
    count++;
  }
  if (!isSound || count !== ENTRIES) fail(SIGNATURE);
}

/** An entry from three of the numbers that were last read. */
function gunsFrom(first: Int): Int {
  let entry: Int = 0;
  for (let i: Int = first; i < first + 3; i++) entry = (entry << 3) | wholeAt(i, 0, BRIGHTEST);
  return entry;
}

function sendEntry(entry: Int): void {
  const value: Int = guns[entry];
  setPaletteEntry(entry, value >> 6, (value >> 3) & 7, value & 7);
}

function gunsText(entry: Int): string {
  const value: Int = guns[entry];
  return `${value >> 6} ${(value >> 3) & 7} ${value & 7}`;
}

/** The menu's `palette`. */
export function choosePalette(): void {
  clearList();
  addToList("automatic  each map takes the palette made for it");
  for (const name of ROM_NAMES) addToList(name);
  listFiles(PALETTE);
  addToList("build      change entries of the present palette, and save it");
  const heading = "A palette recolours the screen at once, and stays for the maps that follow.";
  const name: string = nameMeant(askFromList(heading, "Palette", chosenName), PALETTE);
  if (name === "build") return buildPalette();
  if (name !== AUTOMATIC) loadPalette(name);
  chosenName = name;
  loadPaletteFor(shownType);
}

function buildPalette(): void {
  if (builtUpTo < 0) loadPaletteFor(shownType);
  introduceCursor();
  let entry: Int = Math.max(builtUpTo, 0);
  do {
    if (earlierAnswers.length > MOST_ANSWER_LETTERS) {
      builtUpTo = entry;
      startOver("palette\nbuild\n");
    }
    entry = pickColour("Entry to change", (entry % LAST_ENTRY) + 1);
    askNumbers("Red, green and blue, each 0 to 7", gunsText(entry), 3);
    guns[entry] = gunsFrom(0);
    sendEntry(entry);
  } while (choose("", NEXT_STEPS, "Next", 1) === 0);

  const name: string = askNewName("Name of the palette", "custom", PALETTE);
  if (ROM_NAMES.includes(name)) fail(`${name} is a palette in ROM; choose another name`);
  const draft: string = newDraft();
  const file: Int = createFile(draft);
  writeLine(file, `${SIGNATURE}\n# index, then red, green and blue from 0 to 7`);
  for (let i: Int = 0; i < ENTRIES; i++) writeLine(file, `${i}`.padEnd(4) + gunsText(i));
  checked(close(file));
  keepDraft(draft, name + PALETTE);
  say(`Wrote ${name}${PALETTE}.`);
  chosenName = name;
}

export function introduceCursor(): void {
  introduceHeading("Move the graphic cursor to a colour and press Enter, or type its number.");
}

export function pickColour(question: string, fallback: Int): Int {
  readNumbers(askWithCursor(question, fallback), 1);
  return wholeAt(0, 0, LAST_ENTRY);
}

/** "Moving over the palette menu": Enter alone gives the entry under the cursor. */
export function askWithCursor(question: string, fallback: Int): string {
  if (!isRecalling()) {
    if (!isPaletteMenuUp) drawPaletteMenu();
    showCursor(
      swatchLeft(fallback) + (SWATCH_WIDTH >> 1),
      swatchTop(fallback) + (SWATCH_HEIGHT >> 1),
    );
  }
  let answer: string = askBare(question, `${fallback}`);
  if (answer === "") answer = settle(`${swatchAt(cursorX(), cursorY())}`);
  hideCursor();
  return answer;
}

function drawPaletteMenu(): void {
  clearScreen(true);
  beginDrawing();
  for (let entry: Int = 0; entry < ENTRIES; entry++) {
    const x: Int = swatchLeft(entry);
    const y: Int = swatchTop(entry);
    setColour(entry);
    box(x + GAP, y + GAP, x + SWATCH_WIDTH - 1 - GAP, y + SWATCH_HEIGHT - 1 - GAP);
    const value: Int = guns[entry];
    setColour(isLight(value >> 6, (value >> 3) & 7, value & 7) ? BLACK : WHITE);
    drawText(x + 4 * GAP, y + 3 * GAP, `${entry}`);
  }
  endDrawing();
}

/** There is no memory in which to keep the picture that the menu covered, so it is drawn again. */
export function putPaletteMenuAway(): void {
  clearScreen(false);
  loadPaletteFor(shownType);
  if (isWhole) startOver(mapAnswers + overlayAnswers);
}
