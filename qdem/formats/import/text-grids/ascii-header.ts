// The header of an ESRI or GRASS ASCII grid: keys in any order and letter case, then the values.
import { NumberMarks } from "../../../data/number-marks.ts";
import { headOf, type SourceFile } from "../../../data/source-file.ts";
import { checkSize, headerText, refuse, type Placement } from "../raster.ts";
import { GROUPED_BY_BLANKS, headerNumbers, refuseSecondValue } from "./header-values.ts";
import { decoded, wordsIn } from "./separators.ts";

export interface AsciiHeader {
  readonly placement: Placement;
  /** As the file spells it. */
  readonly voidMark?: string;
  readonly voidValue?: number;
  readonly multiplier: number;
  readonly marks: NumberMarks<unknown>;
  /** Where the values begin. */
  readonly start: number;
}

const LONGEST_HEADER = 8192;
const SAMPLED_ROWS = 20;
const KEYS =
  "n?cols|n?rows|[xy]ll(?:corner|center|centre)|[xy]?cell_?size|d[xy]|[xy]dim|" +
  "no_?data(?:[_ ]?value)?|north|south|east|west|null|multiplier|type|byteorder|proj|zone";
const BLANK = '(?:[ \t"]|\xc2?\xa0)';
const KEYS_OF_WORDS = /^(nodata|null|type|byteorder)/;
const FIELD = new RegExp(
  String.raw`[\s,;"]*(${KEYS})(?![a-z])${BLANK}*([:=;]|(?<![ \t]),|,(?!\d))?(${BLANK}*)(${GROUPED_BY_BLANKS}|(?:(?!\xc2\xa0)[^\s;"])+)(?:[ \t]*#.*)?`,
  "iy",
);
const SIZE_KEY = /^[\s"]*n?(cols|rows)[\s:=,;"]+[-+\d]/im;
const ROW_OF_VALUES = /[\s,;"]*([-+.,*]|\d|nan?\b|null\b|inf\b)[^g-z\r\n]*(nan?|null|inf|$)/imy;
const FURTHER_NUMBER = /[ \t;,"\xa0\xc2]+[-+.]?\d.*/y;
const LINE = /\s*.*/y;

export function isAsciiGrid(bytes: Uint8Array): boolean {
  const text = headerText(bytes, LONGEST_HEADER);
  // The header of R's raster package has the same keys.
  return SIZE_KEY.test(text) && !text.startsWith("[general]");
}

export function readAsciiHeader(file: SourceFile): AsciiHeader {
  const text = headerText(headOf(file), LONGEST_HEADER);
  const { fields, length } = readFields(file, text);
  const firstValues = new NumberMarks<number>();
  const rows = text
    .slice(length)
    .replace(/\S{1,24}$/, "")
    .split(/[\r\n]+/, SAMPLED_ROWS);
  firstValues.readAll(rows.flatMap((row) => wordsIn(row, 2)).entries());
  const marks = new NumberMarks<string>(firstValues);
  const numbers = headerNumbers(file, fields, marks);
  const optional = (...keys: string[]): number | undefined => {
    const key = keys.find((known) => fields.has(known));
    if (key === undefined) return undefined;
    const word = fields.get(key) ?? "";
    const value = numbers.get(key) ?? parseAngle(word);
    return value ?? refuse(file, `gives ${key} as "${word.slice(0, 30)}", which is not a number`);
  };
  const needed = (...keys: string[]): number =>
    optional(...keys) ?? refuse(file, `is an ASCII grid whose header has no ${keys[0]}`);

  const width = needed("ncols", "cols");
  const height = needed("nrows", "rows");
  checkSize(file, width, height);
  const isGrass = fields.has("north") && fields.has("south");
  const edge = (axis: string, spacing: number): number => {
    const centre = optional(`${axis}llcenter`, `${axis}llcentre`);
    return centre === undefined ? needed(`${axis}llcorner`) : centre - spacing / 2;
  };
  const spacing = (axis: string): number =>
    optional(`d${axis}`, `${axis}dim`, `${axis}cellsize`) ?? needed("cellsize");
  const dx = isGrass ? (needed("east") - needed("west")) / width : spacing("x");
  const dy = isGrass ? (needed("north") - needed("south")) / height : spacing("y");
  const west = isGrass ? needed("west") : edge("x", dx);
  const north = isGrass ? needed("north") : edge("y", dy) + height * dy;
  const voidKey = isGrass ? "null" : fields.has("nodatavalue") ? "nodatavalue" : "nodata";
  return {
    placement: { width, height, west, north, dx, dy },
    voidMark: fields.get(voidKey) ?? (isGrass ? "*" : undefined),
    voidValue: numbers.get(voidKey),
    multiplier: optional("multiplier") ?? 1,
    marks,
    start: length,
  };
}

/** Other lines among the keys, such as a title or a comment, are passed over. */
function readFields(
  file: SourceFile,
  text: string,
): { fields: Map<string, string>; length: number } {
  const matchAt = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(text);
  };
  const fields = new Map<string, string>();
  let length = 0;
  for (let at = 0; at < text.length;) {
    const field = matchAt(FIELD, at);
    const key = field?.[1].toLowerCase().replace(/[_ ]/g, "");
    if (field && key && isField(key, field[2], field[4])) {
      const value = decoded(field[4]).replace(/,+$/, "");
      if (field[2] === "," && field[3] === "" && value.includes(",")) refuseSecondValue(file, key);
      if ((fields.get(key) ?? value) !== value) refuseSecondValue(file, key);
      fields.set(key, value);
      length = at += field[0].length;
      // The values may begin on the last key's line.
      if (matchAt(FURTHER_NUMBER, at)) {
        const next = matchAt(FIELD, FURTHER_NUMBER.lastIndex);
        if (next ?? !matchAt(ROW_OF_VALUES, at)) refuseSecondValue(file, key);
      }
    } else if (fields.size > 1 && matchAt(ROW_OF_VALUES, at)) break;
    else at += matchAt(LINE, at)?.[0].length ?? 1;
  }
  return { fields, length };
}

/** A title may begin with "North", and the first row with "null". */
function isField(key: string, separator: string | undefined, value: string): boolean {
  if (key === "null") return separator === ":";
  return KEYS_OF_WORDS.test(key) || /\d/.test(value);
}

/** GRASS writes the edges of a grid in degrees as 44:30:15N. */
function parseAngle(text: string): number | undefined {
  const parts = /^(\d+(?:\.\d+)?)(?::(\d+))?(?::(\d+(?:\.\d+)?))?([NSEW])$/i.exec(text);
  if (!parts) return undefined;
  const degrees = [1, 60, 3600].reduce((sum, per, i) => sum + Number(parts[i + 1] || 0) / per, 0);
  return /[SW]/i.test(parts[4]) ? -degrees : degrees;
}
