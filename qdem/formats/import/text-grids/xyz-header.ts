// The top of an XYZ file: any title, the names of its columns if it has them, and the first points.
import { isNumber } from "../../../data/number-marks.ts";
import { headerText } from "../raster.ts";
import { wordsIn } from "./separators.ts";

export interface XyzColumns {
  /** Where x, y and z are among the values of a line. */
  readonly places: readonly number[];
  readonly count: number;
  /** A heading or a fourth column leaves the places in doubt. */
  readonly areAssumed: boolean;
  /** How many names the heading has, if that is fewer than `count`. */
  readonly tooFewNames?: number;
  /** No heading explains a fourth column that looks like the rest of a height, as in 1,367.5. */
  readonly seemsSplit: boolean;
  /** Whether spaces part the values, and come before the first. */
  readonly isIndented: boolean;
  /** The byte at which the first point begins. */
  readonly start: number;
}

const LONGEST_HEADER = 8192;
const MOST_COLUMNS = 8;
const SAMPLED_POINTS = 20;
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
    const numbers = words.filter(isNumber).length;
    return (
      words.length >= 3 &&
      words.length <= MOST_COLUMNS &&
      numbers >= 2 &&
      /^[\s,;"]*[-+.\d]/.test(line)
    );
  };
  let first = lines.findIndex(([line], i) => isPoint(line) && isPoint(lines.at(i + 1)?.[0]));
  if (first < 0) return undefined;
  const top = lines[first][0];
  const count = wordsOf(top).length;
  while (first > 0 && isFaultyPoint(wordsIn(lines[first - 1][0], 3, top), wordsOf(top))) first--;
  const headings = lines.slice(0, first).map(([line]) => namesIn(line, top));
  const heading = headings.findLast((names) =>
    placesNamed(names)
      .slice(0, 2)
      .every((place) => place >= 0),
  );
  const last = heading ?? headings.at(-1) ?? [];
  const [x, y, z] = heading ? placesNamed(heading) : [0, 1, -1];
  const others = [...Array(count).keys()].filter((place) => place !== x && place !== y);
  const likelyZ = others.find((place) => place > Math.max(x, y)) ?? others[others.length - 1];
  const points = lines
    .slice(first, first + SAMPLED_POINTS)
    .map(([line]) => line)
    .filter(isPoint);
  const isSplit = (words: string[]): boolean =>
    /^-?[1-9]\d?$/.test(words[likelyZ]) && /^\d{3}([.,]\d*)?$/.test(words[likelyZ + 1] ?? "");
  return {
    places: [x, y, z >= 0 ? z : likelyZ],
    count,
    areAssumed: z < 0 && (count > 3 || (last.length > 0 && placesNamed(last)[0] < 0)),
    tooFewNames: last.length > 0 && last.length < count ? last.length : undefined,
    seemsSplit: last.length === 0 && !/[;\t|]/.test(top) && points.map(wordsOf).every(isSplit),
    isIndented: /^ [^,;\t]*$/.test(lines[first][0]),
    start: lines[first].index,
  };
}

/** A line above the points is no title if it begins with x and y, or has the y of the next. */
function isFaultyPoint(words: string[], next: string[]): boolean {
  const areNumbers = (pair: string[]): boolean => pair.length === 2 && pair.every(isNumber);
  const sharesY = words[0] !== "#" && areNumbers(words.slice(-2)) && words.at(-2) === next.at(-2);
  return areNumbers(words.slice(0, 2)) || sharesY;
}

function wordsOf(line: string): string[] {
  return wordsIn(line, 3);
}

/** The name of each column of `point`; none if the line is no heading. There may be too few. */
function namesIn(line: string, point: string): string[] {
  const count = wordsOf(point).length;
  const bare = line.replace(/^[\s#/%]+|"|\s*[([][^)\]]*[)\]]/g, "");
  const separator = /[,;|\t]/.exec(bare)?.[0];
  // Where the points' own separator parts the names, a blank is part of a name.
  const isPartedAlike = separator !== undefined && point.split(separator).length >= count;
  const lists = [/[,;|\t]/, ...(isPartedAlike ? [] : [/\s/])].map((between) =>
    bare.split(between).flatMap((name) => name.trim() || []),
  );
  const fitting = lists.find(({ length }) => length === count);
  if (fitting) return fitting;
  // R and pandas leave a column of row numbers unnamed. R puts those in quotes.
  const isNumbered = /^\s*("")?[,;\t]/.test(line) || /^\s*"\d+"[\s,;]+[^"]/.test(point);
  const shorter = lists.find(({ length }) => count > 3 && length === count - 1);
  if (isNumbered && shorter) return ["", ...shorter];

  // With another count, only the names of x and y, or the points' own separator, tell it from a title.
  const [delimited] = lists;
  const namesPlaces = (names: string[]): boolean =>
    names.length > 1 &&
    placesNamed(names)
      .slice(0, names.length)
      .every((place) => place >= 0 && place < count);
  const isLikePoints =
    delimited.length >= 3 &&
    delimited.length < count &&
    point.includes(separator ?? "\n") &&
    (namesPlaces(delimited.slice(0, 2)) || !/, |\d/.test(bare));
  const names = lists.find(namesPlaces) ?? (isLikePoints ? delimited : []);
  // Empty columns at the end of a line do not move the others.
  return names.length > count && /(^|[,;|\t])\s*[,;|\t].*\d/.test(point)
    ? []
    : names.slice(0, count);
}

/** The columns of x, y and z, or -1 for one that is not named. */
function placesNamed(names: readonly string[]): number[] {
  return COLUMN_NAMES.map((known) => names.findIndex((name) => known.test(name)));
}
