// The text that opens a header file or a 2DRE file: "QDEM kind 1", then lines of "name: value".
import { fail, numberOf, readLine, toInt, writeText } from "../../../emulator/guest/index.ts";
import type { Double, Int } from "../../../emulator/guest/index.ts";
import { MAX_CLASSES, NOTHING } from "../conventions.ts";
import { after, before } from "../text.ts";
import { checked } from "../words.ts";
import { openFile, writeLine } from "./files.ts";
import { isUsableNumber, isWhole } from "./questions.ts";

/** In the order in which they are written. Other lines are passed over. */
const FIELDS = [
  "title",
  "columns",
  "rows",
  "west",
  "north",
  "spacing x",
  "spacing y",
  "ground unit",
  "coordinate system",
  "radius",
  "height unit",
  "minimum",
  "maximum",
  "height step",
  "height offset",
  "screen zoom",
  "screen reduction",
  "runs",
];
const FIELD_COUNT = 18;
/** The fields between these give the grid, in both kinds of file. */
const TITLE = 0;
const RADIUS = 9;

/** The heap has room to put together so long a value. */
const LONGEST_LINE = 900;
const LONGEST_CLASS_NAME = 39;
const LINES_BEFORE_SIGNATURE = 8;

/** The file that was last read, and its values. A line that it lacks is "". */
let fileName = "";
const values = new Array<string>(FIELD_COUNT).fill("");

// The classes of the 2DRE file that was last read, rising.
export const classValues = new Int16Array(MAX_CLASSES);
export const classNames = new Array<string>(MAX_CLASSES).fill("");
export let classCount: Int = 0;

/** Gives the file, open at whatever follows its text. */
export function readFields(name: string, kind: string): Int {
  const file: Int = openFile(name);
  fileName = name;
  clearFields();
  const signature: string = `qdem ${kind.toLowerCase()} 1`;
  for (let i: Int = 0; !readLine(file).trim().toLowerCase().endsWith(signature); i++) {
    if (i === LINES_BEFORE_SIGNATURE) refuseFile(`it is not a QDEM ${kind} file of version 1`);
  }
  for (;;) {
    const start: string = readLine(file);
    if (start === "" || start === "end\n") return file;
    const field: string = fieldOf(start);
    // Only a header's coordinate system is wanted at its full length.
    const value: string = restOfLine(file, start, kind === "header");
    if (field === "" || field.startsWith("#")) continue;
    if (!start.includes(":")) refuseFile('a line should read "name: value"');
    if (field.startsWith("class ")) addClass(numberOf(after(field, " ")), value);
    if (!FIELDS.includes(field)) continue;
    if (textField(field) !== "" && textField(field) !== value) refuseField(field);
    setField(field, value);
  }
}

function fieldOf(line: string): string {
  return before(line, ":").trim().toLowerCase();
}

/** Reads to the end of a line that begins with `piece`, and gives the value after its colon. */
function restOfLine(file: Int, piece: string, isAllWanted: boolean): string {
  let value: string = after(piece, ":");
  while (piece !== "" && !piece.endsWith("\n")) {
    piece = readLine(file);
    if (isAllWanted) value += piece;
    if (value.length > LONGEST_LINE) refuseFile("a line is too long");
  }
  return value.trim();
}

function addClass(value: Double, name: string): void {
  if (classCount === MAX_CLASSES) refuseFile(`it has more than ${MAX_CLASSES} classes`);
  const previous: Int = classCount === 0 ? NOTHING : classValues[classCount - 1];
  if (value <= previous || value !== toInt(value)) refuseField("class");
  classValues[classCount] = toInt(value);
  classNames[classCount++] = name.slice(0, LONGEST_CLASS_NAME);
}

export function clearFields(): void {
  for (let i: Int = 0; i < FIELD_COUNT; i++) values[i] = "";
  while (classCount > 0) classNames[--classCount] = "";
}

export function setField(field: string, value: string): void {
  values[FIELDS.indexOf(field)] = value;
}

export function textField(field: string): string {
  return values[FIELDS.indexOf(field)];
}

export function numberField(field: string): Double {
  if (!isUsableNumber(textField(field))) refuseField(field);
  return numberOf(textField(field));
}

export function positiveField(field: string): Double {
  const value: Double = numberField(field);
  if (value <= 0) refuseField(field);
  return value;
}

export function wholeField(field: string, most: Int): Int {
  const value: Double = numberField(field);
  if (!isWhole(value, 1, most)) refuseField(field);
  return toInt(value);
}

export function refuseField(field: string): never {
  refuseFile(`its "${field}" line is missing or wrong`);
}

export function refuseFile(cause: string): never {
  fail(`${fileName}: ${cause}`);
}

/** Writes the fields that have been set. */
export function writeFields(file: Int): void {
  for (let i: Int = 0; i < FIELD_COUNT; i++) {
    if (values[i] !== "") writeLine(file, `${FIELDS[i]}: ${values[i]}`);
  }
}

/** Copies the lines that give the grid, a piece at a time, since one may be long. */
export function copyGrid(from: Int, to: Int): void {
  let place: Int = TITLE;
  let beginsLine = true;
  for (let piece: string = readLine(from); piece !== ""; piece = readLine(from)) {
    if (beginsLine) place = FIELDS.indexOf(fieldOf(piece));
    beginsLine = piece.endsWith("\n");
    if (place > TITLE && place < RADIUS) checked(writeText(to, piece));
  }
  // The last line may have had no end.
  if (!beginsLine) writeLine(to, "");
}
