// Choosing and merging the classes of a coverage, for a window or an overlay.
import { InputError } from "../../emulator/common/input-error.ts";
import { forEachRun, type Coverage } from "../data/coverage.ts";
import { NOTHING } from "../procedures/conventions.ts";
import type { Window } from "./query.ts";

const CLASSES_LISTED = 16;

export interface HueGroup {
  readonly hue: number;
  readonly classes: readonly number[];
}

/** "1+2,Forest" is two groups. A class goes by its number, its name or the start of that. */
export function parseGroups(text: string, coverage: Coverage): number[][] {
  // A name may hold a comma or a plus.
  const whole = classesMeant(text, coverage);
  const isList = text.split(/[,+]/).every((word) => isClassWord(word, coverage));
  const isName = whole.some((value) => isNamed(value, text, coverage));
  if (whole.length > 0 && (isName || !isList)) return [[classMeant(text, coverage)]];
  return text.split(",").map((group) => group.split("+").map((word) => classMeant(word, coverage)));
}

export function parseWindow(text: string, coverage: Coverage): Window {
  return { coverage, classes: [...new Set(parseGroups(text, coverage).flat())] };
}

export function isClassWord(word: string, coverage: Coverage): boolean {
  return classesMeant(word, coverage).length > 0;
}

function classMeant(word: string, coverage: Coverage): number {
  const values = classesMeant(word, coverage);
  if (values.length === 0) refuse(word.trim(), coverage);
  if (values.length === 1) return values[0];
  throw ambiguity(
    word.trim(),
    values.map((value) => `${value} (${className(value, coverage)})`),
  );
}

/** Letter case does not count. A number is never the start of a longer one: 8 is not "850 m". */
function classesMeant(word: string, coverage: Coverage): number[] {
  const wanted = word.trim().normalize().toLowerCase();
  if (wanted === "") return [];
  const isNumber = /^-?\d+$/.test(wanted);
  if (isNumber && coverage.names.has(Number(wanted))) return [Number(wanted)];
  const starting = [...coverage.names]
    .filter(([, name]) => name.normalize().toLowerCase().startsWith(wanted))
    .filter(([, name]) => !isNumber || !/^[.,]?\d/.test(name.slice(wanted.length)))
    .map(([value]) => value);
  const named = starting.filter((value) => isNamed(value, word, coverage));
  const inCase = named.filter((value) => coverage.names.get(value) === word.trim());
  return [inCase, named].find(({ length }) => length > 0) ?? starting;
}

function isNamed(value: number, word: string, { names }: Coverage): boolean {
  return names.get(value)?.normalize().toLowerCase() === word.trim().normalize().toLowerCase();
}

export function ambiguity(word: string, candidates: readonly string[]): InputError {
  const more = candidates.length - CLASSES_LISTED;
  const listed = [...candidates.slice(0, CLASSES_LISTED), ...(more > 0 ? [`${more} more`] : [])];
  return new InputError(`"${word}" could be ${listed.slice(0, -1).join(", ")} or ${listed.at(-1)}`);
}

export function checkClasses(classes: readonly number[], coverage: Coverage): void {
  for (const value of classes) if (!coverage.names.has(value)) refuse(String(value), coverage);
}

export function cellsByClass(coverage: Coverage): Map<number, number> {
  const counts = new Map<number, number>();
  forEachRun(coverage, (first, last, value) => {
    if (value !== NOTHING) counts.set(value, (counts.get(value) ?? 0) + last - first + 1);
  });
  return counts;
}

export function className(value: number, { names }: Coverage): string {
  return names.get(value) || `class ${value}`;
}

export function listClasses({ names }: Coverage): string {
  const labels = [...names].map(([value, name]) => (name ? `${value} (${name})` : `${value}`));
  const more = labels.length - CLASSES_LISTED;
  return labels.slice(0, CLASSES_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

function refuse(word: string, coverage: Coverage): never {
  throw new InputError(
    `${coverage.title} has no class "${word}"; its classes are ${listClasses(coverage)}`,
  );
}
