// The paper's open question: two Teraks draw one map, by cell and by block, on one 1985 clock.
import { Venix } from "../../../../emulator/systems/venix/venix.ts";
import type { Dem } from "../../../data/dem.ts";
import { READING_MODES, type ReadingMode } from "../../../maps/query.ts";
import { answerQuery } from "../../../maps/run-query.ts";
import { WATCHED_SLICE, type Work } from "../../../maps/work.ts";
import { SPEEDS, type Pace } from "../../../../emulator/systems/pace.ts";
import type { RaceView } from "../messages.ts";

const TICK_MS = 25;
/** A tick after a long sleep, as in a hidden tab, does not try to catch up. */
const LONGEST_GAP_MS = 250;

class Lane {
  readonly venix = new Venix();
  isDone = false;
  readonly #work: Work<unknown>;
  #fraction = 0;
  #revisionSent?: number;

  constructor(dem: Dem, io: ReadingMode) {
    this.#work = answerQuery(
      { dem, io, analysis: { display: "shade", limits: [20, 70] } },
      this.venix,
    );
  }

  advance(): void {
    const step = this.#work.next(WATCHED_SLICE);
    this.isDone = step.done === true;
    this.#fraction = step.done ? 1 : step.value.fraction;
  }

  view(): RaceView["lanes"][number] {
    const { usage, terak } = this.venix;
    const { screen, seconds } = terak;
    const picture = screen.revision === this.#revisionSent ? undefined : screen.frame();
    this.#revisionSent = screen.revision;
    return {
      picture,
      fraction: this.#fraction,
      seeks: usage.calls.lseek ?? 0,
      seconds: this.isDone ? seconds : undefined,
    };
  }
}

export class Race {
  readonly #lanes: readonly Lane[];
  readonly #now: () => number;
  #lastTick: number;
  #seconds = 0;

  constructor(dem: Dem, now: () => number) {
    this.#lanes = READING_MODES.map((io) => new Lane(dem, io));
    this.#now = now;
    this.#lastTick = now();
  }

  get isOver(): boolean {
    return this.#lanes.every(({ isDone }) => isDone);
  }

  /** Whichever Terak is behind on the clock runs next, so neither gets more than a slice ahead. */
  tick(pace: Pace): void {
    const start = this.#now();
    const gap = Math.min(Math.max(start - this.#lastTick, 1), LONGEST_GAP_MS);
    const due = this.#seconds + (gap / 1000) * SPEEDS[pace];
    this.#lastTick = start;
    let lane = this.#behind;
    for (
      ;
      lane && lane.venix.terak.seconds < due && this.#now() - start < TICK_MS;
      lane = this.#behind
    )
      lane.advance();
    this.#seconds = lane
      ? Math.min(due, lane.venix.terak.seconds)
      : Math.max(...this.#lanes.map(({ venix }) => venix.terak.seconds));
  }

  view(): RaceView {
    return { seconds: this.#seconds, lanes: this.#lanes.map((lane) => lane.view()) };
  }

  get #behind(): Lane | undefined {
    return this.#lanes
      .filter(({ isDone }) => !isDone)
      .sort((a, b) => a.venix.terak.seconds - b.venix.terak.seconds)
      .at(0);
  }
}
