// The top of an XYZ file: any title, the names of its columns if it has them, and the first points.
import { parseDecimal } from "../../../../emulator/common/text.ts";
import { headerText } from "../raster.ts";

export interface XyzColumns {
  /** Where x, y and z are among the values of a line. */
  readonly places: readonly number[];
  readonly count: number;
  /** A heading or a fourth column leaves the places in doubt. */
  readonly areAssumed: boolean;
  /** Whether spaces part the values, and come before the first. */
  readonly isIndented: boolean;
  /** The byte at which the first point begins. */
  readonly start: number;
}

const LONGEST_HEADER = 8192;
const MOST_COLUMNS = 8;
/** Formats that begin with lines of numbers, and are not lists of points. */
const OTHER_TEXT = /^\s*(<|DSAA|ply\b)|\0|\n@.*GRID/;
const COLUMN_NAMES = [
  /^(point_?)?(x|lon|long|longitude|lng|e|east|easting|rechtswert|rw|ost)(?![a-z])/i,
  /^(point_?)?(y|lat|latitude|n|north|northing|hochwert|hw|nord)(?![a-z])/i,
  /^(point_?)?((z|h)(?![a-z])|alt|elev|height|value|grid_?code|rastervalu|h.{1,2}he)/i,
];

/** Undefined if this is no XYZ file. */
export function findXyzColumns(head: Uint8Array): XyzColumns | undefined {
  const text = headerText(head, LONGEST_HEADER);
  if (OTHER_TEXT.test(text)) return undefined;
  const lines = [...text.matchAll(/[^\r\n]+/g)].filter(([line]) => /[^\s,;|"]/.test(line));
  const isPoint = (line = ""): boolean => {
    const words = wordsOf(line);
    const numbers = words.filter((word) => parseDecimal(word) !== undefined).length;
    return (
      words.length >= 3 &&
      words.length <= MOST_COLUMNS &&
      numbers >= 2 &&
      /^[\s,;"]*[-+.\d]/.test(line)
    );
  };
  let first = lines.findIndex(([line], i) => isPoint(line) && isPoint(lines.at(i + 1)?.[0]));
  if (first < 0) return undefined;
  const count = wordsOf(lines[first][0]).length;
  while (first > 0 && isFaultyPoint(wordsOf(lines[first - 1][0]), wordsOf(lines[first][0])))
    first--;
  const headings = lines.slice(0, first).map(([line]) => namesIn(line, count));
  const [x, y, z] = headings.map(placesNamed).findLast(([x, y]) => x >= 0 && y >= 0) ?? [0, 1, -1];
  const others = [...Array(count).keys()].filter((place) => place !== x && place !== y);
  const likelyZ = others.find((place) => place > Math.max(x, y)) ?? others[others.length - 1];
  const isUnknownHeading = (names: string[]): boolean =>
    names.length > 0 && placesNamed(names)[0] < 0;
  return {
    places: [x, y, z >= 0 ? z : likelyZ],
    count,
    areAssumed: z < 0 && (count > 3 || isUnknownHeading(headings.at(-1) ?? [])),
    isIndented: /^ [^,;\t]*$/.test(lines[first][0]),
    start: lines[first].index,
  };
}

/** A line above the points is no title if it begins with x and y, or has the y of the next. */
function isFaultyPoint(words: string[], next: string[]): boolean {
  const areNumbers = (pair: string[]): boolean =>
    pair.length === 2 && pair.every((word) => parseDecimal(word) !== undefined);
  const sharesY = words[0] !== "#" && areNumbers(words.slice(-2)) && words.at(-2) === next.at(-2);
  return areNumbers(words.slice(0, 2)) || sharesY;
}

/** Whether commas part the values of some text, and so are not decimal marks. */
export function commasSeparate(text: string): boolean {
  return /,\s|,[^\s;]*,|\.\d*,/.test(text);
}

function wordsOf(line: string): string[] {
  return line.split(commasSeparate(line) ? /[\s,;|"]+/ : /[\s;|"]+/).filter(Boolean);
}

/** The name of each column; none if the line is no heading. R and pandas leave the first unnamed. */
function namesIn(line: string, count: number): string[] {
  const bare = line.replace(/^[\s#/%]+|"|\s*[([][^)\]]*[)\]]/g, "");
  const lists = [/[,;|\t]/, /\s/].map((separator) =>
    bare.split(separator).flatMap((name) => name.trim() || []),
  );
  const shorter = lists.find(({ length }) => count > 3 && length === count - 1);
  const isNumbered = shorter !== undefined && /^\s*("|[,;\t])/.test(line);
  return lists.find(({ length }) => length === count) ?? (isNumbered ? ["", ...shorter] : []);
}

/** The columns of x, y and z, or -1 for one that is not named. */
function placesNamed(names: readonly string[]): number[] {
  return COLUMN_NAMES.map((known) => names.findIndex((name) => known.test(name)));
}
