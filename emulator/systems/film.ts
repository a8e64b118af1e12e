// Films any system as a GIF. The film's time is the 1985 clock's, divided by the pace, with a pause
// wherever somebody types. The host's clock plays no part, so a run gives the same film every time.
import type { Picture } from "../hardware/colour/picture.ts";
import { ConsoleScreen } from "../pictures/console-screen.ts";
import { Desk } from "../pictures/desk.ts";
import { GifWriter, SHORTEST_FRAME_MS } from "../pictures/gif.ts";
import { FIELDS, withFieldLit } from "../pictures/views.ts";
import { SPEEDS, type Pace } from "./pace.ts";
import type { Camera, System } from "./system.ts";

export interface FilmSettings {
  /** At full pace work takes no time, and a sleep takes its own, as it does for a person watching. */
  readonly pace: Pace;
  /** Lights the two fields in turn. */
  readonly interlace?: boolean;
}

/** What is in front of the camera at one moment. */
interface Shot {
  readonly picture: Picture;
  readonly revision: number;
  readonly consoleVersion: number;
  /** The program went to sleep on this picture, so it is shown however short the sleep. */
  readonly isPosed: boolean;
  readonly frames: readonly Picture[];
}

// In the film's milliseconds.
const FRAME_MS = 100;
/** Two fields make one flash, and three flashes a second can do harm. */
const FIELD_MS = 200;
/** How far short sleeps may put the film behind the clock before their pictures are skipped. */
const MOST_LAG_MS = 1000;
const PAUSE_MS = { key: 150, line: 1000, letter: 8, picture: 2000, longest: 4000, end: 3000 };

// A long film grows with the logarithm of its length: each time that it has taken so many more
// frames, bytes or pauses, it takes them half as often.
const RATION = { frames: 600, bytes: 8_000_000, pauses: 200 };

/** While only the clock moves, its frames lie this share of that time apart. */
const CLOCK_GAP = { share: 0.05, longestMs: 600_000 };

const LINE_ENDS = [10, 13];
/** A sum of slices may fall short of a frame's time by this much, in milliseconds. */
const ROUNDING_MS = 1e-6;

export class Film implements Camera {
  readonly #system: System;
  readonly #settings: FilmSettings;
  readonly #console: ConsoleScreen;
  readonly #desk: Desk;
  readonly #gif = new GifWriter();

  /** The shot that is on show. It is written once the next one tells how long it lasts. */
  #shot: Shot;
  #seconds: number;
  #isAsleep = false;
  #runMs = 0;
  /** How much of `#runMs` the GIF has so far. */
  #writtenMs = 0;
  #nextFrameMs = FRAME_MS;
  /** When either screen last changed. */
  #changedMs = 0;
  #fieldMs = 0;
  #field = 0;

  #turns = 0;
  #pauses = 0;
  #unreadLetters = 0;
  #readRevision: number;

  /** Call it before the system first runs. */
  static async start(system: System, settings: FilmSettings): Promise<Film> {
    return new Film(system, settings, await ConsoleScreen.open({ scrollback: 0 }));
  }

  private constructor(system: System, settings: FilmSettings, consoleScreen: ConsoleScreen) {
    this.#system = system;
    this.#settings = settings;
    this.#console = consoleScreen;
    this.#desk = new Desk(consoleScreen);
    this.#seconds = system.seconds;
    this.#shot = this.#take(false);
    this.#readRevision = this.#shot.revision;
    system.camera = this;
    system.terak.consolePort.onKey = (key) => this.#pauseFor(key);
    system.watchConsole((bytes) => {
      consoleScreen.write(bytes);
      this.#unreadLetters += bytes.length;
    });
  }

  /** How long the run has lasted in the film, without its pauses. */
  get runMs(): number {
    return this.#runMs;
  }

  get secondsToFrame(): number {
    return ((this.#nextFrameMs - this.#runMs) / 1000) * this.#speed;
  }

  afterSlice(): void {
    this.#readClock();
    this.#isAsleep = this.#system.activity === "sleeping";
    const mayLag = this.#spacing === 1 && this.#writtenMs - this.#runMs < MOST_LAG_MS;
    if (this.#isAsleep && mayLag && this.#hasChanged) return this.#shoot(true);
    if (this.#runMs < this.#nextFrameMs - ROUNDING_MS) return;
    const clockGapMs = Math.min(
      CLOCK_GAP.share * (this.#runMs - this.#changedMs),
      CLOCK_GAP.longestMs,
    );
    if (this.#hasChanged || this.#runMs - this.#writtenMs >= clockGapMs) this.#shoot(false);
    else this.#bookFrame();
  }

  /** Ends on a pause, and gives the GIF file. */
  finish(): Uint8Array {
    this.#pause(PAUSE_MS.end);
    return this.#gif.finish();
  }

  get #speed(): number {
    const { pace } = this.#settings;
    return pace === "full" && this.#isAsleep ? 1 : SPEEDS[pace];
  }

  /** How many times further apart the frames are than at first. */
  get #spacing(): number {
    const { frames, bytes } = this.#gif.size;
    return 2 ** Math.floor(frames / RATION.frames + bytes / RATION.bytes);
  }

  get #hasChanged(): boolean {
    return this.#hasNewPicture || this.#console.version !== this.#shot.consoleVersion;
  }

  get #hasNewPicture(): boolean {
    return this.#system.terak.screen.revision !== this.#shot.revision;
  }

  #readClock(): void {
    const { seconds } = this.#system;
    this.#runMs += (1000 * (seconds - this.#seconds)) / this.#speed;
    this.#seconds = seconds;
  }

  /** The end of a line leaves time to read what is new. Any other key only shows a new picture. */
  #pauseFor(key: number): void {
    const { revision } = this.#system.terak.screen;
    const isUnseen = revision !== this.#readRevision;
    const isReading = LINE_ENDS.includes(key) && (isUnseen || this.#unreadLetters > 0);
    if (!isReading && !this.#hasNewPicture) return;
    if (this.#turns++ % 2 ** Math.floor(this.#pauses / RATION.pauses) !== 0) return;
    this.#pauses++;
    if (!isReading) return this.#pause(PAUSE_MS.key);
    const reading =
      (isUnseen ? PAUSE_MS.picture : PAUSE_MS.line) + PAUSE_MS.letter * this.#unreadLetters;
    this.#pause(Math.min(inHundredths(reading), PAUSE_MS.longest));
    this.#unreadLetters = 0;
    this.#readRevision = revision;
  }

  #pause(milliseconds: number): void {
    this.#readClock();
    this.#shoot(false);
    this.#write(milliseconds);
    // The next frame comes at once, so that the work which follows is not taken for more pause.
    this.#nextFrameMs = this.#runMs + SHORTEST_FRAME_MS;
  }

  #shoot(isPosed: boolean): void {
    const owed = inHundredths(this.#runMs - this.#writtenMs);
    if (owed >= SHORTEST_FRAME_MS || this.#shot.isPosed) {
      const milliseconds = Math.max(owed, SHORTEST_FRAME_MS);
      this.#write(milliseconds);
      this.#writtenMs += milliseconds;
    }
    if (this.#hasChanged) this.#changedMs = this.#runMs;
    this.#shot = this.#take(isPosed, this.#shot);
    this.#bookFrame();
  }

  #bookFrame(): void {
    this.#nextFrameMs = this.#runMs + FRAME_MS * this.#spacing;
  }

  #take(isPosed: boolean, last?: Shot): Shot {
    const { screen } = this.#system.terak;
    const { pace, interlace } = this.#settings;
    const { revision } = screen;
    const picture = last?.revision === revision ? last.picture : screen.frame({ cursor: true });
    const views = interlace ? FIELDS.map((field) => withFieldLit(picture, field)) : [picture];
    const frames = views.map((view) => this.#desk.frame(view, this.#seconds, LEGENDS[pace]));
    return { picture, revision, consoleVersion: this.#console.version, isPosed, frames };
  }

  /** Shows the shot for so long. With two frames, they take turns. */
  #write(milliseconds: number): void {
    const { frames } = this.#shot;
    if (frames.length === 1) return this.#gif.add(frames[0], milliseconds);
    for (let left = milliseconds; left > 0;) {
      const rest = Math.max(FIELD_MS * this.#spacing - this.#fieldMs, SHORTEST_FRAME_MS);
      const part = left < rest + SHORTEST_FRAME_MS ? left : rest;
      this.#gif.add(frames[this.#field], part);
      left -= part;
      this.#fieldMs += part;
      if (part >= rest) [this.#field, this.#fieldMs] = [1 - this.#field, 0];
    }
  }
}

const LEGENDS: Readonly<Record<Pace, string>> = {
  "1985": "Shown at its own speed",
  "10": "Shown 10 times as fast",
  "100": "Shown 100 times as fast",
  full: "Shown with the working time cut out",
};

/** A GIF counts its time in hundredths of a second. */
const inHundredths = (milliseconds: number): number => 10 * Math.round(milliseconds / 10);
