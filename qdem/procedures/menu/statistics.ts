// "Statistical analyses will be performed on the 2DRE files rather than on the DEM directly": the
// cells, area and heights of each class of a coverage, over the whole DEM or in each zone of another.
import { toLong, type Double, type Int, type Long } from "../../../emulator/guest/index.ts";
import { NOTHING } from "../conventions.ts";
import { beginCrossing, crossByClass, crossClass, crossFirst } from "../cross.ts";
import { crossLast, nextCrossing } from "../cross.ts";
import { countWork, reportProgress } from "../job.ts";
import { keysInLevel, leafLevel, rowOf } from "../morton.ts";
import { areaText, heightText, shareText } from "../rules/figures.ts";
import { cellArea } from "../rules/ground.ts";
import { choiceOf } from "../runs.ts";
import { after, before } from "../text.ts";
import { addHeights, cells, clearTotals, heightCount, heightSum } from "../totals.ts";
import { highest, lowest, weight } from "../totals.ts";
import { ascii, beginWork, say, workQuietly } from "./console.ts";
import { COVERAGE_QUESTION, forgetCounts, leafCount, listCoverages } from "./coverage.ts";
import { openCoverage, openRecords, runCount } from "./coverage.ts";
import { columns, heightOffset, heightStep, heightSymbol, openHeights, rows } from "./dem.ts";
import { classCount, classNames, classValues, textField } from "./fields.ts";
import { askFromList, closeFiles, COVERAGE, nameMeant } from "./files.ts";

const HEADS = ["class", "name", "cells", "area km2", "share", "lowest", "mean", "highest"];
const TABLE_COLUMNS = 8;
const NAME = 1;
const CELLS = 2;
const AREA = 3;
const SHARE = 4;
const LOWEST = 5;
const MEAN = 6;
/** The row of heads. The rows of the classes follow it, and then that of the cells with none. */
const HEAD_ROW = -1;
const LONGEST_NAME = 20;
/** Morton order stays long among the same rows, so the areas of so many are kept. */
const KEPT_ROWS = 32;

const widths = new Int16Array(TABLE_COLUMNS);
const keptRows = new Int16Array(KEPT_ROWS);
const keptAreas = new Float64Array(KEPT_ROWS);
let isByZone = false;
/** The cells in the last count, and those that no count has met. */
let classified: Long = 0;
let unclassified: Long = 0;

/** The menu's `statistics`. */
export function statistics(): void {
  const heading = "Statistics of which coverage? Two may be crossed, as in 2 by 1.";
  const typed: string = askFromList(heading, COVERAGE_QUESTION, listCoverages(""));
  const name: string = nameMeant(before(typed, " by "), COVERAGE);
  isByZone = typed.includes(" by ");
  unclassified = toLong(columns) * rows;
  for (let i: Int = 0; i < KEPT_ROWS; i++) keptRows[i] = -1;
  for (let i: Int = 0; i < TABLE_COLUMNS; i++) widths[i] = 0;
  if (isByZone) reportByZone(name, nameMeant(after(typed, " by ").trim(), COVERAGE));
  else report(name);
}

function report(name: string): void {
  openCoverage(name);
  beginWork("Statistics", runCount);
  count(name, name, NOTHING);
  beginTable(textField("title"));
  for (let row: Int = 0; row <= classCount; row++) printRow(row);
  say(`${runCount} runs in place of ${leafCount} quadtree leaves`);
}

/** "Statistical reports about these properties" within "a definite zone", for each zone in turn. */
function reportByZone(name: string, zones: string): void {
  openCoverage(zones);
  const zoneCount: Int = classCount;
  const zonesTitle: string = textField("title");
  openCoverage(name);
  beginTable(`${textField("title")} by ${zonesTitle}`);
  workQuietly();
  for (let zone: Int = 0; zone < zoneCount; zone++) {
    openRecords(zones);
    const heading = `in ${classValues[zone]} ${classNames[zone]}`;
    count(name, zones, classValues[zone]);
    if (classified > 0) say(heading);
    for (let row: Int = 0; row < classCount; row++) if (cells[row] > 0) printRow(row);
  }
  printRow(classCount);
}

/** Adds up each class where the second coverage has the class `zone`, or everywhere for NOTHING. */
function count(name: string, zones: string, zone: Int): void {
  closeFiles();
  openHeights(true);
  const zonesFile: Int = openRecords(zones);
  beginCrossing(openRecords(name), zonesFile);
  forgetCounts();
  clearTotals(classCount);
  classified = 0;
  while (nextCrossing()) {
    if (crossClass !== NOTHING && (zone === NOTHING || crossByClass === zone)) addStretch();
    countWork();
    reportProgress();
  }
  unclassified -= classified;
}

/** A cell's area can depend on its row, so the stretch is decoded into leaves. */
function addStretch(): void {
  const place: Int = choiceOf(crossClass);
  const keys: Long = crossLast - crossFirst + 1;
  cells[place] += keys;
  classified += keys;
  addHeights(place, crossFirst, crossLast);
  for (let key: Long = crossFirst; key <= crossLast;) {
    const level: Int = leafLevel(key, crossLast);
    const side: Int = 1 << level;
    const top: Int = rowOf(key);
    for (let y: Int = top; y < top + side; y++) weight[place] += areaInRow(y) * side;
    key += keysInLevel(level);
  }
}

function areaInRow(row: Int): Double {
  const slot: Int = row & (KEPT_ROWS - 1);
  if (keptRows[slot] !== row) keptAreas[slot] = cellArea(row);
  keptRows[slot] = row;
  return keptAreas[slot];
}

/** Makes each column as wide as the totals in hand need, and prints the title and the heads. */
function beginTable(title: string): void {
  for (let row: Int = HEAD_ROW; row <= classCount; row++) {
    for (let i: Int = 0; i < TABLE_COLUMNS; i++) {
      widths[i] = Math.max(widths[i], entryAt(row, i).length);
    }
  }
  say("");
  say(title);
  printRow(HEAD_ROW);
}

function printRow(row: Int): void {
  let line = "";
  for (let i: Int = 0; i < TABLE_COLUMNS; i++) {
    const entry: string = entryAt(row, i);
    if (entry === "" && i > NAME) break;
    if (i > 0) line += "  ";
    line += i === NAME ? entry.padEnd(widths[i]) : entry.padStart(widths[i]);
  }
  say(line);
}

function entryAt(row: Int, column: Int): string {
  if (row === HEAD_ROW) {
    if (column === SHARE && isByZone) return "of zone";
    return column === MEAN ? `mean ${heightSymbol}` : HEADS[column];
  }
  if (row === classCount)
    return column === NAME ? "no class" : column === CELLS ? `${unclassified}` : "";
  if (column === 0) return `${classValues[row]}`;
  if (column === NAME) return ascii(classNames[row]).slice(0, LONGEST_NAME);
  if (column === CELLS) return `${cells[row]}`;
  if (column === AREA) return areaText(weight[row] / 1e6);
  if (column === SHARE) return shareText(classified > 0 ? cells[row] / classified : 0);
  if (heightCount[row] === 0) return "";
  let stored: Double = column === LOWEST ? lowest[row] : highest[row];
  if (column === MEAN) stored = heightSum[row] / heightCount[row];
  return heightText(heightOffset + stored * heightStep);
}
