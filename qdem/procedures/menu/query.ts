// "Each user query [is] resolved in a three stage dialogue". The menu was the first stage, and chose
// the type of analysis. The second is the window, and the third the output.
import { lseek, toLong, writeText, type Int, type Long } from "../../../emulator/guest/index.ts";
import { SHADE } from "../conventions.ts";
import { COLOURS, IS_DRAWN, IS_WINDOWED, job, SAMPLE_LEVEL } from "../job.ts";
import { standardColour } from "../rules/colours.ts";
import { MAP_NAMES } from "../rules/names.ts";
import { beginRuns } from "../runs.ts";
import { scanMap } from "../scan.ts";
import { before } from "../text.ts";
import { cells } from "../totals.ts";
import { closeOutput, createFile, getWord, hasInput, putWord } from "../words.ts";
import { useInput, useOutput } from "../words.ts";
import { answersSinceMenu, ask, CANCEL } from "./answers.ts";
import { beginWork, say } from "./console.ts";
import { classHues, classMeant, COLOUR_LIST, COVERAGE_QUESTION } from "./coverage.ts";
import { introduceClasses, listCoverages, markClasses, nameOfClass } from "./coverage.ts";
import { offerFirst, openCoverage, RECORD_BYTES, useChosenClasses } from "./coverage.ts";
import { demName, demTitle, openHeights } from "./dem.ts";
import { classCount, classValues, copyGrid, textField } from "./fields.ts";
import { askFromList, askNewName, COVERAGE, keepDraft, nameMeant, newDraft } from "./files.ts";
import { HEADER, openFile, writeLine } from "./files.ts";
import { beginLegend, endLegend, spaceLegend, writeCaption, writeKey } from "./legend.ts";
import { introduceCursor, loadPaletteFor, pickColour } from "./palette.ts";
import { askParameters, className, firstClass, lastClass, remark } from "./parameters.ts";
import { choose } from "./questions.ts";
import { beginShowing, endShowing, placeMap, readsBlocks } from "./screen.ts";

const OUTPUTS = [
  "screen  the 8600 colour screen",
  "file    a 2DRE file, for statistics, windows and overlays",
];
const COLOURINGS = [
  "standard  the usual ones for this map",
  "pick      from the palette menu, with the graphic cursor",
];

/** Such as " in Counties: Scott", or "" for the whole DEM. It may be long, so it is never copied. */
let windowName = "";
let windowCells: Long = 0;

/** `word` is the menu's word for the type of map. */
export function makeMap(mapType: Int, word: string): void {
  askWindow();
  const isDrawn = choose("Where does the map go?", OUTPUTS, "Output", 0) === 0;
  job[IS_DRAWN] = isDrawn ? 1 : 0;
  const name: string = isDrawn ? "" : askNewName("Name of the 2DRE file", word, COVERAGE);
  askParameters(mapType);
  const mapName: string = MAP_NAMES[mapType - 1];
  if (isDrawn) {
    askColours(mapType);
    drawMap(mapType, mapName);
  } else {
    writeMap(name, mapName);
  }
  windowName = "";
}

/** "Whether or not thematic data are to be used to window the DEM". */
function askWindow(): void {
  listCoverages("none  the whole DEM");
  const heading = "Map the whole DEM, or only inside a coverage?";
  const name: string = nameMeant(askFromList(heading, COVERAGE_QUESTION, "none"), COVERAGE);
  windowName = "";
  job[IS_WINDOWED] = name === "none" ? 0 : 1;
  if (name === "none") return;

  openCoverage(name);
  introduceClasses("");
  const fallback: string = classCount > 0 ? `${classValues[0]}` : CANCEL;
  let text: string = ask("Classes to map, with commas between", fallback);
  markClasses(0);
  windowCells = 0;
  windowName = ` in ${textField("title")}`;
  for (let mark = ": "; text !== ""; mark = ", ") {
    const word: string = before(before(text, ","), "+");
    text = text.slice(word.length + 1);
    const place: Int = classMeant(word);
    if (classHues[place] !== 0) continue;
    classHues[place] = 1;
    windowCells += cells[place];
    windowName += mark + nameOfClass(place);
  }
  useChosenClasses();
}

/** The parameters "which will characterize the graphic output". Shading has its greys. */
function askColours(mapType: Int): void {
  const picks = mapType !== SHADE && choose("Which colours?", COLOURINGS, "Colours", 0) === 1;
  if (picks) {
    loadPaletteFor(mapType);
    introduceCursor();
  }
  job[COLOURS] = COLOUR_LIST;
  for (let value: Int = firstClass; value <= lastClass; value++) {
    let colour: Int = standardColour(mapType, value, lastClass);
    if (picks) {
      const turn: string = `${value - firstClass + 1} of ${lastClass - firstClass + 1}`;
      colour = pickColour(`Colour ${turn}, for ${className(value)}`, colour);
    }
    job[COLOUR_LIST + value] = colour;
  }
}

function drawMap(mapType: Int, mapName: string): void {
  loadPaletteFor(mapType);
  beginShowing(mapType, answersSinceMenu());
  const visited: Long = placeMap(true);
  beginLegend();
  writeCaption(demTitle);
  if (job[SAMPLE_LEVEL] > 0) writeCaption(`Reduced 1:${1 << job[SAMPLE_LEVEL]}`);
  spaceLegend();
  writeCaption(mapName);
  if (windowName !== "") writeCaption(windowName);
  if (remark !== "") writeCaption(remark);
  for (let value: Int = firstClass; value <= lastClass && mapType !== SHADE; value++) {
    writeKey(job[COLOUR_LIST + value], className(value));
  }
  endLegend();
  scan(mapName, visited, readsBlocks);
  endShowing();
}

function scan(mapName: string, visited: Long, byBlock: boolean): void {
  openHeights(byBlock);
  if (windowName !== "") visited = Math.min(visited, windowCells >> (2 * job[SAMPLE_LEVEL]));
  beginWork(mapName, visited);
  scanMap();
}

/** A 2DRE file's text counts its runs, so they are first made in a draft of their own. */
function writeMap(name: string, mapName: string): void {
  const runsDraft: string = newDraft();
  beginRuns(runsDraft);
  scan(mapName, placeMap(false), true);
  const records: Int = openFile(runsDraft);
  const runs: Long = toLong(lseek(records, 0, 2) / RECORD_BYTES);
  lseek(records, 0, 0);

  const draft: string = newDraft();
  const file: Int = createFile(draft);
  writeText(file, `QDEM 2DRE 1\ntitle: ${mapName} of ${demTitle}`);
  writeLine(file, windowName);
  copyGrid(openFile(demName + HEADER), file);
  for (let value: Int = firstClass; value <= lastClass; value++) {
    writeLine(file, `class ${value}: ${className(value)}`);
  }
  writeLine(file, `runs: ${runs}\nend`);
  useInput(records);
  useOutput(file);
  while (hasInput()) putWord(getWord());
  closeOutput();
  keepDraft(draft, name + COVERAGE);
  offerFirst(name);
  say(`Wrote ${name}${COVERAGE}: ${lastClass - firstClass + 1} classes in ${runs} runs.`);
}
