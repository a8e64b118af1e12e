// A user's mistake, as a value that each front end words.
import { advice, wordRemedy, type Remedy, type WordedRemedy, type Wording } from "./remedy.ts";

/** What a note or an error says. */
export interface Statement {
  /** The name of the file that it is about. It is the subject of `text`, and is put before it. */
  readonly file?: string;
  /** The line of the file, counted from 1. With it, `text` has a subject of its own. */
  readonly line?: number;
  /** One line. */
  readonly text: string;
  readonly remedy?: Remedy;
}

export type ErrorKind =
  /** A file breaks the rules of its own format. */
  | "damaged-file"
  /** A file may be sound, but another program must convert it. */
  | "other-format"
  /** A file holds colours, where heights or classes are wanted. */
  | "colour-picture"
  /** A file cannot be used as it was asked for. */
  | "unusable-file"
  | "out-of-memory"
  | "mistake";

/** The wordings of a remedy may also be given directly. */
export interface ErrorDetails extends ErrorOptions, Omit<Statement, "text">, Partial<WordedRemedy> {
  readonly kind?: ErrorKind;
}

/** A mistake in a file, an option or an answer. The message is one line that names the cause. */
export class InputError extends Error implements Statement {
  override readonly name = "InputError";
  readonly kind: ErrorKind;
  readonly file?: string;
  readonly line?: number;
  readonly text: string;
  readonly remedy?: Remedy;
  /** The message with the menu's wording of the remedy. */
  readonly menuMessage: string;

  constructor(text = "", details: ErrorDetails = {}) {
    const { kind = "mistake", file, line, command, menu } = details;
    const remedy = command === undefined ? details.remedy : { command, menu };
    super(wordError({ file, line, text, remedy }, "command"), details);
    [this.kind, this.file, this.line, this.text, this.remedy] = [kind, file, line, text, remedy];
    this.menuMessage = wordError(this, "menu");
  }
}

/** A note's or an error's words, without its remedy. */
export function wordStatement({ file, line, text }: Statement): string {
  if (file === undefined) return text;
  return line === undefined ? `${file} ${text}` : `${file}, line ${line}: ${text}`;
}

/** The remedy follows after a colon, or after a semicolon if there is a colon already. */
export function wordError(error: Statement, wording: Wording): string {
  const [cause, remedy] = [wordStatement(error), wordRemedy(error, wording)];
  return remedy === undefined ? cause : `${cause}${cause.includes(": ") ? ";" : ":"} ${remedy}`;
}

/** The engine tells that memory ran out only in the words of a RangeError. These are V8's. */
const OUT_OF_MEMORY =
  /allocation failed|out of memory|could not allocate|invalid string length|maximum size exceeded/i;
const OUT_OF_MEMORY_CODES = ["ENOMEM", "ERR_MEMORY_ALLOCATION_FAILED", "ERR_STRING_TOO_LONG"];

/** The error itself if it is an InputError, or one that says that memory ran out. Else it is our fault. */
export function asInputError(error: unknown): InputError | undefined {
  if (error instanceof InputError) return error;
  if (!(error instanceof Error)) return undefined;
  const ranOut =
    (error instanceof RangeError && OUT_OF_MEMORY.test(error.message)) ||
    ("code" in error && OUT_OF_MEMORY_CODES.includes(String(error.code)));
  const remedy = advice("allow it more, or work on a smaller part of the data");
  return ranOut
    ? new InputError("memory ran out", { kind: "out-of-memory", remedy, cause: error })
    : undefined;
}

/** What the action gives, or the user's mistake that stopped it. */
export function attempt<Result>(action: () => Result): Result | InputError {
  try {
    return action();
  } catch (error) {
    return asInputError(error) ?? rethrow(error);
  }
}

export async function attemptAsync<Result>(
  action: () => Result | Promise<Result>,
): Promise<Result | InputError> {
  try {
    return await action();
  } catch (error) {
    return asInputError(error) ?? rethrow(error);
  }
}

function rethrow(error: unknown): never {
  throw error;
}

/** A message with a capital and a full stop, for the menu and the page. A file's name keeps its case. */
export function sentence(message: string): string {
  const beginsWithName = /^\S*[.:/_\d]/.test(message);
  return `${beginsWithName ? message : message.charAt(0).toUpperCase() + message.slice(1)}.`;
}
