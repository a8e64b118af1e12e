// The header of an ESRI or GRASS ASCII grid: keys in any order and letter case, then the values.
import { parseDecimal } from "../../../../emulator/common/text.ts";
import { headOf, type SourceFile } from "../../../data/source-file.ts";
import { checkSize, headerText, refuse, type Placement } from "../raster.ts";

export interface AsciiHeader {
  readonly placement: Placement;
  /** As the file spells it. */
  readonly voidMark?: string;
  readonly multiplier: number;
  readonly hasDecimalComma: boolean;
  /** Where the values begin. */
  readonly start: number;
}

const LONGEST_HEADER = 8192;
const KEYS =
  "n?cols|n?rows|[xy]ll(?:corner|center|centre)|[xy]?cell_?size|d[xy]|[xy]dim|" +
  "no_?data(?:[_ ]?value)?|north|south|east|west|null|multiplier|type|byteorder|proj|zone";
const BLANK = '[ \t"]';
const KEYS_OF_WORDS = /^(nodata|null|type|byteorder)/;
const FIELD = new RegExp(
  String.raw`[\s,;"]*(${KEYS})(?![a-z])${BLANK}*([:=;]|(?<![ \t]),|,(?!\d))?${BLANK}*([^\s;"]+)(?:[ \t]*#.*)?`,
  "iy",
);
const SIZE_KEY = /^[\s"]*n?(cols|rows)[\s:=,;"]+[-+\d]/im;
const ROW_OF_VALUES = /[\s,;"]*([-+.,*]|\d|nan?\b|null\b|inf\b)[^g-z\r\n]*(nan?|null|inf|$)/imy;
const LINE = /\s*.*/y;

export function isAsciiGrid(bytes: Uint8Array): boolean {
  const text = headerText(bytes, LONGEST_HEADER);
  // The header of R's raster package has the same keys.
  return SIZE_KEY.test(text) && !text.startsWith("[general]");
}

export function readAsciiHeader(file: SourceFile): AsciiHeader {
  const { fields, length } = readFields(file);
  const optional = (...keys: string[]): number | undefined => {
    const key = keys.find((known) => fields.has(known));
    if (key === undefined) return undefined;
    const text = fields.get(key) ?? "";
    const value = parseDecimal(text) ?? parseAngle(text);
    return value ?? refuse(file, `gives ${key} as "${text.slice(0, 30)}", which is not a number`);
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
  return {
    placement: { width, height, west, north, dx, dy },
    voidMark: isGrass
      ? (fields.get("null") ?? "*")
      : (fields.get("nodatavalue") ?? fields.get("nodata")),
    multiplier: optional("multiplier") ?? 1,
    hasDecimalComma: [...fields.values()].some((value) => /,\d/.test(value)),
    start: length,
  };
}

/** Other lines among the keys, such as a title or a comment, are passed over. */
function readFields(file: SourceFile): { fields: Map<string, string>; length: number } {
  const text = headerText(headOf(file), LONGEST_HEADER);
  const matchAt = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(text);
  };
  const fields = new Map<string, string>();
  let length = 0;
  for (let at = 0; at < text.length;) {
    const field = matchAt(FIELD, at);
    const key = field?.[1].toLowerCase().replace(/[_ ]/g, "");
    if (field && key && isField(key, field[2], field[3])) {
      const value = field[3].replace(/,+$/, "");
      if ((fields.get(key) ?? value) !== value) refuse(file, `gives two values for ${key}`);
      fields.set(key, value);
      length = at += field[0].length;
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
