// The order of the dialogue. It knows no terminal and no data: a state either asks a question or
// waits for a task, and all that it remembers is the answers since the menu.
import { assign, setup } from "xstate";
import { lastAnswer, QUESTION_NAMES, type QuestionName, type Answers } from "./answers.ts";

export type DialogueEvent =
  | { type: "answer"; question: QuestionName; text: string }
  /** The question is not to be asked. */
  | { type: "skip" }
  /** The task has finished. */
  | { type: "done" }
  /** Asks the last question again; also what a failed task leads to. */
  | { type: "back" }
  | { type: "cancel" }
  | { type: "quit" };

const dialogue = setup({
  types: { context: {} as { answers: Answers }, events: {} as DialogueEvent },
  guards: {
    says: ({ event }, words: readonly string[]) =>
      event.type === "answer" && words.includes(event.text),
    said: ({ context }, [question, text]: readonly [QuestionName, string]) =>
      lastAnswer(context.answers, question) === text,
    cameFrom: ({ context }, question: QuestionName) =>
      context.answers.at(-1)?.question === question,
  },
  actions: {
    remember: assign(({ context: { answers }, event }) =>
      event.type === "answer"
        ? { answers: [...answers, { question: event.question, text: event.text }] }
        : {},
    ),
    forget: assign(({ context }) => ({ answers: context.answers.slice(0, -1) })),
    forgetAll: assign({ answers: [] }),
  },
});

const to = (name: string) => ({ target: name, actions: "remember" }) as const;
const on = (words: readonly string[], name: string) =>
  ({ ...to(name), guard: { type: "says", params: words } }) as const;
const after = (question: QuestionName, text: string, name: string) =>
  ({ target: name, guard: { type: "said", params: [question, text] } }) as const;

export const chart = dialogue.createMachine({
  id: "qdem",
  context: { answers: [] },
  initial: "starting",
  on: {
    back: QUESTION_NAMES.map((question) => ({
      target: `.${question}`,
      guard: { type: "cameFrom", params: question },
      actions: "forget",
    })),
    cancel: ".menu",
    quit: ".over",
  },
  states: {
    starting: { on: { done: "menu" } },

    // The paper's first stage: the analysis. The same menu has all the other entries.
    menu: {
      entry: "forgetAll",
      on: {
        answer: [
          on(["band", "slope", "aspect", "shade"], "window"),
          on(["dem"], "dem"),
          on(["prepare"], "file"),
          on(["overlay"], "overlay"),
          on(["statistics"], "statistics"),
          on(["palette"], "palette"),
          on(["view"], "zoom"),
          on(["reading"], "reading"),
          on(["save"], "picture-name"),
          on(["terrain"], "structure"),
        ],
      },
    },

    // The second stage: whether a coverage windows the DEM.
    window: { on: { answer: [on(["none"], "output"), to("opening-window")] } },
    "opening-window": { on: { done: "window-classes" } },
    "window-classes": { on: { answer: to("output") } },

    // The third stage: the output.
    output: { on: { answer: [on(["screen"], "parameters"), to("coverage-name")] } },
    "coverage-name": { on: { answer: to("parameters") } },

    // The second level: the classes from the keyboard, then the colours by the graphic cursor.
    parameters: {
      always: [after("menu", "shade", "azimuth"), after("menu", "aspect", "classes"), "intervals"],
    },
    intervals: { on: { answer: [on(["equal"], "classes"), to("breaks")] } },
    classes: { on: { answer: to("colours") } },
    breaks: { on: { answer: to("colours") } },
    azimuth: { on: { answer: to("altitude") } },
    altitude: { on: { answer: to("shade-limits") } },
    "shade-limits": { on: { answer: to("mapping") } },
    colours: { on: { answer: [on(["pick"], "colour"), to("mapping")], skip: "mapping" } },
    colour: { on: { answer: to("colour"), skip: "mapping" } },
    mapping: { on: { done: "menu" } },

    dem: { on: { answer: to("opening-dem") } },
    "opening-dem": { on: { done: "menu" } },

    file: { on: { answer: to("contents") } },
    contents: { on: { answer: [on(["heights"], "height-unit"), to("attribute")] } },
    "height-unit": { on: { answer: to("data-name") } },
    attribute: { on: { answer: to("data-name") } },
    "data-name": { on: { answer: to("preparing") } },
    preparing: { on: { done: "menu" } },

    overlay: { on: { answer: [on(["none"], "overlaying"), to("opening-overlay")] } },
    "opening-overlay": { on: { done: "overlay-classes" } },
    "overlay-classes": { on: { answer: to("hue") } },
    hue: { on: { answer: to("hue"), skip: "mixing" } },
    mixing: { on: { answer: to("overlaying"), skip: "overlaying" } },
    overlaying: { on: { done: "menu" } },

    statistics: { on: { answer: to("counting") } },
    counting: { on: { done: "menu" } },

    palette: { on: { answer: [on(["build"], "entry"), to("loading-palette")] } },
    "loading-palette": { on: { done: "menu" } },
    entry: { on: { answer: to("guns") } },
    guns: { on: { answer: to("more") } },
    more: { on: { answer: [on(["another"], "entry"), to("palette-name")] } },
    "palette-name": { on: { answer: to("saving-palette") } },
    "saving-palette": { on: { done: "menu" } },

    zoom: { on: { answer: to("pan") } },
    pan: { on: { answer: to("viewing"), skip: "viewing" } },
    viewing: { on: { done: "menu" } },

    reading: { on: { answer: to("setting-reading") } },
    "setting-reading": { on: { done: "menu" } },

    "picture-name": { on: { answer: to("saving-picture") } },
    "saving-picture": { on: { done: "menu" } },

    // Later than 1985.
    structure: { on: { answer: to("method") } },
    method: { on: { answer: to("error") } },
    error: { on: { answer: to("building"), skip: "building" } },
    building: { on: { done: "surface" } },
    surface: { on: { answer: [on(["rebuilt"], "adopting"), to("menu")] } },
    adopting: { on: { done: "menu" } },

    over: { type: "final" },
  },
});
