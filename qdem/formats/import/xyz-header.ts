// The top of an XYZ file: any title, the names of its columns if it has them, and the first points.
import { parseDecimal } from "../../../emulator/text.ts";
import { textAt } from "./raster.ts";

export interface XyzColumns {
  /** Where x, y and z are among the values of a line. */
  readonly places: readonly number[];
  readonly count: number;
  /** False if the places are only the usual ones. */
  readonly areNamed: boolean;
  /** The byte at which the first point begins. */
  readonly start: number;
}

const LONGEST_HEADER = 8192;
const MOST_COLUMNS = 8;
/** Formats that begin with lines of numbers, and are not lists of points. */
const OTHER_TEXT = /^\s*(<|DSAA|ply\b)|\0/;
const COLUMN_NAMES = [
  /^(point_?)?(x|lon|long|longitude|lng|e|east|easting)(?![a-z])/i,
  /^(point_?)?(y|lat|latitude|n|north|northing)(?![a-z])/i,
  /^(point_?)?((z|h)(?![a-z])|alt|elev|height|value)/i,
];

/** Undefined if this is no XYZ file. */
export function findXyzColumns(head: Uint8Array): XyzColumns | undefined {
  // UTF-8's no-break space and minus sign, in as many bytes.
  const text = textAt(head, 0, LONGEST_HEADER)
    .replaceAll("\xc2\xa0", "  ")
    .replaceAll("\xe2\x88\x92", "  -");
  if (OTHER_TEXT.test(text)) return undefined;
  const lines = [...text.matchAll(/[^\r\n]+/g)].filter(([line]) => /[^\s,;"]/.test(line));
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
  // A line above that begins with x and y is a point with a fault, and not a title.
  const isNumber = (word?: string): boolean => parseDecimal(word ?? "") !== undefined;
  while (first > 0 && [0, 1].every((i) => isNumber(wordsOf(lines[first - 1][0]).at(i)))) first--;
  const above = lines.slice(0, first).map(([line]) => placesNamed(line, count));
  const named = above.findLast(Boolean);
  return { places: named ?? [0, 1, 2], count, areNamed: !!named, start: lines[first].index };
}

/** Whether commas part the values of some text, and so are not decimal marks. */
export function commasSeparate(text: string): boolean {
  return /,\s|,[^\s;]*,|\.\d*,/.test(text);
}

function wordsOf(line: string): string[] {
  return line.split(commasSeparate(line) ? /[\s,;"]+/ : /[\s;"]+/).filter(Boolean);
}

function placesNamed(line: string, count: number): number[] | undefined {
  const bare = line.replace(/^[\s#/%]+|"|\s*[([][^)\]]*[)\]]/g, "");
  const names = [/[,;\t]/, /\s/]
    .map((separator) => bare.split(separator).flatMap((name) => name.trim() || []))
    .find(({ length }) => length === count);
  const [x, y, z] = COLUMN_NAMES.map((known) => names?.findIndex((name) => known.test(name)) ?? -1);
  if (x < 0 || y < 0) return undefined;
  const others = [...Array(count).keys()].filter((place) => place !== x && place !== y);
  return [x, y, z >= 0 ? z : (others.find((place) => place > Math.max(x, y)) ?? others[0])];
}
