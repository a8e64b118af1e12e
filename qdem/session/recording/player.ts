// Feeds a recording to a session, and says which line is at fault when the two part ways.
import { InputError } from "../../../emulator/common/input-error.ts";
import type { Session } from "../session.ts";
import type { RecordedInput, Recording } from "./recording.ts";

export class Player {
  readonly #session: Session;
  readonly #fileName: string;
  readonly #pending: RecordedInput[];
  #lastAnswer?: RecordedInput;

  /** The session must be a new one. */
  constructor(session: Session, { fileName, inputs }: Recording) {
    this.#session = session;
    this.#fileName = fileName;
    this.#pending = [...inputs];
  }

  /** Call between tasks. Checks what has happened so far; undefined when the recording is over. */
  nextAnswer(): string | undefined {
    const session = this.#session;
    if (this.#lastAnswer && session.refusal) throw this.#fault(this.#lastAnswer, session.refusal);
    for (let input = this.#pending.at(0); input; input = this.#pending.at(0)) {
      if (input.kind === "answer") {
        const asked = session.prompt?.name;
        if (asked === input.question) return input.text;
        const instead = asked ? `is asking "${asked}"` : "has quit";
        throw this.#fault(input, `it answers "${input.question}", but QDEM ${instead}`);
      }
      if (input.kind === "uses") this.#checkData(input);
      else if (session.inputs.at(-1)?.kind !== "stop")
        throw this.#fault(input, `no "${input.task}" was under way to stop`);
      this.#pending.shift();
    }
    return undefined;
  }

  /** Gives the next answer. False when there is none. */
  async step(): Promise<boolean> {
    const answer = this.nextAnswer();
    if (answer === undefined) return false;
    this.#lastAnswer = this.#pending.shift();
    await this.#session.enter(answer, this.#fingerprints());
    const following = this.#pending.find(({ kind }) => kind !== "uses");
    if (following?.kind === "stop") this.#session.stop(following);
    return true;
  }

  async playToEnd(): Promise<void> {
    while (await this.step()) await this.#session.settle();
  }

  /** The fingerprints in the "uses:" lines before the next answer at the menu. */
  #fingerprints(): Map<string, string> {
    const fingerprints = new Map<string, string>();
    for (const input of this.#pending) {
      if (input.kind === "answer" && input.question === "menu") break;
      if (input.kind === "uses") fingerprints.set(input.name, input.fingerprint);
    }
    return fingerprints;
  }

  #checkData(input: RecordedInput & { kind: "uses" }): void {
    const { name, fingerprint } = input;
    // One answer may open two files.
    const { inputs } = this.#session;
    const lastUse = inputs.findLastIndex(({ kind }) => kind === "uses");
    const uses = inputs
      .slice(inputs.findLastIndex(({ kind }, i) => kind === "answer" && i < lastUse) + 1)
      .filter((logged) => logged.kind === "uses");
    const opened = uses.find((use) => use.name.toLowerCase() === name.toLowerCase());
    if (!opened) {
      throw this.#fault(
        input,
        `it names ${name}, but ${uses.at(-1)?.name} was opened; delete the line to use that`,
      );
    }
    if (opened.fingerprint !== fingerprint) {
      throw this.#fault(
        input,
        `${name} has changed since it was recorded (${fingerprint}, now ${opened.fingerprint}); delete the line to use it as it is`,
      );
    }
  }

  #fault({ line }: RecordedInput, cause: string): InputError {
    return new InputError(`${this.#fileName} line ${line}: ${cause}`);
  }
}
