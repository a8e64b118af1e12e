// Rounds of QDEM's dialogue, from the menu back to the menu: those that open a file, and those
// that drew what the screen shows.
import {
  lastAnswer,
  type Answers,
  type Input,
  type QuestionName,
} from "../../../session/dialogue/answers.ts";
import { formatDemAnswer } from "../../../session/dialogue/dem-answer.ts";
import type { Reading } from "../messages.ts";

/** A question that has no answer in a round takes its default. */
export type Round = Answers;

/** Files that are on the visitor's disk, and that QDEM can read in these ways. */
export interface Accepted {
  readonly readings: readonly Reading[];
  /** The data is on the screen already, and only the way of reading it has changed. */
  readonly isInUse: boolean;
}

const MAP_CHOICES = ["band", "slope", "aspect", "shade"];
export const PLAIN_SHADING: Round = [{ question: "menu", text: "shade" }];

const QUESTION_FOR: Record<Reading["purpose"], QuestionName> = {
  dem: "dem",
  coverage: "overlay",
  palette: "palette",
};

export function roundToOpen(reading: Reading): Round {
  const question = QUESTION_FOR[reading.purpose];
  return [
    { question: "menu", text: question },
    { question, text: formatDemAnswer(reading) },
  ];
}

/** A new DEM is shaded. Data that is in use is drawn again as the rounds `soFar` had drawn it. */
export function roundsToShow({ readings, isInUse }: Accepted, soFar: readonly Round[]): Round[] {
  if (!isInUse) {
    return readings.flatMap((reading) =>
      reading.purpose === "dem" ? [roundToOpen(reading), PLAIN_SHADING] : [roundToOpen(reading)],
    );
  }
  const [map, ...overlays] = roundsOnScreen(soFar);
  const dem = readings.find(({ purpose }) => purpose === "dem");
  return dem ? [roundToOpen(dem), map, ...overlays] : overlays;
}

/** The rounds that have been answered, without the answers that were taken back or cancelled. */
export function roundsIn(inputs: readonly Input[]): Round[] {
  const rounds: Answers[number][][] = [];
  for (const input of inputs) {
    if (input.kind !== "answer") continue;
    if (input.question === "menu") rounds.push([]);
    const round = rounds[rounds.length - 1];
    if (input.text === "back") round.pop();
    else if (input.text === "cancel" || input.text === "quit") round.length = 0;
    else round.push(input);
  }
  return rounds;
}

/** The rounds that draw the screen as these leave it: a map of the DEM in use, and its overlays. */
export function roundsOnScreen(rounds: readonly Round[]): Round[] {
  let [map, overlays]: [Round, Round[]] = [PLAIN_SHADING, []];
  for (const round of rounds) {
    const overlay = lastAnswer(round, "overlay");
    if (opensDem(round)) {
      [map, overlays] = [PLAIN_SHADING, []];
    } else if (isScreenMap(round)) {
      [map, overlays] = [round, []];
    } else if (overlay !== undefined) {
      if (lastAnswer(map, "menu") !== "shade") map = PLAIN_SHADING;
      if (lastAnswer(round, "mixing") !== "mix") overlays = [];
      if (overlay !== "none") overlays.push(round);
    }
  }
  return [map, ...overlays];
}

/** A DEM that is prepared comes into use too. */
export function opensDem(round: Round): boolean {
  return round.some(({ question }) => question === "dem" || question === "height-unit");
}

export function isScreenMap(round: Round): boolean {
  const isMap = MAP_CHOICES.includes(lastAnswer(round, "menu") ?? "");
  return isMap && lastAnswer(round, "output") !== "file";
}
