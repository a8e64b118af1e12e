// A session of QDEM's menu that can be paused, stepped and moved to any moment. There are no
// snapshots. To go back, a new session is given the same answers, and runs until the procedure's own
// count of cells reaches the position.
import { attempt, InputError } from "../../../../emulator/common/input-error.ts";
import { UNWATCHED_SLICE } from "../../../maps/work.ts";
import { parseDemAnswer, type DemAnswer } from "../../../session/dialogue/dem-answer.ts";
import type { Surroundings } from "../../../session/dialogue/task-context.ts";
import { MenuSystem } from "../../../session/menu-system.ts";
import type { Pace } from "../../../../emulator/systems/pace.ts";
import type { Recording } from "../../../session/recording/recording.ts";
import { Session } from "../../../session/session.ts";
import type { TimeLineView } from "../messages.ts";
import { comparePositions, type Position } from "../position.ts";
import { SessionDisk } from "./session-disk.ts";
import { answersGiven, TimeLine, type Still, type Thumb } from "./time-line.ts";
import type { VisitorFiles } from "./visitor-files.ts";

/** The longest that a seek keeps the visitor's next request waiting. */
const SEEK_MS = 25;
const SEEK_SLICE = UNWATCHED_SLICE / 16;

export interface RewindingHost {
  readonly files: VisitorFiles;
  readonly encodePng: Surroundings["encodePng"];
  readonly now: () => number;
  readonly onReading: Session["onReading"];
}

/** One run through the answers. */
interface Run {
  readonly system: MenuSystem;
  readonly recording?: Recording;
}

export class RewindableSession {
  readonly disk: SessionDisk;
  readonly timeLine: TimeLine;
  /** Whether the session is still just the recording that it began with. */
  isUntouched: boolean;

  readonly #host: RewindingHost;
  #run: Run;
  #isPaused = false;
  #seek?: { readonly to: Position; readonly pauses: boolean };
  /** Where the time line's thumb was put, until the machine moves on from there. */
  #thumb?: Thumb;
  /** The count of instructions when a cell was last finished exactly. */
  #cellEnd = 0;

  private constructor(host: RewindingHost, disk: SessionDisk, run: Run) {
    this.#host = host;
    this.disk = disk;
    this.#run = run;
    this.isUntouched = run.recording !== undefined;
    this.timeLine = new TimeLine(this.session);
  }

  static async start(
    host: RewindingHost,
    pace: Pace,
    recording?: Recording,
  ): Promise<RewindableSession> {
    const disk = new SessionDisk(host.files, recording !== undefined);
    return new RewindableSession(host, disk, await startRun(host, disk, pace, recording));
  }

  get system(): MenuSystem {
    return this.#run.system;
  }

  get session(): Session {
    return this.system.session;
  }

  get isSeeking(): boolean {
    return this.#seek !== undefined;
  }

  get isPaused(): boolean {
    return this.#isPaused && !this.system.isIdle;
  }

  /** A recording is making a file before it has drawn anything. Only 1985's pace waits for that. */
  get isSkippingAhead(): boolean {
    const isUnseen = this.isUntouched && !this.session.shown && this.system.pace !== "1985";
    return isUnseen && this.timeLine.variables !== undefined;
  }

  /** All that has been answered, and all that a replay has still to answer. */
  get history(): Recording {
    const { system, recording } = this.#run;
    if (system.isReplaying && recording) return recording;
    return {
      fileName: "This session",
      inputs: this.session.inputs.map((input, i) => ({ ...input, line: i + 2 })),
    };
  }

  get position(): Position {
    return this.#seek?.to ?? this.timeLine.position;
  }

  get timeLineView(): TimeLineView | undefined {
    return this.timeLine.view(this.#thumb);
  }

  /** What the screen will show once a seek is over, as far as that is known. */
  get preview(): Still | undefined {
    return this.#seek && this.#thumb && this.timeLine.still(this.#thumb.current, this.#thumb.done);
  }

  /** The files and the options in a line that names a DEM. */
  parse(answer: string): DemAnswer {
    const parsed = attempt(() =>
      parseDemAnswer(answer, (name) => this.disk.present.find(name) !== undefined),
    );
    return parsed instanceof InputError ? { names: [answer], options: {} } : parsed;
  }

  async pause(): Promise<void> {
    if (!this.#seek && !this.#isPaused) await this.finishCell();
    this.#isPaused = true;
  }

  resume(): void {
    this.#isPaused = false;
    if (this.#seek) this.#seek = { ...this.#seek, pauses: false };
    else this.#thumb = undefined;
  }

  /** Ends any replay and stops any drawing, so that the next answer is the visitor's. */
  takeOver(): void {
    this.#seek = undefined;
    this.resume();
    this.isUntouched = false;
    this.timeLine.forgetFuture();
    this.disk.takeOver();
    if (!this.system.isIdle) this.system.escape();
  }

  async seekInPainting(painting: number, done: number): Promise<void> {
    const to = this.timeLine.positionOf(painting, done);
    if (!to) return;
    await this.seek(to, true);
    this.#thumb = { current: painting, done };
  }

  async seek(to: Position, pauses: boolean): Promise<void> {
    const order = comparePositions(to, this.timeLine.position);
    if (order < 0 || (order === 0 && !this.#isBetweenCells)) {
      this.#run = await startRun(this.#host, this.disk, this.system.pace, this.history);
      this.timeLine.follow(this.session);
    }
    this.#seek = { to, pauses };
  }

  /** Where no procedure is running, either kind of step goes to the start of the next one. */
  async step(by: "cell" | "instruction"): Promise<void> {
    if (this.#seek) await this.#goOnSeeking(Infinity);
    this.#isPaused = true;
    this.#thumb = undefined;
    this.session.isPaced = false;
    if (this.session.isPrinting) await this.session.advance();
    if (!this.timeLine.variables) await this.runToProcedure();
    else if (by === "instruction") await this.session.advance(1);
    else await this.#runOneCell();
  }

  async runToProcedure(): Promise<void> {
    while (this.#canMove && !this.timeLine.variables) await this.#move(1);
  }

  async finishCell(): Promise<void> {
    if (!this.#isBetweenCells) await this.#runOneCell();
  }

  async tick(): Promise<void> {
    if (this.#seek) return this.#goOnSeeking(this.#host.now() + SEEK_MS);
    if (this.isPaused) return;
    const { system, session } = this;
    this.resume();
    const isHurried = system.pace === "full" && session.prompt && session.prompt.name !== "menu";
    if (isHurried && system.isReplaying) await system.replayNext();
    else if (this.isSkippingAhead) await this.#skipAhead(this.#host.now() + SEEK_MS);
    else await system.tick();
  }

  get #isBetweenCells(): boolean {
    return !this.timeLine.variables || this.#cellEnd === this.session.terak.cpu.instructions;
  }

  get #canMove(): boolean {
    const { isWorking, isPrinting, isOver } = this.session;
    return isWorking || isPrinting || (this.system.isReplaying && !isOver);
  }

  async #skipAhead(deadline: number): Promise<void> {
    while (this.isSkippingAhead && this.#host.now() <= deadline) await this.#move(SEEK_SLICE);
  }

  async #runOneCell(): Promise<void> {
    const { answers, work } = this.timeLine.position;
    if (work) await this.#runTo({ answers, work: { ...work, done: work.done + 1 } }, Infinity);
  }

  async #goOnSeeking(deadline: number): Promise<void> {
    const seek = this.#seek;
    this.session.isPaced = false;
    if (!seek || !(await this.#runTo(seek.to, deadline))) return;
    this.#seek = undefined;
    this.#isPaused = seek.pauses;
    // At the end of the recording there is nothing to pause, and the keyboard is the visitor's.
    const answers = this.history.inputs.filter(
      (input) => input.kind === "answer" && input.text !== "quit",
    );
    if (this.session.prompt && answersGiven(this.session) >= answers.length)
      await this.system.replayNext();
  }

  /** Gives false if the time ran out first. */
  async #runTo(to: Position, deadline: number): Promise<boolean> {
    for (let at; this.#canMove && comparePositions((at = this.timeLine.position), to) < 0;) {
      if (this.#host.now() > deadline) return false;
      // A cell takes more than one instruction, so this many cannot pass the mark.
      const isInProcedure = at.answers === to.answers && at.work?.procedure === to.work?.procedure;
      const left = isInProcedure && at.work && to.work ? to.work.done - at.work.done : Infinity;
      await this.#move(Math.min(left, SEEK_SLICE));
    }
    this.#cellEnd = this.session.terak.cpu.instructions;
    return true;
  }

  async #move(instructions: number): Promise<void> {
    const { session } = this;
    await (session.isWorking || session.isPrinting
      ? session.advance(instructions)
      : this.system.replayNext());
  }
}

async function startRun(
  { encodePng, now, onReading }: RewindingHost,
  disk: SessionDisk,
  pace: Pace,
  recording?: Recording,
): Promise<Run> {
  disk.follow(undefined);
  const session = await Session.start({ disk, encodePng }, pace !== "full");
  session.onReading = onReading;
  const system = new MenuSystem(session, now, recording);
  system.pace = pace;
  disk.follow(system);
  return { system, recording };
}
