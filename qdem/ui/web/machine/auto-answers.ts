// Shows a visitor's files by answering QDEM's questions for them, so that it is all in the recording.
import type { QuestionName } from "../../../session/dialogue/answers.ts";
import { formatDemAnswer } from "../../../session/dialogue/dem-answer.ts";
import { EXTENSIONS } from "../../../session/disk/data-disk.ts";
import type { Session } from "../../../session/session.ts";
import type { Reading } from "../messages.ts";

/** From the menu back to the menu. A question that is not named takes its default. */
interface Round {
  readonly answers: Partial<Record<QuestionName, string>>;
  readonly reading?: Reading;
}

/** The questions that take the name of a file. */
const NAMING_QUESTIONS: readonly QuestionName[] = ["dem", "overlay", "palette"];

export interface Move {
  readonly line?: string;
  /** Why the opening has failed. */
  readonly fault?: string;
  /** What QDEM could not read, if that is why. */
  readonly refused?: Reading;
}

export class AutoAnswers {
  readonly #rounds: Round[];
  #round?: Round;
  #lastQuestion?: QuestionName;

  /** `firstDem` is opened before anything else. */
  constructor(readings: readonly Reading[], firstDem?: string) {
    const first = firstDem === undefined ? [] : [{ answers: { menu: "dem", dem: firstDem } }];
    this.#rounds = [...first, ...readings.flatMap(roundsFor)];
  }

  /** Call at each question. It is over once it gives no line, or a fault. */
  next({ prompt, refusal }: Session): Move {
    if (this.#round && refusal !== undefined) {
      // Any later question, such as which of too many classes to show, is left for the visitor.
      if (!NAMING_QUESTIONS.some((name) => name === this.#lastQuestion)) return { fault: refusal };
      return { line: "cancel", fault: refusal, refused: this.#round.reading };
    }
    if (prompt?.name === "menu") this.#round = this.#rounds.shift();
    else if (!this.#round) return { line: "cancel" };
    this.#lastQuestion = prompt?.name;
    return { line: prompt && this.#round && (this.#round.answers[prompt.name] ?? "") };
  }
}

function roundsFor(reading: Reading): Round[] {
  const [name] = reading.names;
  switch (reading.purpose) {
    case "palette":
      return [
        {
          reading,
          answers: { menu: "palette", palette: name.slice(0, -EXTENSIONS.palette.length) },
        },
      ];
    case "coverage":
      // The default would leave classes out, if there are more than there are hues.
      return [{ reading, answers: { menu: "overlay", overlay: name, "overlay-classes": "all" } }];
    case "dem":
      return [
        { reading, answers: { menu: "dem", dem: formatDemAnswer(reading) } },
        { answers: { menu: "shade" } },
      ];
  }
}
