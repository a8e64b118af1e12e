// The numbers of a header that is text: an ASCII grid's, a binary grid's .hdr, or a world file.
import { NumberMarks } from "../../../data/number-marks.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import { refuse } from "../raster.ts";

/** A pattern for a number with blanks between its thousands, as the last thing on its line. */
export const GROUPED_BY_BLANKS = String.raw`[-+]?[1-9]\d{0,2}(?:(?:[ \u2009\u202f]|\xc2?\xa0)\d{3})+(?:[.,]\d*)?(?=[ \t",;]*(?:[\r\n]|$))`;

/** Each key's number, or undefined if its word is none. Refuses a number that is ambiguous. */
export function headerNumbers(
  file: SourceFile,
  words: ReadonlyMap<string, string>,
  marks = new NumberMarks<string>(),
): Map<string, number | undefined> {
  const numbers = marks.readAll(words);
  const ambiguity = marks.ambiguity();
  if (!ambiguity) return numbers;
  const { place, cause } = ambiguity;
  refuse(file, `gives ${place} as "${words.get(place)}", ${cause}`);
}

export function refuseSecondValue(file: SourceFile, key: string): never {
  refuse(file, `gives two values for ${key}`);
}
