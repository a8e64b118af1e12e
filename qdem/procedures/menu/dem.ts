// The DEM in use: "the 'header' file" and "the 'Morton' file" of one name.
import { close, lseek } from "../../../emulator/guest/index.ts";
import type { Double, Int } from "../../../emulator/guest/index.ts";
import { useHeights } from "../heights.ts";
import { job, LAST_COLUMN, LAST_ROW, READS_BLOCKS, ROOT_LEVEL } from "../job.ts";
import { morton } from "../morton.ts";
import { plainNumber } from "../rules/figures.ts";
import { EARTH_RADIUS, HEIGHT_UNITS, METRES, UNITS, useGround } from "../rules/ground.ts";
import { HEIGHT } from "../rules/placing.ts";
import { clearFields, numberField, positiveField, readFields, refuseField } from "./fields.ts";
import { refuseFile, textField, wholeField } from "./fields.ts";
import { HEADER, MORTON, openFile } from "./files.ts";

const LONGEST_SIDE = 16384;
const LARGEST_REDUCTION = 64;
const LONGEST_TITLE = 200;
/** Of the coordinate system, enough is kept for an EPSG code. */
const CODE_LETTERS = 12;
/** Two grids are the same if their edges lie within this part of a cell. */
const SAME_PLACE = 0.001;

/** It is "" until a DEM has been opened. */
export let demName = "";
export let demTitle = "";
export let columns: Int = 0;
export let rows: Int = 0;
export let minimum: Double = 0;
export let maximum: Double = 0;
/** A stored height stands for offset + stored x step, in the height unit. */
export let heightStep: Double = 0;
export let heightOffset: Double = 0;
export let metresInHeightUnit: Double = 0;
export let heightSymbol = "";
/** "The parameters necessary for the conversion of the data to screen coordinates". */
export let screenZoom: Int = 0;
export let screenLevel: Int = 0;

let isOpen = false;
let west: Double = 0;
let north: Double = 0;
let spacingX: Double = 0;
let spacingY: Double = 0;
let systemCode = "";

/** Goes back to the DEM in use, if the opening of another has failed half way. */
export function reopenDem(): void {
  const name: string = demName;
  if (isOpen || name === "") return;
  demName = "";
  openDem(name);
}

export function openDem(name: string): void {
  isOpen = false;
  close(readFields(name + HEADER, "header"));
  demTitle = textField("title").slice(0, LONGEST_TITLE);
  readGrid();
  const heightUnit: Int = unitField("height unit");
  if (heightUnit >= HEIGHT_UNITS) refuseField("height unit");
  metresInHeightUnit = METRES[heightUnit];
  heightSymbol = heightUnit === 0 ? "m" : "ft";
  minimum = numberField("minimum");
  maximum = numberField("maximum");
  if (minimum > maximum) refuseField("minimum");
  heightStep = positiveField("height step");
  heightOffset = numberField("height offset");
  screenZoom = wholeField("screen zoom", HEIGHT);
  const reduction: Int = wholeField("screen reduction", screenZoom > 1 ? 1 : LARGEST_REDUCTION);
  screenLevel = levelHolding(reduction);
  if (1 << screenLevel !== reduction) refuseField("screen reduction");

  const heights: Int = openFile(name + MORTON);
  if (lseek(heights, 0, 2) !== (morton(columns - 1, rows - 1) + 1) << 1) {
    refuseFile("its Morton file is of another size");
  }
  close(heights);
  clearFields();
  demName = name;
  isOpen = true;
}

function readGrid(): void {
  columns = wholeField("columns", LONGEST_SIDE);
  rows = wholeField("rows", LONGEST_SIDE);
  job[LAST_COLUMN] = columns - 1;
  job[LAST_ROW] = rows - 1;
  job[ROOT_LEVEL] = levelHolding(Math.max(columns, rows));
  west = numberField("west");
  north = numberField("north");
  spacingX = positiveField("spacing x");
  spacingY = positiveField("spacing y");
  const system: string = textField("coordinate system");
  systemCode = codeOf(system);
  const radius: Double = textField("radius") === "" ? EARTH_RADIUS : positiveField("radius");
  useGround(north, spacingX, spacingY, unitField("ground unit"), system, radius);
}

function unitField(field: string): Int {
  const unit: Int = UNITS.indexOf(textField(field).toLowerCase());
  if (unit < 0) refuseField(field);
  return unit;
}

function codeOf(system: string): string {
  return system.startsWith("EPSG:") ? system.slice(0, CODE_LETTERS) : "";
}

/** The level of the smallest quadrant that has so many cells on a side. */
function levelHolding(side: Int): Int {
  let level: Int = 0;
  while (1 << level < side) level++;
  return level;
}

/** Whether the file whose fields were last read has the DEM's cells, so that keys can be matched. */
export function isOnGrid(): boolean {
  const code: string = codeOf(textField("coordinate system"));
  if (code !== systemCode && code !== "" && systemCode !== "") return false;
  if (numberField("columns") !== columns || numberField("rows") !== rows) return false;
  const across: Double = misfit("west", west) + misfit("spacing x", spacingX) * columns;
  const down: Double = misfit("north", north) + misfit("spacing y", spacingY) * rows;
  return across < SAME_PLACE * spacingX && down < SAME_PLACE * spacingY;
}

function misfit(field: string, value: Double): Double {
  return Math.abs(numberField(field) - value);
}

export function describeDem(): string {
  if (demName === "") return "no DEM";
  const heights: string = `${plainNumber(minimum, 2)} to ${plainNumber(maximum, 2)}`;
  return `${demTitle}: ${columns} x ${rows} cells, ${heights} ${heightSymbol}`;
}

export function openHeights(readsBlocks: boolean): void {
  job[READS_BLOCKS] = readsBlocks ? 1 : 0;
  useHeights(openFile(demName + MORTON), readsBlocks);
}
