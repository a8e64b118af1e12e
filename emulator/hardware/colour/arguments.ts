// Checks on what callers and files hand to the 8600.
import { InputError } from "../../common/input-error.ts";

export function checkRange(what: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new InputError(
    `${what} must be a whole number from ${least} to ${most}, not ${shown(value)}`,
  );
}

/** Any whole numbers will do, since drawing is clipped. */
export function checkPoint(x: number, y: number): void {
  if (Number.isInteger(x) && Number.isInteger(y)) return;
  throw new InputError(`coordinates must be whole numbers, not ${shown(x)}, ${shown(y)}`);
}

export function checkText(text: unknown): void {
  if (typeof text !== "string") throw new InputError(`text must be a string, not ${shown(text)}`);
}

/** Plain JavaScript may pass anything, and "7" must not be reported as 7. */
function shown(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

/** A word of a script or a palette file as a number. */
export function wholeNumber(word: string): number {
  const parts = /^([+\u2212-]?)(\d+(?:\.0*)?|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.exec(word);
  if (parts) return (["", "+"].includes(parts[1]) ? 1 : -1) * Number(parts[2]);
  throw new InputError(`${quoted(word)} is not a whole number`);
}

const LONGEST_QUOTE = 24;

export function quoted(word: string): string {
  return JSON.stringify(word.length > LONGEST_QUOTE ? `${word.slice(0, LONGEST_QUOTE)}…` : word);
}
