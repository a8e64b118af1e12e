// "Data Preparation": reads one of "the U.S. Geological Survey's 7-1/2 minute Quadrangle series",
// "and creates two files".
import { close, numberText, open, type Double, type Int } from "../../../emulator/guest/index.ts";
import { fillWithVoids, useHeights } from "../heights.ts";
import { countWork, reportProgress } from "../job.ts";
import { morton } from "../morton.ts";
import { fittingReduction, fittingZoom } from "../rules/placing.ts";
import { after, before } from "../text.ts";
import { copyProfile, openUsgs, usgsColumns, usgsGroundUnit, usgsHeightUnit } from "../usgs.ts";
import { usgsMaximum, usgsMinimum, usgsNorth, usgsOffset, usgsRows } from "../usgs.ts";
import { usgsSpacingX, usgsSpacingY, usgsStep, usgsSystem, usgsTitle, usgsWest } from "../usgs.ts";
import { checked, createFile } from "../words.ts";
import { beginWork, say } from "./console.ts";
import { clearFields, setField, writeFields } from "./fields.ts";
import { askFromList, askNewName, clearList, HEADER, keepDraft, listed } from "./files.ts";
import { exists, listFiles, MORTON, nameMeant, newDraft, writeLine } from "./files.ts";
import { changeDem } from "./screen.ts";

const USGS = ".dem";
const DIGITS = 15;
/** With its ending, a name of so many letters fits a V7 directory. */
const LONGEST_STEM = 10;

/** The menu's `prepare`. */
export function prepare(): void {
  clearList();
  listFiles(USGS);
  const typed: string = askFromList("Prepare a USGS DEM.", "File, or its path", listed[0]);
  let stem: string = exists(typed) ? typed : nameMeant(typed, USGS) + USGS;
  openUsgs(stem);
  while (stem.includes("/")) stem = after(stem, "/");
  const name: string = askNewName(
    "Name on the disk",
    before(stem, ".").slice(0, LONGEST_STEM),
    HEADER,
  );

  const heights: string = newDraft();
  beginWork("Preparing", usgsColumns);
  fillWithVoids(heights, morton(usgsColumns - 1, usgsRows - 1));
  const file: Int = checked(open(heights, 1));
  useHeights(file, false);
  while (copyProfile()) {
    countWork();
    reportProgress();
  }
  checked(close(file));
  const header: string = newDraft();
  writeHeader(createFile(header), usgsTitle === "" ? name : usgsTitle);
  keepDraft(header, name + HEADER);
  keepDraft(heights, name + MORTON);
  say(`Wrote ${name}${HEADER} and ${name}${MORTON}.`);
  changeDem(name);
}

/** "The map title, location, maximum and minimum elevations, grid cell size", and so on. */
function writeHeader(file: Int, title: string): void {
  clearFields();
  setField("title", title);
  setNumber("columns", usgsColumns);
  setNumber("rows", usgsRows);
  setNumber("west", usgsWest);
  setNumber("north", usgsNorth);
  setNumber("spacing x", usgsSpacingX);
  setNumber("spacing y", usgsSpacingY);
  setField("ground unit", usgsGroundUnit);
  setField("coordinate system", usgsSystem);
  setField("height unit", usgsHeightUnit);
  setNumber("minimum", usgsMinimum);
  setNumber("maximum", usgsMaximum);
  setNumber("height step", usgsStep);
  setNumber("height offset", usgsOffset);
  setNumber("screen zoom", fittingZoom(usgsColumns, usgsRows));
  setNumber("screen reduction", fittingReduction(usgsColumns, usgsRows));
  writeLine(file, "QDEM header 1");
  writeFields(file);
  checked(close(file));
}

function setNumber(field: string, value: Double): void {
  setField(field, numberText(value, DIGITS));
}
