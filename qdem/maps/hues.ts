// The hues of an overlay: the words that choose them, and the hue of a class that is given none.
import { attempt, InputError } from "../../emulator/common/input-error.ts";
import type { Coverage } from "../data/coverage.ts";
import { fillHues, HUE_NAMES } from "../procedures/rules/colours.ts";
import { cellsByClass, checkClasses, className, isClassWord } from "./class-choice.ts";
import { listClasses, parseGroups, type HueGroup } from "./class-choice.ts";
import type { Overlay } from "./query.ts";

/** Grey is the bare shading, which leaves seven for overlays. */
export const HUES: readonly number[] = [1, 2, 3, 4, 5, 6, 7];
/** White has the same colours as grey. */
export const WHITE_HUE = 7;
/** In the menu, this word for a hue asks for it by the graphic cursor. */
export const PICK = "pick";

/** Classes that are drawn as one, and their hue if the user has said. */
export interface HueChoice {
  readonly classes: readonly number[];
  readonly hue?: number | typeof PICK;
}

/** Reads "Forest:green,1+2:blue,7". "all" stands for every class but 0, each on its own. */
export function parseHues(text: string, coverage: Coverage): HueChoice[] {
  const plain = attempt(() => parseGroups(text, coverage));
  if (!(plain instanceof InputError)) return plain.map((classes) => ({ classes }));
  const all = /^\s*all\s*(?::([^,]*))?$/i.exec(text);
  if (all) {
    const word = all.at(1);
    const hue = word === undefined ? undefined : hueOrPick(word);
    return everyClass(coverage).map(({ classes }) => ({ classes, hue }));
  }

  const choices: HueChoice[] = [];
  let start = 0;
  const takeGroups = (end: number, lastHue?: HueChoice["hue"]): void => {
    const groups = parseGroups(text.slice(start, end), coverage);
    const hueOf = (i: number): HueChoice["hue"] => (i === groups.length - 1 ? lastHue : undefined);
    choices.push(...groups.map((classes, i) => ({ classes, hue: hueOf(i) })));
  };
  for (const { 0: ending, 1: word, index } of text.matchAll(/:([^:,]*)(?=,|$)/g)) {
    const end = index + ending.length;
    // A class's own name may hold a colon.
    if (isClassWord(text.slice(start, end).replace(/^.*[,+]/, ""), coverage)) continue;
    takeGroups(index, hueOrPick(word));
    start = end + 1;
  }
  if (start <= text.length) takeGroups(text.length);
  return choices;
}

/** The standard spelling, which `parseHues` reads back. */
export function formatHues(choices: readonly HueChoice[]): string {
  const spelled = choices.map(({ classes, hue }) => {
    const word = typeof hue === "number" ? HUE_NAMES[hue] : hue;
    return classes.join("+") + (word === undefined ? "" : `:${word}`);
  });
  return spelled.join(",");
}

/** A hue goes by its name, the start of that, or its number. */
export function parseHue(word: string): number {
  const wanted = word.trim().toLowerCase();
  const hue = HUE_NAMES.findLastIndex(
    (name, i) => wanted !== "" && (name.startsWith(wanted) || String(i) === wanted),
  );
  if (hue > 0) return hue;
  const cause = hue === 0 ? "grey is the shading's own" : `"${word.trim()}" is no hue`;
  throw new InputError(`${cause}; the hues are ${HUE_NAMES.slice(1, -1).join(", ")} and white`);
}

function hueOrPick(word: string): HueChoice["hue"] {
  return word.trim().toLowerCase() === PICK ? PICK : parseHue(word);
}

/** Class 0 is not drawn unless it is asked for. */
function everyClass({ names }: Coverage): HueChoice[] {
  return [...names.keys()].filter(Boolean).map((value) => ({ classes: [value] }));
}

/** The hue of each choice, or undefined where they have run out. One to be picked counts as none. */
export function filledHues(choices: readonly HueChoice[]): (number | undefined)[] {
  const hues = Int16Array.from(choices, ({ hue }) => (typeof hue === "number" ? hue : 0));
  fillHues(
    Int16Array.from(choices, ({ classes }) => classes[0]),
    hues,
    hues.length,
  );
  return Array.from(hues, (hue) => hue || undefined);
}

/** One group for each hue that the overlay uses, in the order of their first mention. */
export function hueGroups(overlay: Overlay): HueGroup[] {
  const choices = choicesOf(overlay);
  const classes = choices.flatMap((choice) => choice.classes);
  checkClasses(classes, overlay.coverage);
  const repeated = classes.find((value, i) => classes.indexOf(value) < i);
  if (repeated !== undefined) throw new InputError(`class ${repeated} is chosen twice`);
  if (choices.some(({ hue }) => hue === PICK)) {
    throw new InputError(`only the menu can ${PICK} a hue with the cursor; name one, as in :green`);
  }

  const groups = new Map<number, number[]>();
  for (const [i, hue] of filledHues(choices).entries()) {
    if (hue === undefined) refuseTooMany(choices, overlay.coverage);
    groups.set(hue, [...(groups.get(hue) ?? []), ...choices[i].classes]);
  }
  return Array.from(groups, ([hue, merged]) => ({ hue, classes: merged }));
}

/** Names the classes that are left out, if another is white: on the screen they look the same. */
export function leftOutBesideWhite(overlay: Overlay): string | undefined {
  const groups = hueGroups(overlay);
  if (!groups.some(({ hue }) => hue === WHITE_HUE)) return undefined;
  const leftOut = cellsByClass(overlay.coverage);
  for (const value of groups.flatMap(({ classes }) => classes)) leftOut.delete(value);
  const names = Array.from(leftOut.keys(), (value) => className(value, overlay.coverage));
  return names.length > 1 ? `${names.length} other classes` : names.at(0);
}

function choicesOf({ coverage, groups, classes }: Overlay): HueChoice[] {
  if (classes === undefined)
    return groups?.map((group) => ({ classes: group })) ?? everyClass(coverage);
  if (groups) throw new InputError("an overlay takes classes or groups, not both");
  return parseHues(classes, coverage);
}

function refuseTooMany(choices: readonly HueChoice[], coverage: Coverage): never {
  const [a, b, c] = choices.flatMap(({ classes }) => classes);
  const menu = `choose some with commas or merge some with +, as in ${a}+${b},${c}`;
  throw new InputError(
    `${coverage.title} has ${choices.length} classes to show, and an overlay has ${HUES.length} hues`,
    {
      menu,
      command: `${menu} (after COVERAGE= on the command line; its classes: ${listClasses(coverage)})`,
    },
  );
}
