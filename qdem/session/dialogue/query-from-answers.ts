// The query that the answers so far add up to.
import { parseGroups } from "../../maps/class-choice.ts";
import { DISPLAYS, type Analysis, type Query } from "../../maps/query.ts";
import type { TaskContext } from "./task-context.ts";
import { allAnswers, lastAnswer, numbersIn, type Answers } from "./answers.ts";

export function queryFromAnswers(answers: Answers, context: TaskContext): Query {
  const classes = lastAnswer(answers, "window-classes");
  const colours = allAnswers(answers, "colour").map(Number);
  const isDrawn = lastAnswer(answers, "output") !== "file";
  return {
    dem: context.dem,
    analysis: analysisFromAnswers(answers),
    within:
      classes === undefined
        ? undefined
        : {
            coverage: context.coverage,
            classes: [...new Set(parseGroups(classes, context.coverage).flat())],
          },
    output: isDrawn ? "screen" : "coverage",
    io: isDrawn ? context.io : undefined,
    ...context.view,
    palette: context.palette?.entries,
    colours: colours.length > 0 ? colours : undefined,
  };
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
