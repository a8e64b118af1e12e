// The query that the answers so far add up to.
import { parseGroups } from "../../maps/class-choice.ts";
import { DISPLAYS, type Analysis, type Query } from "../../maps/query.ts";
import type { Desk } from "./desk.ts";
import { allAnswers, lastAnswer, numbersIn, type Trail } from "./trail.ts";

export function queryFromTrail(trail: Trail, desk: Desk): Query {
  const classes = lastAnswer(trail, "window-classes");
  const colours = allAnswers(trail, "colour").map(Number);
  const isDrawn = lastAnswer(trail, "output") !== "file";
  return {
    dem: desk.dem,
    analysis: analysisFromTrail(trail),
    within:
      classes === undefined
        ? undefined
        : {
            coverage: desk.coverage,
            classes: [...new Set(parseGroups(classes, desk.coverage).flat())],
          },
    output: isDrawn ? "screen" : "coverage",
    io: isDrawn ? desk.io : undefined,
    ...desk.view,
    palette: desk.palette?.entries,
    colours: colours.length > 0 ? colours : undefined,
  };
}

/** Outside a query, that is hill shading with every default. */
export function analysisFromTrail(trail: Trail): Analysis {
  const display = DISPLAYS.find((name) => name === lastAnswer(trail, "menu")) ?? "shade";
  if (display !== "shade") {
    return {
      display,
      classes: numbersIn(trail, "classes")?.[0],
      breaks: numbersIn(trail, "breaks"),
    };
  }
  const [azimuth, altitude] = [numbersIn(trail, "azimuth")?.[0], numbersIn(trail, "altitude")?.[0]];
  return { display, azimuth, altitude, limits: numbersIn(trail, "shade-limits") };
}
