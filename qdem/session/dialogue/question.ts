// What a question is, how it is shown, and how an answer to it is read.
import type { Palette } from "../../../emulator/hardware/colour/palette.ts";
import { attempt, InputError } from "../../../emulator/common/input-error.ts";
import { parseDecimal, plainText } from "../../../emulator/common/text.ts";
import { ambiguity } from "../../maps/class-choice.ts";
import { checkName } from "../disk/data-disk.ts";
import { isSampleBasins } from "./sample-basins.ts";
import type { TaskContext } from "./task-context.ts";
import type { QuestionName, Answers } from "./answers.ts";

export const CONSOLE_COLUMNS = 80;
/** These words are understood at every question. */
export const COMMANDS = ["back", "cancel", "quit"] as const;
/** What Enter answers where nothing else would be accepted. */
export const NO_DEFAULT = "cancel";

export interface Choice {
  readonly word: string;
  readonly label?: string;
  /** The start of a word means this choice only if it fits no other. Scripts may not expect it. */
  readonly isExtra?: boolean;
}

/**
 * Where a numbered choice is printed. `column`, `width` and `labelColumn` index its line as a
 * string.
 */
export interface ChoicePlace {
  readonly word: string;
  readonly line: number;
  /** Where the three columns of its number begin. */
  readonly column: number;
  /** Up to the end of its label, or of its word if it has no label. */
  readonly width: number;
  /** Where its label begins; `column + width` if it has none. */
  readonly labelColumn: number;
}

export interface Question {
  readonly heading?: string;
  readonly choices?: readonly Choice[];
  readonly text: string;
  /** What Enter alone answers. */
  readonly fallback?: string;
  /** Checks an answer that is not one of the choices, and gives its standard spelling. */
  readonly accept?: (text: string) => string;
  /** Tries out the data that an answer leads to, so that no later question is refused for it. */
  readonly obstacle?: (answer: string) => Promise<InputError | undefined>;
  /** A palette that is shown as a menu on the 8600 while the question is open. */
  readonly palette?: Palette;
  /** Enter alone takes the colour under the graphic cursor, which starts on `fallback`. */
  readonly usesCursor?: boolean;
}

/**
 * Makes each question from the answers so far. It gives undefined where the question is to be
 * skipped.
 */
export type Questions = Partial<
  Record<
    QuestionName,
    (answers: Answers, context: TaskContext) => Question | Promise<Question> | undefined
  >
>;

const LONGEST_SINGLE_COLUMN = 8;

/**
 * An answer or a command, in its standard spelling; undefined for a call for help. In a recording,
 * "help" and "exit" are ordinary answers, since an old one may have named a file so.
 */
export function readAnswer(
  question: Question,
  typed: string,
  isRecorded = false,
): string | undefined {
  const { choices = [], fallback, accept } = question;
  if (typed === "" && fallback === undefined) return NO_DEFAULT;
  const command = COMMANDS.find((word) => word === typed.toLowerCase());
  if (command) return command;

  const text = typed === "" ? (fallback ?? "") : typed;
  const lower = text.toLowerCase();
  const chosen =
    choices.find(({ word }) => word === text) ??
    choices.find(({ word }) => word.toLowerCase() === lower) ??
    choices.find((_, i) => String(i + 1) === text);
  if (chosen) return chosen.word;
  if (accept && (isRecorded || typed === "")) return accept(text);
  if (lower === "exit") return "quit";
  if (lower === "help" || lower === "?") return undefined;

  const accepted = accept && attempt(() => accept(text));
  if (typeof accepted === "string") return accepted;
  const fitting = choices.filter(({ word }) => word.toLowerCase().startsWith(lower));
  const usual = fitting.filter(({ isExtra }) => !isExtra);
  const candidates = (usual.length > 0 ? usual : fitting).map(({ word }) => word);
  if (candidates.length === 1) return candidates[0];
  if (candidates.length > 1) throw ambiguity(text, candidates);
  throw (
    accepted ??
    new InputError(
      `"${text}" is not a choice; type a number from 1 to ${choices.length}, or its word`,
    )
  );
}

/** Takes away a default that would be refused. */
export function withSoundDefault(question: Question): Question {
  const isSound = !(attempt(() => readAnswer(question, "")) instanceof InputError);
  return isSound ? question : { ...question, fallback: undefined };
}

/** What is printed before the prompt, and where each choice stands in those lines. */
export function layOut({ heading, choices = [] }: Question): {
  headingLines: string[];
  choiceLines: string[];
  places: ChoicePlace[];
} {
  const wordWidth = Math.max(...choices.map(({ word }) => plainText(word).length));
  const leads = choices.map(
    ({ word }, i) => `${String(i + 1).padStart(3)}  ${plainText(word).padEnd(wordWidth)}  `,
  );
  const items = choices.map(({ label = "" }, i) =>
    (leads[i] + label).slice(0, CONSOLE_COLUMNS).trimEnd(),
  );
  const half = CONSOLE_COLUMNS / 2;
  const isPaired =
    items.length > LONGEST_SINGLE_COLUMN && items.every(({ length }) => length < half);
  const rows = isPaired ? Math.ceil(items.length / 2) : items.length;
  return {
    headingLines: heading === undefined ? [] : ["", heading],
    choiceLines: items
      .slice(0, rows)
      .map((item, i) => (item.padEnd(half) + (items.at(rows + i) ?? "")).trimEnd()),
    places: choices.map(({ word }, i) => {
      const [column, width] = [i < rows ? 0 : half, items[i].length];
      const labelColumn = column + Math.min(leads[i].length, width);
      return { word, line: i % rows, column, width, labelColumn };
    }),
  };
}

/** Numbers between spaces or semicolons, with either decimal mark; or between commas alone. */
export function readNumbers(text: string, count?: number): number[] {
  const words = /[\s;]/.test(text) ? text.split(/,?[\s;]+/) : text.split(count === 1 ? " " : ",");
  const numbers = words.filter(Boolean).map((word) => {
    const value = parseDecimal(word);
    if (value === undefined) throw new InputError(`"${word}" is not a number`);
    return value;
  });
  if (count !== undefined && numbers.length !== count) {
    throw new InputError(
      count === 1 ? "type one number" : `type ${count} numbers, with spaces between`,
    );
  }
  return numbers;
}

/** Asks what to call a new file. One that exists is replaced only if the name ends in "!". */
export function nameQuestion(
  context: TaskContext,
  text: string,
  stem: string,
  extension: string,
): Question {
  const taken = new Set(context.disk.list().map((name) => name.toLowerCase()));
  const isTaken = (name: string): boolean =>
    taken.has((name + extension).toLowerCase()) && !isSampleBasins(name + extension, context.disk);
  let fallback = stem;
  for (let copy = 2; isTaken(fallback) || RESERVED_NAMES.includes(fallback.toLowerCase()); copy++)
    fallback = `${stem}-${copy}`;
  const accept = (typed: string): string => {
    const whole = typed.replace(/\s*!$/, "");
    const name = whole.toLowerCase().endsWith(extension)
      ? whole.slice(0, -extension.length)
      : whole;
    checkName(name);
    if (RESERVED_NAMES.includes(name.toLowerCase())) {
      throw new InputError(`the dialogue uses the word "${name}" itself; choose another name`);
    }
    if (isTaken(name) && whole === typed && !context.isReplay) {
      throw new InputError(
        `${name}${extension} exists; type another name, or ${name}! to replace it`,
      );
    }
    return name;
  };
  return { text, fallback, accept };
}

const RESERVED_NAMES: readonly string[] = [...COMMANDS, "none", "build", "automatic"];
