// Types at QDEM's console, one line for each question. The page shows a visitor's files by typing
// the answers for them, so that it is all in the recording. The visitor's own lines wait their turn.
import { wordError } from "../../../../emulator/common/input-error.ts";
import { lastAnswer, type Answers } from "../../../session/dialogue/answers.ts";
import type { Session } from "../../../session/session.ts";
import type { Edits } from "../look.ts";
import { isScreenMap, PLAIN_SHADING, roundsIn, type Round } from "./rounds.ts";
import { WITHOUT_SETTINGS } from "./wording.ts";

export class Typist {
  #rounds: Round[] = [];
  /** The round that is being typed, and its answers that have yet to be asked for. */
  #inHand?: { readonly round: Round; readonly left: Answers[number][] };
  #lines: string[] = [];

  get hasRounds(): boolean {
    return this.#inHand !== undefined || this.#rounds.length > 0;
  }

  get isBusy(): boolean {
    return this.hasRounds || this.#lines.length > 0;
  }

  /** The session's rounds, as they will be when the typist has finished. */
  roundsOf({ inputs, prompt }: Session): Round[] {
    const done = roundsIn(inputs);
    const isInRound = prompt !== undefined && prompt.name !== "menu";
    if (this.#inHand || isInRound) done.pop();
    return [...done, ...(this.#inHand ? [this.#inHand.round] : []), ...this.#rounds];
  }

  /** Drops whatever was waiting, and types these rounds instead. */
  begin(rounds: readonly Round[]): void {
    [this.#rounds, this.#inHand, this.#lines] = [[...rounds], undefined, []];
  }

  add(line: string): void {
    this.#lines.push(line);
  }

  /** Call at the first question of building a palette, to start it from the sliders' colours. */
  addEdits(edits: Edits): void {
    const lines = [...edits].flatMap(([entry, guns]) => [`${entry}`, guns.join(" "), "another"]);
    this.#lines.unshift(...lines);
  }

  /** Call at each question. A round that QDEM turns down is cancelled, and gives a fault. */
  next({ prompt, mistake }: Session): { line?: string; fault?: string } {
    if (!prompt) {
      this.begin([]);
      return {};
    }
    if (this.#inHand && mistake) {
      const { round } = this.#inHand;
      this.#inHand = undefined;
      // The screen must not go on showing the DEM that was in use before.
      if (isScreenMap(round) && round !== PLAIN_SHADING) this.#rounds.unshift(PLAIN_SHADING);
      const [overlay, cause] = [lastAnswer(round, "overlay"), wordError(mistake, WITHOUT_SETTINGS)];
      return { line: "cancel", fault: overlay ? `${overlay} is left off. ${cause}` : cause };
    }
    if (prompt.name === "menu") {
      const round = this.#rounds.shift();
      this.#inHand = round && { round, left: [...round] };
    }
    if (!this.#inHand) return { line: this.hasRounds ? "cancel" : this.#lines.shift() };
    const { left } = this.#inHand;
    const at = left.findIndex(({ question }) => question === prompt.name);
    return { line: at < 0 ? "" : left.splice(at, 1)[0].text };
  }
}
