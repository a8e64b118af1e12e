// The paper's first and third stages, and its second level. The second stage is in coverages.ts.
import { EXTENSIONS } from "../../disk/data-disk.ts";
import { unitSymbol } from "../../../data/frame.ts";
import { classificationOf, DEFAULTS, type Classification } from "../../../maps/classification.ts";
import { colouringOf } from "../../../maps/colouring.ts";
import { describeDem } from "../../../maps/summary.ts";
import type { TaskContext } from "../task-context.ts";
import { nameQuestion, readNumbers, type Question, type Questions } from "../question.ts";
import { analysisFromAnswers } from "../query-from-answers.ts";
import { allAnswers, answerTo, type QuestionName, type Answers } from "../answers.ts";
import { colourQuestion } from "./palette.ts";

export const QUERY_QUESTIONS = {
  menu: (_, context) => ({
    heading: `QDEM   ${describeDem(context.dem.header)}`,
    choices: [
      { word: "band", label: "contour band map" },
      { word: "slope", label: "slope steepness map" },
      { word: "aspect", label: "slope aspect map" },
      { word: "shade", label: "hill shading" },
      { word: "overlay", label: "coverage on shading" },
      { word: "statistics", label: "of a coverage" },
      { word: "dem", label: "choose a DEM" },
      { word: "prepare", label: "a DEM or a coverage" },
      { word: "palette", label: "choose or build one" },
      { word: "view", label: "zoom and pan" },
      { word: "reading", label: "by cell or by block" },
      { word: "save", label: "the screen as a PNG" },
      { word: "terrain", label: "later than 1985" },
      { word: "quit" },
    ],
    text: "Number or word",
    fallback: "shade",
  }),

  output: () => ({
    heading: "Where does the map go?",
    choices: [
      { word: "screen", label: "the 8600 colour screen" },
      { word: "file", label: "a 2DRE file, for statistics, windows and overlays" },
    ],
    text: "Output",
    fallback: "screen",
  }),

  "coverage-name": (answers, context) =>
    nameQuestion(context, "Name of the 2DRE file", answerTo(answers, "menu"), EXTENSIONS.coverage),

  intervals: (answers) => ({
    heading: "How are the classes divided?",
    choices: [
      { word: "equal", label: "you give the number of classes" },
      { word: "varying", label: "you give the limits between them" },
    ],
    text: "Intervals",
    fallback: isBand(answers) ? "equal" : "varying",
  }),

  classes: (answers, context) =>
    parameter(answers, context, "classes", "Number of classes", [DEFAULTS.classes]),

  breaks: (answers, context) => {
    const { minimum, maximum, heightUnit } = context.dem.header;
    const quarters = [1, 2, 3].map((i) => Math.round(minimum + (i * (maximum - minimum)) / 4));
    const unit = isBand(answers) ? unitSymbol(heightUnit) : "degrees";
    const fallback = isBand(answers) ? [...new Set(quarters)] : DEFAULTS.slopeBreaks;
    return parameter(answers, context, "breaks", `Limits in ${unit}, rising`, fallback);
  },

  azimuth: (answers, context) =>
    parameter(answers, context, "azimuth", "Light's azimuth, degrees clockwise from north", [
      DEFAULTS.azimuth,
    ]),

  altitude: (answers, context) =>
    parameter(answers, context, "altitude", "Light's altitude, degrees above the horizon", [
      DEFAULTS.altitude,
    ]),

  "shade-limits": (answers, context) =>
    parameter(
      answers,
      context,
      "shade-limits",
      "Angles for white and black; 20 70 has more contrast",
      DEFAULTS.shadeLimits,
    ),

  colours: (answers) =>
    answerTo(answers, "output") === "screen"
      ? {
          heading: "Which colours?",
          choices: [
            { word: "standard", label: "the usual ones for this map" },
            { word: "pick", label: "from the palette menu, with the graphic cursor" },
          ],
          text: "Colours",
          fallback: "standard",
        }
      : undefined,

  colour: (answers, context) => {
    const classification = classify(answers, context);
    const { palette, colours } = colouringOf(classification, {
      palette: context.palette?.entries,
    });
    const picked = allAnswers(answers, "colour").length;
    const name = [...classification.names.values()].at(picked);
    if (name === undefined) return undefined;
    return colourQuestion(
      `Colour ${picked + 1} of ${colours.length}, for ${name}`,
      palette,
      colours[picked],
      picked === 0,
    );
  },
} satisfies Questions;

/** A question that takes numbers. It checks them by making the classes that they would give. */
function parameter(
  answers: Answers,
  context: TaskContext,
  question: QuestionName,
  text: string,
  fallback: readonly number[],
): Question {
  const accept = (typed: string): string => {
    const answer = readNumbers(typed, question === "breaks" ? undefined : fallback.length).join(
      " ",
    );
    const classification = classify([...answers, { question, text: answer }], context);
    if (answerTo(answers, "output") === "screen") colouringOf(classification, {});
    return answer;
  };
  return { text, fallback: fallback.join(" "), accept };
}

function classify(answers: Answers, context: TaskContext): Classification {
  return classificationOf(analysisFromAnswers(answers), context.dem.header);
}

function isBand(answers: Answers): boolean {
  return answerTo(answers, "menu") === "band";
}
