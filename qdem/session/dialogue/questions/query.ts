// The paper's three stages, and its second level of parameters and colours.
import { EXTENSIONS } from "../../disk/data-disk.ts";
import { unitSymbol } from "../../../data/frame.ts";
import { listClasses, parseGroups } from "../../../maps/class-choice.ts";
import { classificationOf, DEFAULTS, type Classification } from "../../../maps/classification.ts";
import { colouringOf } from "../../../maps/colouring.ts";
import { describeDem } from "../../../maps/summary.ts";
import type { Desk } from "../desk.ts";
import { nameQuestion, readNumbers, type Question, type Questions } from "../question.ts";
import { analysisFromTrail } from "../trail-query.ts";
import { allAnswers, answerTo, type QuestionName, type Trail } from "../trail.ts";
import { coverageQuestion } from "./data.ts";
import { colourQuestion } from "./palette.ts";

export const QUERY_QUESTIONS = {
  menu: (_, desk) => ({
    heading: `QDEM   ${describeDem(desk.dem.header)}`,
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

  window: (_, desk) => ({
    ...coverageQuestion(desk, "Map the whole DEM, or only inside a coverage?", "the whole DEM"),
    fallback: "none",
  }),

  "window-classes": (_, { coverage }) => ({
    heading: `Classes: ${listClasses(coverage)}`,
    text: "Classes to map, with commas between",
    fallback: [...coverage.names.keys()].at(0)?.toString(),
    accept: (text) => parseGroups(text, coverage).flat().join(","),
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

  "coverage-name": (trail, desk) =>
    nameQuestion(desk, "Name of the 2DRE file", answerTo(trail, "menu"), EXTENSIONS.coverage),

  intervals: (trail) => ({
    heading: "How are the classes divided?",
    choices: [
      { word: "equal", label: "you give the number of classes" },
      { word: "varying", label: "you give the limits between them" },
    ],
    text: "Intervals",
    fallback: isBand(trail) ? "equal" : "varying",
  }),

  classes: (trail, desk) =>
    parameter(trail, desk, "classes", "Number of classes", [DEFAULTS.classes]),

  breaks: (trail, desk) => {
    const { minimum, maximum, heightUnit } = desk.dem.header;
    const quarters = [1, 2, 3].map((i) => Math.round(minimum + (i * (maximum - minimum)) / 4));
    const unit = isBand(trail) ? unitSymbol(heightUnit) : "degrees";
    const fallback = isBand(trail) ? [...new Set(quarters)] : DEFAULTS.slopeBreaks;
    return parameter(trail, desk, "breaks", `Limits in ${unit}, rising`, fallback);
  },

  azimuth: (trail, desk) =>
    parameter(trail, desk, "azimuth", "Light's azimuth, degrees clockwise from north", [
      DEFAULTS.azimuth,
    ]),

  altitude: (trail, desk) =>
    parameter(trail, desk, "altitude", "Light's altitude, degrees above the horizon", [
      DEFAULTS.altitude,
    ]),

  "shade-limits": (trail, desk) =>
    parameter(
      trail,
      desk,
      "shade-limits",
      "Angles for white and black; 20 70 has more contrast",
      DEFAULTS.shadeLimits,
    ),

  colours: (trail) =>
    answerTo(trail, "output") === "screen"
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

  colour: (trail, desk) => {
    const classification = classify(trail, desk);
    const { palette, colours } = colouringOf(classification, { palette: desk.palette?.entries });
    const picked = allAnswers(trail, "colour").length;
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

/** An answer is sound if the analysis that it leads to is. */
function parameter(
  trail: Trail,
  desk: Desk,
  question: QuestionName,
  text: string,
  fallback: readonly number[],
): Question {
  const accept = (typed: string): string => {
    const answer = readNumbers(typed, question === "breaks" ? undefined : fallback.length).join(
      " ",
    );
    const classification = classify([...trail, { question, text: answer }], desk);
    if (answerTo(trail, "output") === "screen") colouringOf(classification, {});
    return answer;
  };
  return { text, fallback: fallback.join(" "), accept };
}

function classify(trail: Trail, desk: Desk): Classification {
  return classificationOf(analysisFromTrail(trail), desk.dem.header);
}

function isBand(trail: Trail): boolean {
  return answerTo(trail, "menu") === "band";
}
