// QDEM's menu as a system that a front end can drive, with type-ahead, replays and a status line.
import { InputError, sentence } from "../../emulator/common/input-error.ts";
import type { Session } from "./session.ts";
import { describeUsage } from "./dialogue/status.ts";
import { Player } from "./recording/player.ts";
import type { Recording } from "./recording/recording.ts";
import { LineDiscipline, withReturns } from "../../emulator/systems/line-discipline.ts";
import { System, type Activity } from "../../emulator/systems/system.ts";

const ANSWER_PAUSE_MS = 350;
const PICTURE_PAUSE_MS = 1200;

export class MenuSystem extends System {
  /** Why a replay ended early, if it did. */
  replayFault?: InputError;

  readonly #typedAhead: string[] = [];
  /** The dialogue prints each answer itself, so the keys are not echoed. */
  readonly #keyboard = new LineDiscipline(() => undefined);
  #player?: Player;
  #nextAnswerAt = 0;

  /** With a recording, the session must be a new one. */
  constructor(
    readonly session: Session,
    now: () => number,
    recording?: Recording,
  ) {
    super(session.terak, now);
    this.#player = recording && new Player(session, recording);
    session.listen((bytes) => this.print(withReturns(bytes)));
  }

  get isReplaying(): boolean {
    return this.#player !== undefined;
  }

  /** Nothing will change until the user does something. */
  get isIdle(): boolean {
    const { prompt, isOver, isPrinting } = this.session;
    if (isPrinting) return false;
    return isOver || (prompt !== undefined && !this.#player && this.#typedAhead.length === 0);
  }

  /** Progress, 1985 time, instructions and seeks; the last work's totals once it has ended. */
  get status(): string {
    const { progress, lastUsage } = this.session;
    if (!progress) return lastUsage ? describeUsage(lastUsage) : "";
    return `${Math.floor(100 * progress.fraction)}%  ${describeUsage(progress.usage)}`;
  }

  override get restMs(): number {
    if (this.activity !== "waiting") return super.restMs;
    const { isOver, prompt } = this.session;
    if (this.isIdle) return isOver ? 0 : Infinity;
    return prompt && this.#player ? Math.max(this.#nextAnswerAt - this.now(), 0) : 0;
  }

  type(keys: Uint8Array): void {
    for (const key of keys) this.#keyboard.type(key);
    for (let line; (line = this.#keyboard.read(Infinity));) {
      this.enter(new TextDecoder().decode(line).replace(/\n$/, ""));
    }
  }

  /** A line waits its turn if QDEM is busy. */
  enter(line: string): void {
    if (!this.#player) this.#typedAhead.push(line);
  }

  /** Ends a replay and stops a drawing; at a question, goes back one. */
  escape(): void {
    const wasIdle = this.isIdle;
    this.#player = undefined;
    this.#typedAhead.length = 0;
    this.session.stop();
    if (wasIdle && this.session.prompt?.name !== "menu") this.enter("back");
  }

  async run(seconds: number): Promise<Activity> {
    const { session } = this;
    session.isPaced = this.pace !== "full";
    if (session.isWorking || session.isPrinting) return this.#work(seconds);
    if (session.isOver) {
      this.#player = undefined;
      return "ended";
    }
    const typed = session.prompt && this.#typedAhead.shift();
    if (typed !== undefined) await session.enter(typed);
    else if (session.prompt && this.now() >= this.#nextAnswerAt) await this.replayNext();
    return "waiting";
  }

  /** A front end gets a look at the end of each piece of work, and at each question. */
  async #work(seconds: number): Promise<Activity> {
    const { session } = this;
    const { isWorking } = session;
    const end = this.seconds + seconds;
    const isBusy = (): boolean => (isWorking ? session.isWorking : session.isPrinting);
    do await session.advance();
    while (isBusy() && this.seconds < end);
    const pause = isWorking ? PICTURE_PAUSE_MS : ANSWER_PAUSE_MS;
    this.#nextAnswerAt = Math.max(this.#nextAnswerAt, this.now() + pause);
    return isBusy() ? "working" : "waiting";
  }

  /** Call at a question. Gives the replay's next answer without a pause, or ends the replay. */
  async replayNext(): Promise<void> {
    if (!this.#player) return;
    this.#nextAnswerAt = this.now() + ANSWER_PAUSE_MS;
    try {
      // A watcher keeps the last picture, and the machine, where the recording would quit.
      const isQuitting = this.#player.nextAnswer()?.toLowerCase() === "quit";
      if (isQuitting || !(await this.#player.step())) this.#player = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#player = undefined;
      this.replayFault = error;
      this.session.say(sentence(error.menuMessage));
    }
  }
}
