import { expect, test } from "vitest";
import { transition, type SnapshotFrom } from "xstate";
import { getShortestPaths } from "xstate/graph";
import { chart, type DialogueEvent } from "../../../../qdem/session/dialogue/chart.ts";
import {
  isQuestionName,
  lastAnswer,
  type QuestionName,
} from "../../../../qdem/session/dialogue/answers.ts";
import { answer, startSession } from "../../../support/sessions.ts";

type Snapshot = SnapshotFrom<typeof chart>;

/** Answers that steer the chart, and a sound one wherever there is no default. */
const ANSWERS: Partial<Record<QuestionName, string[]>> = {
  menu: "band slope aspect shade dem prepare overlay statistics palette view reading save terrain".split(
    " ",
  ),
  window: ["none", "halves"],
  output: ["screen", "file"],
  intervals: ["equal", "varying"],
  colours: ["standard", "pick"],
  contents: ["heights", "classes"],
  overlay: ["none", "halves"],
  "overlay-classes": ["1:pick"],
  palette: ["map", "build"],
  more: ["another", "save"],
  surface: ["original", "rebuilt"],
};

function forwardEvents({ value }: Snapshot): DialogueEvent[] {
  if (!isQuestionName(value)) return [{ type: "done" }];
  const answers = (ANSWERS[value] ?? [""]).map(
    (text) => ({ type: "answer", question: value, text }) as const,
  );
  return [...answers, { type: "skip" }];
}

const serializeState = ({ value, context }: Snapshot) =>
  `${value} ${lastAnswer(context.answers, "menu")}`;
const PATHS = getShortestPaths(chart, { events: forwardEvents, serializeState });
const QUESTION_PATHS = PATHS.filter(({ state }) => isQuestionName(state.value));

test("paths reach every state", () => {
  const reached = new Set(PATHS.map(({ state }) => state.value));
  // The chart passes through the one without stopping, and comes to the other by quitting.
  expect(Object.keys(chart.states).filter((name) => !reached.has(name as never))).toEqual([
    "parameters",
    "over",
  ]);
});

test("no state is a dead end: going on leads to the menu, cancel does at once, and quit ends", () => {
  for (const { state } of PATHS) {
    const onward = getShortestPaths(chart, {
      events: forwardEvents,
      serializeState,
      fromState: state,
    });
    expect(
      onward.map((path) => path.state.value),
      state.value,
    ).toContain("menu");
    expect(transition(chart, state, { type: "cancel" })[0].value).toBe("menu");
    expect(transition(chart, state, { type: "quit" })[0].status).toBe("done");
  }
});

test("back asks the last question again", () => {
  for (const { state } of QUESTION_PATHS) {
    const { answers } = state.context;
    const [{ value, context }] = transition(chart, state, { type: "back" });
    expect([value, context.answers]).toEqual([
      answers.at(-1)?.question ?? "menu",
      answers.slice(0, -1),
    ]);
  }
});

test("a real session follows every path, and Enter alone then brings it back to the menu", async () => {
  const asked = new Set<string>();
  for (const { state } of QUESTION_PATHS) {
    const session = await startSession();
    if (state.value === "mixing") await answer(session, "overlay|stripes|all");
    for (const { question, text } of state.context.answers) {
      if (session.prompt?.name === question) await answer(session, text);
    }
    for (let presses = 0; presses < 20 && session.prompt?.name !== "menu"; presses++) {
      asked.add(session.prompt!.name);
      await answer(session, "");
      expect(session.refusal, session.lines.join("\n")).toBeUndefined();
    }
    expect(session.prompt?.name).toBe("menu");
  }
  expect(
    Object.keys(chart.states).filter((name) => isQuestionName(name) && !asked.has(name)),
  ).toEqual(["menu"]);
});
