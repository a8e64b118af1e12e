// Numbers as spreadsheets write them: 1,367.5 and 1.367,5 and 1 367,5 and 1'367.5 and 49,98,995.
//
// "1,367" alone may have a decimal comma or a thousands separator, and so may "1.367". The other
// numbers of the file settle it. Failing that, a point is decimal, and a comma is refused.
import { parseDecimal } from "../../emulator/common/text.ts";

/** A number that cannot be read for certain. `place` is whatever the caller gave with it. */
export interface Ambiguity<Place> {
  readonly place: Place;
  /** Follows the number in a message. */
  readonly cause: string;
}

/** Its groups are the mark, any further groups of digits, and the decimal mark. */
const GROUPED =
  /^[-+\u2212]?[1-9]\d{0,2}([,.'’ \u00a0\u2009\u202f])((?:\d{3}\1)*|(?:\d{2}\1)+)\d{3}(?:(?!\1)([.,])\d*)?$/;
const MARKS = { ",": "comma", ".": "point" } as const;
type Mark = keyof typeof MARKS;
const CURE = "save it with decimal points and no grouping";

export function isNumber(word: string): boolean {
  return GROUPED.test(word) || parseDecimal(word) !== undefined;
}

/** Reads the numbers of one part of a file, and learns from them what its commas and points mean. */
export class NumberMarks<Place> {
  /** Whether a number has had a point that could only be decimal. */
  hasDecimalPoint = false;
  #hasDecimalComma = false;
  /** Where each mark first grouped thousands for certain, and where it first might have. */
  readonly #grouping = new Map<string, Place>();
  readonly #doubtful = new Map<Mark, Place>();
  readonly #elsewhere?: NumberMarks<unknown>;

  /** `elsewhere` is another part of the file. It settles what this part leaves in doubt. */
  constructor(elsewhere?: NumberMarks<unknown>) {
    this.#elsewhere = elsewhere;
  }

  /** Undefined if the word is no number. A doubtful one is read by what is known so far. */
  read(word: string, place: Place): number | undefined {
    const parts = GROUPED.exec(word);
    if (!parts) {
      const value = parseDecimal(word);
      if (value !== undefined) this.#seeDecimalIn(word);
      return value;
    }
    const [, mark, middle, decimal = ""] = parts;
    if ((mark === "," || mark === ".") && !middle && !decimal) {
      if (!this.#doubtful.has(mark)) this.#doubtful.set(mark, place);
      if (!this.groups(mark)) return parseDecimal(word);
    } else if (!this.#grouping.has(mark)) this.#grouping.set(mark, place);
    this.#seeDecimalIn(decimal);
    return parseDecimal(word.replaceAll(mark, ""));
  }

  /** Reads them twice, since a later word may settle an earlier one. */
  readAll(words: Iterable<readonly [Place, string]>): Map<Place, number | undefined> {
    const all = [...words];
    for (const [place, word] of all) this.read(word, place);
    return new Map(all.map(([place, word]) => [place, this.read(word, place)]));
  }

  groups(mark: Mark): boolean {
    return this.#grouping.has(mark) || (!this.#isDecimal(mark) && !!this.#elsewhere?.groups(mark));
  }

  /** Whether doubtful numbers have turned out to be grouped, so that some may have been misread. */
  get needsSecondReading(): boolean {
    return [...this.#doubtful.keys()].some((mark) => this.groups(mark));
  }

  /** Ask once all are read. `suspectsPoints` says that the caller has a reason to. */
  ambiguity(suspectsPoints = false): Ambiguity<Place> | undefined {
    for (const mark of [",", "."] as const) {
      const [grouped, doubtful] = [this.#grouping.get(mark), this.#doubtful.get(mark)];
      if (grouped !== undefined && this.#isDecimal(mark)) {
        const cause = `where the ${MARKS[mark]} marks thousands, though elsewhere it marks decimals: ${CURE}`;
        return { place: grouped, cause };
      }
      const isSuspect = mark === "," || suspectsPoints || this.#hasDecimalComma;
      if (doubtful !== undefined && isSuspect && !this.#isSettled(mark)) {
        const cause = `where the ${MARKS[mark]} may mark decimals or thousands: ${CURE}`;
        return { place: doubtful, cause };
      }
    }
    return undefined;
  }

  /** Where any mark groups thousands, a number that has none of that mark is not grouped. */
  #isSettled(mark: Mark): boolean {
    const elsewhere = this.#elsewhere;
    return (
      this.#grouping.size > 0 ||
      this.#isDecimal(mark) ||
      (!!elsewhere && elsewhere.#isSettled(mark))
    );
  }

  #isDecimal(mark: Mark): boolean {
    return mark === "." ? this.hasDecimalPoint : this.#hasDecimalComma;
  }

  #seeDecimalIn(text: string): void {
    this.hasDecimalPoint ||= text.includes(".");
    this.#hasDecimalComma ||= text.includes(",");
  }
}
