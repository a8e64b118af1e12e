// Choosing and merging the classes of a coverage, for a window or for an overlay's seven hues.
import { InputError } from "../../emulator/input-error.ts";
import type { Coverage } from "../data/coverage.ts";
import type { Overlay } from "./query.ts";

const HUE_COUNT = 7;
const CLASSES_LISTED = 16;

export interface HueGroup {
  readonly hue: number;
  readonly classes: readonly number[];
}

/** "1+2,Forest" is two groups. A class goes by its number or, in any letter case, by its name. */
export function parseGroups(text: string, coverage: Coverage): number[][] {
  const find = (word: string): number | undefined => {
    const wanted = word.trim().toLowerCase();
    if (/^-?\d+$/.test(wanted) && coverage.names.has(Number(wanted))) return Number(wanted);
    return [...coverage.names].find(
      ([, name]) => name !== "" && name.toLowerCase() === wanted,
    )?.[0];
  };
  const whole = find(text);
  if (whole !== undefined) return [[whole]];
  return text
    .split(",")
    .map((group) => group.split("+").map((word) => find(word) ?? refuse(word.trim(), coverage)));
}

export function checkClasses(classes: readonly number[], coverage: Coverage): void {
  for (const value of classes) if (!coverage.names.has(value)) refuse(String(value), coverage);
}

/** Classes numbered 1 to 7 keep that hue, beside an undrawn class 0; others take hues in turn. */
export function hueGroups({ coverage, groups }: Overlay): HueGroup[] {
  const chosen = groups ?? [...coverage.names.keys()].filter(Boolean).map((value) => [value]);
  const classes = chosen.flat();
  checkClasses(classes, coverage);
  const repeated = classes.find((value, i) => classes.indexOf(value) < i);
  if (repeated !== undefined) throw new InputError(`class ${repeated} is chosen twice`);
  if (chosen.length > HUE_COUNT) {
    const [a, b, c] = classes;
    throw new InputError(
      `${coverage.title} has ${chosen.length} classes to show, and an overlay has ${HUE_COUNT} hues: ` +
        `choose some with commas or merge some with +, as in ${a}+${b},${c} ` +
        `(after COVERAGE= on the command line; its classes: ${listClasses(coverage)})`,
    );
  }
  const keepsNumbers = chosen.every(([first]) => first >= 1 && first <= HUE_COUNT);
  return chosen.map((group, i) => ({ hue: keepsNumbers ? group[0] : i + 1, classes: group }));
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
