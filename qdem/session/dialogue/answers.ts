// The names of the questions, and what the user has answered.

/** Recordings spell these names, so they never change. */
export const QUESTION_NAMES = [
  ...["menu", "dem", "file", "contents", "height-unit", "attribute", "data-name"],
  ...["window", "window-classes", "output", "coverage-name"],
  ...["intervals", "classes", "breaks", "azimuth", "altitude", "shade-limits", "colours", "colour"],
  ...["overlay", "overlay-classes", "hue", "mixing", "statistics"],
  ...["palette", "entry", "guns", "more", "palette-name"],
  ...["zoom", "pan", "reading", "picture-name"],
  ...["structure", "method", "error", "surface"],
] as const;

export type QuestionName = (typeof QUESTION_NAMES)[number];

/** The answers given since the menu. Each text has been checked and is in its standard spelling. */
export type Answers = readonly { readonly question: QuestionName; readonly text: string }[];

export function isQuestionName(name: string): name is QuestionName {
  return QUESTION_NAMES.some((known) => known === name);
}

export function allAnswers(answers: Answers, question: QuestionName): string[] {
  return answers.filter((step) => step.question === question).map(({ text }) => text);
}

export function lastAnswer(answers: Answers, question: QuestionName): string | undefined {
  return allAnswers(answers, question).at(-1);
}

/** An answer that the chart has been through. */
export function answerTo(answers: Answers, question: QuestionName): string {
  const text = lastAnswer(answers, question);
  if (text === undefined) throw new Error(`the dialogue has not asked for "${question}"`);
  return text;
}

export function numbersIn(answers: Answers, question: QuestionName): number[] | undefined {
  return lastAnswer(answers, question)?.split(" ").map(Number);
}

/** Where the user stopped a drawing. */
export interface StopPoint {
  readonly task: string;
  readonly percent: number;
}

/** What a session logs, and a recording holds. */
export type Input =
  | { readonly kind: "answer"; readonly question: QuestionName; readonly text: string }
  | ({ readonly kind: "stop" } & StopPoint)
  | { readonly kind: "uses"; readonly name: string; readonly fingerprint: string };
