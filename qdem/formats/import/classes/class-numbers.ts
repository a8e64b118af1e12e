// Gives class numbers to the codes and words of a foreign coverage.
import { plainText } from "../../../../emulator/common/text.ts";
import { NO_CLASS, type ClassGrid } from "../../../data/grid.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import { refuse } from "../raster.ts";

export type Label = number | string;

export const MOST_CLASSES = 32_767;
const LONGEST_NAME = 120;

export function refuseClassCount(file: Pick<SourceFile, "name">): never {
  refuse(file, `has more than ${MOST_CLASSES} classes, which is the limit`);
}

/** In rising order. */
export function classesPresent(classes: Int16Array): number[] {
  const seen = new Uint8Array(2 ** 16);
  for (let cell = 0; cell < classes.length; cell++) seen[classes[cell] - NO_CLASS] = 1;
  const present: number[] = [];
  for (let i = 1; i < seen.length; i++) if (seen[i]) present.push(i + NO_CLASS);
  return present;
}

/**
 * Turns cells that hold places in `labels` into classes. A whole number that fits a word is its own
 * class; any other label takes the lowest free number from 1, in order, and becomes its name.
 */
export function numberClasses(
  cells: Int16Array,
  labels: readonly Label[],
  nameOf: (label: Label) => string | undefined = () => undefined,
): Pick<ClassGrid, "classes" | "names"> {
  const isOwnClass = (label: Label): boolean =>
    Number.isInteger(label) && Math.abs(Number(label)) <= MOST_CLASSES;
  const places = classesPresent(cells).sort((a, b) => compare(labels[a], labels[b]));
  const taken = new Set(places.map((place) => labels[place]).filter(isOwnClass));
  const numbers = new Int16Array(labels.length);
  const names: [number, string][] = [];
  let free = 0;
  for (const place of places) {
    const label = labels[place];
    if (!isOwnClass(label)) while (taken.has(++free));
    numbers[place] = isOwnClass(label) ? Number(label) : free;
    const name = nameOf(label) || (isOwnClass(label) ? "" : String(label));
    names.push([numbers[place], plainText(name.slice(0, LONGEST_NAME))]);
  }
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] !== NO_CLASS) cells[cell] = numbers[cells[cell]];
  }
  return { classes: cells, names: new Map(names.sort(([a], [b]) => a - b)) };
}

/** Numbers, then words; never by the locale, so that every machine numbers them alike. */
function compare(a: Label, b: Label): number {
  if (typeof a === "number") return typeof b === "number" ? a - b : -1;
  if (typeof b === "number") return 1;
  const order = (x: string, y: string): number => Number(x > y) - Number(x < y);
  return order(a.toLowerCase(), b.toLowerCase()) || order(a, b);
}
