// What the terminal and the web page share: pacing, type-ahead, watched replays and the status line.
import { InputError, sentence } from "../../emulator/common/input-error.ts";
import type { Session } from "./session.ts";
import { describeUsage } from "./dialogue/status.ts";
import { Player } from "./recording/player.ts";
import type { Recording } from "./recording/recording.ts";
import { SPEEDS, type Pace } from "../../emulator/systems/pace.ts";

/** The longest that one tick keeps the keyboard waiting. */
const TICK_MS = 25;
/** A tick after a long sleep, as in a hidden tab, does not try to catch up. */
const LONGEST_GAP_MS = 250;
const ANSWER_PAUSE_MS = 350;
const PICTURE_PAUSE_MS = 1200;

export class MenuSystem {
  pace: Pace = "full";
  /** Why a replay ended early, if it did. */
  replayFault?: InputError;

  readonly #typedAhead: string[] = [];
  #player?: Player;
  #isTicking = false;
  #lastTick: number;
  #nextAnswerAt = 0;
  /** What the 1985 clock should read, at this pace. */
  #due: number;
  /** What it read at the end of the last tick. */
  #ticked: number;
  #isStopping = false;

  /** `now` is the host's clock in milliseconds. With a recording, the session must be a new one. */
  constructor(
    readonly session: Session,
    readonly now: () => number,
    recording?: Recording,
  ) {
    this.#lastTick = now();
    this.#due = this.#ticked = session.terak.seconds;
    this.#player = recording && new Player(session, recording);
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

  /** A line waits its turn if QDEM is busy. */
  type(line: string): void {
    if (!this.#player) this.#typedAhead.push(line);
  }

  /** Ends a replay and stops a drawing; at a question, goes back one. */
  escape(): void {
    const wasIdle = this.isIdle;
    this.#player = undefined;
    this.#typedAhead.length = 0;
    this.#isStopping = this.session.isWorking;
    this.session.stop();
    if (wasIdle && this.session.prompt?.name !== "menu") this.type("back");
  }

  /** Call about 30 times a second, and repaint afterwards. */
  async tick(): Promise<void> {
    if (this.#isTicking) return;
    this.#isTicking = true;
    try {
      const start = this.now();
      const gap = Math.min(Math.max(start - this.#lastTick, 1), LONGEST_GAP_MS);
      this.#lastTick = start;
      const { session } = this;
      session.isPaced = this.pace !== "full";
      // Work that was done between ticks, as by a step or a seek, is not waited for.
      this.#due += session.terak.seconds - this.#ticked;
      this.#due = Math.min(this.#due, session.terak.seconds) + (gap / 1000) * SPEEDS[this.pace];
      if (session.isWorking || session.isPrinting) await this.#work(start);
      else if (session.prompt) await this.#answer(start);
      else if (session.isOver) this.#player = undefined;
    } finally {
      this.#ticked = this.session.terak.seconds;
      this.#isTicking = false;
    }
  }

  async #work(start: number): Promise<void> {
    const { session } = this;
    const pause = session.isWorking ? PICTURE_PAUSE_MS : ANSWER_PAUSE_MS;
    const isBehind = (): boolean => session.terak.seconds < this.#due;
    while (
      (session.isWorking || session.isPrinting) &&
      isBehind() &&
      this.now() - start < TICK_MS
    ) {
      await session.advance();
    }
    // A stop runs on to the next whole percent, which can take half a minute of 1985.
    if (this.#isStopping && !session.isWorking) {
      this.#isStopping = false;
      this.#due = session.terak.seconds;
    }
    this.#nextAnswerAt = Math.max(this.#nextAnswerAt, this.now() + pause);
  }

  async #answer(start: number): Promise<void> {
    // The time that was spent waiting for an answer is not the Terak's.
    this.#due = this.session.terak.seconds;
    const typed = this.#typedAhead.shift();
    if (typed !== undefined) return this.session.enter(typed);
    if (!this.#player || start < this.#nextAnswerAt) return;
    await this.replayNext();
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
