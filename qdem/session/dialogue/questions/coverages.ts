// Questions about coverages: which one windows a map, is overlaid or is counted, and in what hues.
import { attempt, InputError } from "../../../../emulator/common/input-error.ts";
import { ROM_PALETTES } from "../../../../emulator/hardware/colour/rom-palettes.ts";
import type { Coverage } from "../../../data/coverage.ts";
import { cellsByClass, className, listClasses, parseGroups } from "../../../maps/class-choice.ts";
import { filledHues, formatHues, hueGroups } from "../../../maps/hues.ts";
import { HUES, parseHue, parseHues, PICK, WHITE_HUE, type HueChoice } from "../../../maps/hues.ts";
import { HUE_NAMES } from "../../../procedures/rules/colours.ts";
import { EXTENSIONS } from "../../disk/data-disk.ts";
import { allAnswers } from "../answers.ts";
import { countedNames, coverageList, knownCoverage, meetsDem } from "../coverage-list.ts";
import { firstOf, obstacleToCoverage } from "../named-data.ts";
import { huesFromAnswers } from "../query-from-answers.ts";
import { readAnswer, type Question, type Questions } from "../question.ts";
import { isSampleBasins } from "../sample-basins.ts";
import type { TaskContext } from "../task-context.ts";

/** Figure 1 has so many entries of each hue, from black up. */
const LIGHTNESSES = 8;

export const COVERAGE_QUESTIONS = {
  window: async (_, context) => ({
    ...(await coverageQuestion(context, meetsDem, "the whole DEM")),
    heading: "Map the whole DEM, or only inside a coverage?",
    fallback: "none",
  }),

  "window-classes": (_, { coverage }) => ({
    heading: `Classes: ${listClasses(coverage)}`,
    text: "Classes to map, with commas between",
    fallback: [...coverage.names.keys()].at(0)?.toString(),
    accept: (text) => parseGroups(text, coverage).flat().join(","),
  }),

  overlay: async (_, context) => {
    const question = await coverageQuestion(context, opens, "take the overlay off");
    const heading = "Which coverage goes over the hill shading?";
    return { ...question, heading, fallback: question.fallback ?? "none" };
  },

  "overlay-classes": (_, { coverage }) => {
    const cells = cellsByClass(coverage);
    const tinted = [...new Set([...cells.keys(), ...coverage.names.keys()])].filter(Boolean);
    const largest = tinted
      .sort((a, b) => (cells.get(b) ?? 0) - (cells.get(a) ?? 0))
      .slice(0, HUES.length);
    const fitsAll = !(attempt(() => hueGroups({ coverage })) instanceof InputError);
    const limit = fitsAll
      ? ""
      : ` There are ${HUES.length} hues, so Enter takes the largest classes.`;
    return {
      heading: `Classes: ${listClasses(coverage)}.${limit} A hue may follow a class, as in 1:green or 1:${PICK}.`,
      text: "Classes to show, such as 1,3 or merged as 1+2,3",
      fallback: fitsAll ? "all" : largest.sort((a, b) => a - b).join(),
      accept: (text) => {
        if (text.toLowerCase() === "all") {
          hueGroups({ coverage });
          return "all";
        }
        const choices = parseHues(text, coverage);
        const inUse = choices.map(({ hue }) => hue).find((hue) => typeof hue === "number");
        checkPicking(inUse ?? WHITE_HUE, choices, coverage);
        return formatHues(choices);
      },
    };
  },

  hue: (answers, { coverage }) => {
    const choices = huesFromAnswers(answers, coverage) ?? [];
    const at = choices.findIndex(({ hue }) => hue === PICK);
    if (at < 0) return undefined;
    const picked = allAnswers(answers, "hue").length;
    const left = choices.filter(({ hue }) => hue === PICK).length;
    const names = choices[at].classes.map((value) => className(value, coverage)).join(" + ");
    const isSound = (hue: number): boolean =>
      !(attempt(() => checkPicking(hue, choices, coverage)) instanceof InputError);
    const usual = [filledHues(choices)[at] ?? WHITE_HUE, ...HUES].find(isSound) ?? WHITE_HUE;
    const advice = "Move the graphic cursor to a hue and press Enter, or type its name.";
    return {
      heading: picked === 0 ? advice : undefined,
      text: `Hue ${picked + 1} of ${picked + left}, for ${names}`,
      fallback: String(LIGHTNESSES * usual + LIGHTNESSES - 1),
      accept: (text) => {
        const column = /^\d+$/.test(text) ? Math.floor(Number(text) / LIGHTNESSES) : Infinity;
        const hue = parseHue(HUE_NAMES.at(column) ?? text);
        checkPicking(hue, choices, coverage);
        return HUE_NAMES[hue];
      },
      palette: ROM_PALETTES.overlay,
      usesCursor: true,
    };
  },

  mixing: (_, context) =>
    context.shading?.query.overlays?.length
      ? {
          heading: "There is an overlay already.",
          choices: [
            { word: "replace", label: "clear the upper three planes first" },
            { word: "mix", label: "OR the two together: red and blue make magenta" },
          ],
          text: "Overlay",
          fallback: "replace",
        }
      : undefined,

  statistics: async (_, context) => {
    const question = await coverageQuestion(context, opens);
    const fallback =
      question.fallback ??
      (await firstOf((await coverageList(context)).unprepared, (name) => opens(name, context)));
    const advice = fallback
      ? "Two may be crossed, as in 2 by 1."
      : "None of these lies on this DEM; a map sent to a file makes one.";
    const nameOf = (part: string): string =>
      knownCoverage(readAnswer(question, part, context.isReplay) ?? part, context);
    return {
      ...question,
      heading: `Statistics of which coverage? ${advice}`,
      fallback,
      accept: (text) => countedNames(text, context).map(nameOf).join(" by "),
    };
  },
} satisfies Questions;

/** Throws unless every class would have a hue, were `hue` picked for all that are still to pick. */
function checkPicking(hue: number, choices: readonly HueChoice[], coverage: Coverage): void {
  const tried = choices.map((choice) => (choice.hue === PICK ? { ...choice, hue } : choice));
  hueGroups({ coverage, classes: formatHues(tried) });
}

async function opens(name: string, context: TaskContext): Promise<boolean> {
  return !(await obstacleToCoverage(name, context));
}

/** Lists the coverages, and marks any that miss the DEM. The default is the newest or the first. */
async function coverageQuestion(
  context: TaskContext,
  isUsable: typeof opens,
  noneMeans?: string,
): Promise<Question> {
  const { stored, unprepared } = await coverageList(context);
  const usable: string[] = [];
  for (const name of stored) if (await isUsable(name, context)) usable.push(name);
  return {
    choices: [
      ...(noneMeans === undefined ? [] : [{ word: "none", label: noneMeans }]),
      ...stored.map((word) => ({
        word,
        label: usable.includes(word) ? undefined : "(cannot be laid on this DEM)",
        isExtra: isSampleBasins(word + EXTENSIONS.coverage, context.disk),
      })),
      // These may be slow to read, so they are not tried.
      ...unprepared.map((word) => ({ word, label: "(not prepared)", isExtra: true })),
    ],
    text: "Coverage, or the path of one",
    fallback: usable.find((name) => name === context.newestCoverage) ?? usable.at(0),
    accept: (text) => knownCoverage(text, context),
  };
}
