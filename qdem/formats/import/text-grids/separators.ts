// What parts the values of a text grid. Blanks, semicolons and bars do, and often commas; but a
// comma or a blank may also stand within a number. The text here has one character a byte.
import { decodeText } from "../../../../emulator/common/text.ts";
import { isNumber } from "../../../data/number-marks.ts";

export interface Separators {
  readonly commas: boolean;
  /** False where each whole line is in quotes, as a spreadsheet saves a sheet of one column. */
  readonly quotesEnclose: boolean;
  /** Whether a space, or a no-break space, may group thousands. */
  readonly spacesGroup: boolean;
  readonly noBreaksGroup: boolean;
}

const NO_BREAK = "\\xc2?\\xa0";
const STARTS_WITH_NUMBER = /^[\s,;|"]*[-+.,]?\d/;
/** A comma where no decimal comma can be. */
const COMMAS_AS_SEPARATORS = /,\s|,[^ \t\n;]*,|\.\d*,|,-?\d+['\x80-\xff]+\d{3}/;
const ONLY_NUMBERS = /^(?=.*\d)[-+.,\d\s\xc2]+$/;

/** `fewest` is how many numbers a row has at least. */
export function separatorsOf(sample: string, fewest: number): Separators {
  const all = sample.replace(/#.*/g, "").split(/[\r\n]+/);
  // A footer says nothing of the rows. But every row may begin with a void.
  const numeric = all.filter((line) => STARTS_WITH_NUMBER.test(line));
  const lines = numeric.length > 0 ? numeric : all;
  const quotesEnclose = !lines.some((line) => /^\s*"[^"]*"[\s,;]*$/.test(line));
  const bare = lines.map((line) =>
    quotesEnclose ? line.replace(/"[^"]*"/g, "0") : line.replaceAll('"', ""),
  );
  /** Whether this separator is enough to part the rows into single numbers. */
  const suffices = (separator: RegExp): boolean => {
    const rows = bare.map((line) =>
      line
        .split(separator)
        .map((field) => field.trim())
        .filter((field) =>
          ONLY_NUMBERS.test(field.replaceAll(/\xe2\x80[\x89\x99\xaf]|['\x92]/g, "")),
        ),
    );
    return (
      rows.some(({ length }) => length >= fewest) &&
      rows.flat().every((field) => isNumber(decoded(field)))
    );
  };
  const partsQuotes = quotesEnclose && lines.some((line) => /"[^"]*\d *",|\d,"/.test(line));
  const commas =
    partsQuotes ||
    (COMMAS_AS_SEPARATORS.test(bare.join("\n")) && !suffices(/[\t;|]/) && !suffices(/[ \t;|]/));
  const spacesGroup = suffices(commas ? /[,\t;|]/ : /[\t;|]/);
  const noBreaksGroup = spacesGroup || suffices(commas ? /[ ,\t;|]/ : /[ \t;|]/);
  return { commas, quotesEnclose, spacesGroup, noBreaksGroup };
}

/** Matches a value that is not in quotes. */
export function valuePattern({ commas, spacesGroup, noBreaksGroup }: Separators): string {
  const letter = `[^\\0- ;|"\\xc2\\xa0${commas ? "," : ""}]`;
  if (!noBreaksGroup) return `${letter}+`;
  return `${letter}+(?:(?<=\\d)(?:${spacesGroup ? " |" : ""}${NO_BREAK})\\d{3}(?!\\d)${letter}*)*`;
}

/** The values of one line, without their quotes. Its separators are told from `sample`. */
export function wordsIn(line: string, fewest: number, sample = line): string[] {
  const separators = separatorsOf(sample, fewest);
  const source = `${separators.quotesEnclose ? '"[^"]*"|' : ""}${valuePattern(separators)}`;
  return (line.match(new RegExp(source, "g")) ?? [])
    .map((word) => decoded(word.replaceAll('"', "")).trim())
    .filter(Boolean);
}

export function decoded(word: string): string {
  if (!/[\x80-\xff]/.test(word)) return word;
  return decodeText(Uint8Array.from(word, (letter) => letter.charCodeAt(0)));
}
