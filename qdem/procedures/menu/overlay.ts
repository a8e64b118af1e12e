// "The second overlay procedure": a coverage in the upper three planes, over hill shading, "without
// any need to re-compute the hill-shaded 'base-map'".
import { clearPlanes, fail, isNumber, toInt, type Int } from "../../../emulator/guest/index.ts";
import { MAX_CLASSES, SHADE } from "../conventions.ts";
import { fillHues, HUE_NAMES, LAST_HUE } from "../rules/colours.ts";
import { after, before, joined } from "../text.ts";
import { tintRuns } from "../tint.ts";
import { answersSinceMenu, ask, introduceHeading, startOver } from "./answers.ts";
import { beginWork } from "./console.ts";
import { classHues, classMeant, COVERAGE_QUESTION, introduceClasses } from "./coverage.ts";
import { listCoverages, markClasses, nameOfClass, openCoverage } from "./coverage.ts";
import { outranks, runCount, useChosenClasses } from "./coverage.ts";
import { classCount, classValues, textField } from "./fields.ts";
import { askFromList, COVERAGE, nameMeant } from "./files.ts";
import { forgetOverlayKeys, LONGEST_CAPTION, spaceLegend } from "./legend.ts";
import { writeCaption, writeKey } from "./legend.ts";
import { askWithCursor, FIGURE_1, loadPalette, loadPaletteFor } from "./palette.ts";
import { choose, placeOfName, readNumbers, wholeAt } from "./questions.ts";
import { DEFAULT_SHADING, isPaletteMenuUp, isWhole, mapAnswers } from "./screen.ts";
import { overlayAnswers, placeMap, shownType, showOverlays } from "./screen.ts";

const UPPER_PLANES = 0o70;
const MIXINGS = [
  "replace  clear the upper three planes first",
  "mix      OR the two together: red and blue make magenta",
];
/** The hue of a group whose user wants to pick one. */
const TO_PICK = -1;

// A group is the classes that are joined by +. Its hue is 0 until it has one.
let groupCount: Int = 0;
const firstClasses = new Int16Array(MAX_CLASSES);
const groupHues = new Int16Array(MAX_CLASSES);
/** The hues with those that are lacking filled in. */
const filledHues = new Int16Array(MAX_CLASSES);

/** The menu's `overlay`. */
export function overlay(): void {
  const hasShading = isWhole && shownType === SHADE;
  const fallback: string = listCoverages("none  take the overlay off");
  const heading = "Which coverage goes over the hill shading?";
  const typed: string = askFromList(
    heading,
    COVERAGE_QUESTION,
    fallback === "" ? "none" : fallback,
  );
  const name: string = nameMeant(typed, COVERAGE);
  let answers = "";
  let mixes = false;
  if (name !== "none") {
    openCoverage(name);
    askGroups();
    askHues();
    answers = answersSinceMenu();
    if (hasShading && overlayAnswers !== "") {
      mixes = choose("There is an overlay already.", MIXINGS, "Overlay", 0) === 1;
    }
  }
  if (!hasShading) startOver(DEFAULT_SHADING + answersSinceMenu());
  if (isPaletteMenuUp) startOver(mapAnswers + overlayAnswers + answersSinceMenu());

  showOverlays(mixes ? overlayAnswers + answersSinceMenu() : answers);
  if (!mixes) {
    clearPlanes(UPPER_PLANES);
    forgetOverlayKeys();
  }
  if (name === "none") return;
  writeKeys();
  if (mixes) writeCaption("Hues mix in overlaps");
  placeMap(true);
  useChosenClasses();
  beginWork("Overlay", runCount);
  tintRuns();
}

/** Reads such as "Forest:green,1+2:pick,7". Each class's place in `classHues` gets its group, from 1. */
function askGroups(): void {
  let tinted: Int = 0;
  for (let i: Int = 0; i < classCount; i++) if (classValues[i] !== 0) tinted++;
  introduceClasses(" A hue may follow a class, as in 1:green or 1:pick.");
  const question = "Classes to show, such as 1,3 or merged as 1+2,3";
  let text: string = ask(question, tinted > LAST_HUE ? largestClasses() : "all");
  markClasses(0);
  groupCount = 0;
  if (before(text, ":").trim().toLowerCase() === "all") {
    for (let i: Int = 0; i < classCount; i++) {
      if (classValues[i] !== 0) addGroup(`${classValues[i]}:${after(text, ":")}`);
    }
    return;
  }
  for (; text !== ""; text = after(text, ",")) addGroup(before(text, ","));
}

/** As many as there are hues. Class 0 is not drawn unless it is asked for. */
function largestClasses(): string {
  let list = "";
  for (let i: Int = 0; i < classCount; i++) {
    let larger: Int = 0;
    for (let j: Int = 0; j < classCount; j++) {
      if (classValues[j] !== 0 && outranks(j, i)) larger++;
    }
    if (classValues[i] !== 0 && larger < LAST_HUE) list = joined(list, ",", `${classValues[i]}`);
  }
  return list;
}

function addGroup(text: string): void {
  const hue: string = after(text, ":").trim().toLowerCase();
  text = before(text, ":");
  const first: Int = classMeant(before(text, "+"));
  for (; text !== ""; text = after(text, "+")) {
    const place: Int = classMeant(before(text, "+"));
    if (classHues[place] !== 0) fail(`Class ${classValues[place]} is chosen twice`);
    classHues[place] = groupCount + 1;
  }
  firstClasses[groupCount] = classValues[first];
  groupHues[groupCount++] = hue === "" ? 0 : hue === "pick" ? TO_PICK : hueMeant(hue, 1);
}

/** A hue's name, or a number that is so many times the hue's own. */
function hueMeant(word: string, scale: Int): Int {
  let hue: Int;
  if (isNumber(word)) {
    readNumbers(word, 1);
    hue = toInt(wholeAt(0, 0, scale * (LAST_HUE + 1) - 1) / scale);
  } else {
    hue = placeOfName(word, HUE_NAMES, LAST_HUE + 1);
  }
  if (hue <= 0) fail("The hues are red, blue, magenta, green, yellow, cyan and white");
  return hue;
}

/** Lets the user pick hues from Figure 1, and then gives each class the hue of its group. */
function askHues(): void {
  let toPick: Int = 0;
  for (let group: Int = 0; group < groupCount; group++) if (groupHues[group] === TO_PICK) toPick++;
  if (toPick > 0)
    introduceHeading("Move the graphic cursor to a hue and press Enter, or type its name.");
  for (let group: Int = 0, turn: Int = 1; group < groupCount; group++) {
    if (groupHues[group] !== TO_PICK) continue;
    fillLackingHues();
    loadPalette(FIGURE_1);
    const question = `Hue ${turn++} of ${toPick}, for ${namesWith(group + 1)}`;
    const usual: Int = filledHues[group] === 0 ? LAST_HUE : filledHues[group];
    groupHues[group] = hueMeant(askWithCursor(question, 8 * usual + 7), 8);
  }
  if (toPick > 0) loadPaletteFor(SHADE);
  if (!fillLackingHues()) fail("There are 7 hues; choose fewer classes, or merge some with +");
  for (let i: Int = 0; i < classCount; i++) {
    if (classHues[i] !== 0) classHues[i] = filledHues[classHues[i] - 1];
  }
}

function fillLackingHues(): boolean {
  for (let i: Int = 0; i < groupCount; i++) filledHues[i] = Math.max(groupHues[i], 0);
  return fillHues(firstClasses, filledHues, groupCount);
}

/** The classes that have this mark in `classHues`, or as many as a caption holds. */
function namesWith(mark: Int): string {
  let names = "";
  for (let i: Int = 0; i < classCount && names.length < LONGEST_CAPTION; i++) {
    if (classHues[i] === mark) names = joined(names, " + ", nameOfClass(i));
  }
  return names;
}

function writeKeys(): void {
  spaceLegend();
  writeCaption(textField("title"));
  for (let hue: Int = 1; hue <= LAST_HUE; hue++) {
    const names: string = namesWith(hue);
    if (names !== "") writeKey(-8 * hue, names);
  }
}
