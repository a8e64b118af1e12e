// "Data Preparation" from a USGS 7.5-minute DEM. Its first record describes the quadrangle, on the
// UTM grid. Then come the profiles: columns from west to east, each from south to north.
import { numberOf, toInt, type Double, type Int, type Long } from "../../emulator/guest/index.ts";
import { putHeight } from "./heights.ts";
import { morton } from "./morton.ts";
import { closeFields, numberField, openFields, refuse, refuseUnless } from "./usgs-fields.ts";
import { skipTo, textField, valueField } from "./usgs-fields.ts";

// The widths of fields, and their places in the first record.
const INTEGER = 6;
const SHORT_REAL = 12;
const REAL = 24;
const NAME_END = 40;
const SYSTEM_AT = 156;
const UNITS_AT = 528;
const CORNERS_AT = 546;
const SPACING_AT = 816;
const PROFILES_AT = 858;
const DATUM_AT = 890;
// The places in a profile's first record.
const COUNT_AT = 12;
const VALUES_AT = 144;

const UTM = 1;
const FEET = 1;
const METRES = 2;
/** The void is -32767, but some makers fill with a rounder number. */
const VOID_FROM = -32000;
const LARGEST_WORD = 32767;
const LONGEST_SIDE = 2048;
/** The EPSG code of each datum's last UTM zone: none given, NAD27, WGS72, WGS84 and NAD83. */
const LAST_ZONES = new Int16Array([26722, 26722, 32260, 32660, 26923]);

// The header file's values. `openUsgs` sets these.
export const usgsGroundUnit = "metre";
export let usgsTitle = "";
export let usgsSystem = "";
export let usgsHeightUnit = "";
export let usgsColumns: Int = 0;
export let usgsRows: Int = 0;
export let usgsNorth: Double = 0;
export let usgsSpacingX: Double = 0;
export let usgsSpacingY: Double = 0;
export let usgsStep: Double = 1;
// These hold once the last profile has been copied.
export let usgsWest: Double = 0;
export let usgsOffset: Double = 0;
export let usgsMinimum: Double = 0;
export let usgsMaximum: Double = 0;

/** The northing of row 0, in spacings. */
let topRow: Double = 0;
/** The height that is stored as 0, or near it. */
let middleHeight: Double = 0;
let column: Int = 0;
let lowestWord: Int = 0;
let highestWord: Int = 0;

export function openUsgs(name: string): void {
  openFields(name);
  readTitle();
  skipTo(SYSTEM_AT);
  const system: Double = numberField(INTEGER);
  const zone: Int = toInt(numberField(INTEGER));
  skipTo(UNITS_AT);
  const groundUnit: Double = numberField(INTEGER);
  const heightUnit: Int = toInt(numberField(INTEGER));
  refuseUnless(heightUnit === FEET || heightUnit === METRES);
  usgsHeightUnit = heightUnit === FEET ? "foot" : "metre";
  const isUtm = system === UTM && groundUnit === METRES;
  if (!isUtm || !readGrid() || !readSystem(zone)) refuse("is no 7.5-minute DEM on the UTM grid");
  column = 0;
  lowestWord = LARGEST_WORD;
  highestWord = -LARGEST_WORD;
}

/** Remarks follow the quadrangle's name, so a word that runs past the name's field is dropped. */
function readTitle(): void {
  usgsTitle = "";
  let word = "";
  for (let i: Int = 0; i <= NAME_END; i++) {
    const letter = textField(1);
    word += letter;
    if (letter !== "") continue;
    usgsTitle = `${usgsTitle} ${word}`.trim();
    word = "";
  }
}

/** False if the grid is rotated. The corners lie between rows, which are at whole spacings. */
function readGrid(): boolean {
  let south: Double = 1e9;
  let north: Double = 0;
  for (let corner: Int = 0; corner < 4; corner++) {
    skipTo(CORNERS_AT + REAL + 2 * REAL * corner);
    const y: Double = numberField(REAL);
    south = Math.min(south, y);
    north = Math.max(north, y);
  }
  middleHeight = (numberField(REAL) + numberField(REAL)) / 2;
  const isUpright = numberField(REAL) === 0;
  skipTo(SPACING_AT);
  usgsSpacingX = numberField(SHORT_REAL);
  usgsSpacingY = numberField(SHORT_REAL);
  usgsStep = numberField(SHORT_REAL);
  if (usgsStep === 0) usgsStep = 1;
  // Whole heights are stored as they are.
  if (usgsStep === 1) middleHeight = 0;
  skipTo(PROFILES_AT);
  const columns: Double = numberField(INTEGER);
  refuseUnless(usgsSpacingX > 0 && usgsSpacingY > 0 && usgsStep > 0 && columns >= 1);
  topRow = Math.ceil(north / usgsSpacingY);
  const rows: Double = topRow - Math.floor(south / usgsSpacingY) + 1;
  if (Math.max(rows, columns) > LONGEST_SIDE) refuse(`has over ${LONGEST_SIDE} cells a side`);
  usgsColumns = toInt(columns);
  usgsRows = toInt(rows);
  usgsNorth = (topRow + 0.5) * usgsSpacingY;
  return isUpright;
}

/** False if the zone has no EPSG code. An old header stops before the datum, and means NAD27. */
function readSystem(zone: Int): boolean {
  skipTo(DATUM_AT);
  const datum: Int = toInt(numberOf(textField(2)));
  const last: Int = LAST_ZONES[datum > 0 && datum < LAST_ZONES.length ? datum : 0];
  usgsSystem = `EPSG:${last - (last % 100) + zone}`;
  return zone > 0 && zone <= last % 100;
}

/** Puts the next profile's heights at their keys. After the last, it closes the file. */
export function copyProfile(): boolean {
  if (column === usgsColumns) {
    closeFields();
    if (lowestWord > highestWord) lowestWord = highestWord = 0;
    usgsMinimum = usgsOffset + lowestWord * usgsStep;
    usgsMaximum = usgsOffset + highestWord * usgsStep;
    return false;
  }
  skipTo(0);
  skipTo(COUNT_AT);
  const count: Double = numberField(INTEGER);
  refuseUnless(numberField(INTEGER) === 1);
  const x: Double = numberField(REAL);
  const firstRow: Double = topRow - Math.round(numberField(REAL) / usgsSpacingY);
  const base: Double = numberField(REAL);
  if (column === 0) {
    usgsWest = x - usgsSpacingX / 2;
    usgsOffset = base + usgsStep * Math.round((middleHeight - base) / usgsStep);
  }
  const steps: Double = (base - usgsOffset) / usgsStep;
  const shift: Double = Math.round(steps);
  refuseUnless(Math.abs(steps - shift) < 1e-6);
  refuseUnless(count === 0 || (count > 0 && count <= firstRow + 1 && firstRow < usgsRows));
  skipTo(VALUES_AT);
  for (let i: Int = 0; i < count; i++) {
    const value: Long = valueField();
    if (value > VOID_FROM) putWord(toInt(firstRow) - i, value + shift);
  }
  column++;
  return true;
}

function putWord(row: Int, stored: Double): void {
  if (Math.abs(stored) > LARGEST_WORD) refuse("has heights that do not fit 16 bits");
  const word: Int = toInt(stored);
  lowestWord = Math.min(lowestWord, word);
  highestWord = Math.max(highestWord, word);
  putHeight(morton(column, row), word);
}
