// The query that the answers so far add up to.
import type { Coverage } from "../../data/coverage.ts";
import { parseWindow } from "../../maps/class-choice.ts";
import { parseHue, parseHues, PICK, type HueChoice } from "../../maps/hues.ts";
import { DISPLAYS, type Analysis, type Query } from "../../maps/query.ts";
import type { TaskContext } from "./task-context.ts";
import { allAnswers, answerTo, lastAnswer, numbersIn, type Answers } from "./answers.ts";

export function queryFromAnswers(answers: Answers, context: TaskContext): Query {
  const classes = lastAnswer(answers, "window-classes");
  const colours = allAnswers(answers, "colour").map(Number);
  const isDrawn = lastAnswer(answers, "output") !== "file";
  return {
    dem: context.dem,
    analysis: analysisFromAnswers(answers),
    within: classes === undefined ? undefined : parseWindow(classes, context.coverage),
    output: isDrawn ? "screen" : "coverage",
    io: isDrawn ? context.io : undefined,
    ...context.view,
    palette: context.palette?.entries,
    colours: colours.length > 0 ? colours : undefined,
  };
}

/** An overlay's classes, with the hues that have been picked so far. Undefined for "all". */
export function huesFromAnswers(answers: Answers, coverage: Coverage): HueChoice[] | undefined {
  const text = answerTo(answers, "overlay-classes");
  if (text === "all") return undefined;
  const picked = allAnswers(answers, "hue").map(parseHue);
  return parseHues(text, coverage).map(({ classes, hue }) => ({
    classes,
    hue: hue === PICK ? (picked.shift() ?? PICK) : hue,
  }));
}

/** Hill shading with every default, if the menu's answer was not a map. */
export function analysisFromAnswers(answers: Answers): Analysis {
  const display = DISPLAYS.find((name) => name === lastAnswer(answers, "menu")) ?? "shade";
  if (display !== "shade") {
    return {
      display,
      classes: numbersIn(answers, "classes")?.[0],
      breaks: numbersIn(answers, "breaks"),
    };
  }
  const [azimuth, altitude] = [
    numbersIn(answers, "azimuth")?.[0],
    numbersIn(answers, "altitude")?.[0],
  ];
  return { display, azimuth, altitude, limits: numbersIn(answers, "shade-limits") };
}
