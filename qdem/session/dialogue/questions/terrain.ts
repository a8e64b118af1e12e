// The one menu entry that is later than 1985: the four terrain structures.
import { unitSymbol } from "../../../data/frame.ts";
import { checkTolerance } from "../../../terrain/accuracy.ts";
import { STRUCTURE_KINDS, type StructureKind } from "../../../terrain/catalogue.ts";
import { readNumbers, type Questions } from "../question.ts";
import { answerTo, type Answers } from "../answers.ts";

/** The default error, as a share of the relief. It makes a quadtree's squares large enough to see. */
const LEGIBLE_ERROR = 1 / 12;

const METHOD_LABELS: Readonly<Partial<Record<string, string>>> = {
  average: "level, at the mean height",
  max: "level, at the highest cell",
  min: "level, at the lowest cell",
  ruled: "bilinear, through the four corners",
  quadric: "curved, through the four corners",
  standard: "as published; very lossy on real ground",
  modified: "as published, with other codes at the two lowest levels",
  lossless: "exact; not in the paper",
};

export const TERRAIN_QUESTIONS = {
  structure: () => ({
    heading: "Later than 1985: four ways to store less than every cell.",
    choices: STRUCTURE_KINDS.map(({ word, authors }) => ({ word, label: authors })),
    text: "Structure",
    fallback: STRUCTURE_KINDS[0].word,
  }),

  method: (answers) => {
    const { word: structure, choice, methods, usualMethod } = chosenKind(answers);
    const labels = structure === "bisect" ? {} : METHOD_LABELS;
    return {
      choices: methods.map((word) => ({ word, label: labels[word] })),
      text: choice,
      fallback: usualMethod,
    };
  },

  error: (answers, { dem: { header } }) => {
    if (!chosenKind(answers).takesError) return undefined;
    return {
      text: `Error allowed, in ${unitSymbol(header.heightUnit)}`,
      fallback: String(Number(((header.maximum - header.minimum) * LEGIBLE_ERROR).toPrecision(1))),
      accept: (text) => {
        const [error] = readNumbers(text, 1);
        checkTolerance(error);
        return String(error);
      },
    };
  },

  surface: () => ({
    heading: "Which surface do the next maps show?",
    choices: [
      { word: "original", label: "the DEM" },
      { word: "rebuilt", label: "the structure's, until another DEM is chosen" },
    ],
    text: "Surface",
    fallback: "original",
  }),
} satisfies Questions;

export function chosenKind(answers: Answers): StructureKind {
  const kind = STRUCTURE_KINDS.find(({ word }) => word === answerTo(answers, "structure"));
  if (!kind) throw new Error("the dialogue accepted a structure that it does not offer");
  return kind;
}
