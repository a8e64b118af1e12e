// The one way to run a Terak. A process under our Venix, a booted system and QDEM's menu are each a
// `System`, and the terminal, the page, scripts and films drive them all alike.
import type { Terak } from "../hardware/terak.ts";
import { SPEEDS, type Pace } from "./pace.ts";

/**
 * How a slice ended. A system that is "sleeping" has nothing to do until time passes, and one that
 * is "waiting" has come to a point where it is its user's turn.
 */
export type Activity = "working" | "sleeping" | "waiting" | "ended";

/** What a film needs of the run. */
export interface Camera {
  /** The seconds of 1985 until its next frame. */
  readonly secondsToFrame: number;
  afterSlice(): void;
}

/** The longest that one tick keeps the keyboard waiting. */
const TICK_MS = 25;
/** A tick after a long gap, as in a hidden tab, does not try to catch up. */
const LONGEST_GAP_MS = 250;
/** In seconds of 1985. Longer slices are no quicker. */
const LONGEST_SLICE = 4;
/** A sixtieth of a second, the time between two ticks of the line clock. */
const REST_MS = 16;

export abstract class System {
  pace: Pace = "full";
  /** With a person watching, a sleep takes its real time even at full pace. */
  isWatched = true;
  /** How the last slice of the last tick ended. */
  activity: Activity = "working";
  camera?: Camera;

  #listeners: readonly ((bytes: Uint8Array) => void)[] = [];
  #lastTick: number;
  /** What the 1985 clock should read, at this pace. */
  #due = 0;
  /** What it read at the end of the last tick. */
  #ticked = 0;
  #isTicking = false;

  /** `terak.screen` is the colour screen. `now` is the host's clock, in milliseconds. */
  constructor(
    readonly terak: Terak,
    readonly now: () => number = () => 0,
  ) {
    this.#lastTick = now();
  }

  /** Runs for about so many seconds of 1985. It stops sooner on falling asleep, waiting or ending. */
  abstract run(seconds: number): Activity | Promise<Activity>;

  /** Takes keys as a terminal sends them, so Return is 13. They wait until they are wanted. */
  abstract type(keys: Uint8Array): void;

  /** The 1985 clock. */
  get seconds(): number {
    return this.terak.seconds;
  }

  /** The user's move of the graphic cursor, which counts only while the cursor shows. */
  point(x: number, y: number): void {
    const { screen } = this.terak;
    if (screen.cursor.visible) screen.moveCursor(x, y);
  }

  /** `listener` gets all that reaches the console's screen. Gives a function that ends that. */
  watchConsole(listener: (bytes: Uint8Array) => void): () => void {
    this.#listeners = [...this.#listeners, listener];
    return () => (this.#listeners = this.#listeners.filter((other) => other !== listener));
  }

  /** How long a front end may rest before the next tick, in milliseconds, unless a key comes. */
  get restMs(): number {
    if (this.activity === "waiting" || this.activity === "ended") return Infinity;
    const isFlatOut = this.pace === "full" && (this.activity === "working" || !this.isWatched);
    return isFlatOut ? 0 : REST_MS;
  }

  /** Runs as far as the pace allows since the last tick. Call it again after `restMs`. */
  async tick(): Promise<void> {
    if (this.#isTicking) return;
    this.#isTicking = true;
    try {
      const start = this.now();
      const gap = Math.min(Math.max(start - this.#lastTick, 1), LONGEST_GAP_MS) / 1000;
      this.#lastTick = start;
      // Work that was done between ticks, as by a step or a seek, is not waited for.
      this.#due += this.seconds - this.#ticked;
      this.#due = Math.min(this.#due, this.seconds) + gap * SPEEDS[this.pace];
      await this.#catchUp(start + TICK_MS, gap);
    } finally {
      this.#ticked = this.seconds;
      this.#isTicking = false;
    }
  }

  async #catchUp(deadline: number, sleepLeft: number): Promise<void> {
    do {
      const isRealSleep = this.activity === "sleeping" && this.pace === "full" && this.isWatched;
      const before = this.seconds;
      const allowed = isRealSleep ? sleepLeft : this.#due - before;
      if (allowed <= 0) return;
      // A filmed slice runs to the next frame, so that the host's clock does not choose the frames.
      const toFrame = this.camera?.secondsToFrame ?? allowed;
      this.activity = await this.run(
        Math.min(toFrame, isRealSleep ? allowed : Infinity, LONGEST_SLICE),
      );
      this.camera?.afterSlice();
      if (isRealSleep) sleepLeft -= this.seconds - before;
      if (this.activity === "waiting" || this.activity === "ended") {
        this.#due = this.seconds;
        return;
      }
    } while (this.now() < deadline);
  }

  protected print(bytes: Uint8Array): void {
    for (const listener of this.#listeners) listener(bytes);
  }
}
