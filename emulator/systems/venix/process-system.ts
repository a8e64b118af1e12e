// One program under our Venix, as a system that a front end can drive.
import { Key, LineDiscipline, withReturns } from "../line-discipline.ts";
import { System, type Activity } from "../system.ts";
import type { Disk } from "./disk.ts";
import type { Process } from "./process.ts";
import type { HostConsole } from "./terminal-driver.ts";
import { Venix } from "./venix.ts";

export interface ProcessOptions {
  readonly disk?: Disk;
  /** The host's own input and output. Without it, the console is `type` and `watchConsole`. */
  readonly streams?: HostConsole;
  /** The most instructions that the program may run. */
  readonly limit?: number;
  readonly now?: () => number;
}

/** So few instructions take under a second of 1985 even if they are full of system calls. */
const INSTRUCTIONS_A_SECOND = 40_000;
const FEWEST_INSTRUCTIONS = 200;
/** A program that reads the clock twice within so many instructions is waiting for time to pass. */
const CLOCK_LOOP_INSTRUCTIONS = 1000;

export class ProcessSystem extends System {
  readonly venix: Venix;
  /** A tracer puts its own in place of this. */
  runProcess = (limit: number): void => void this.process.run(limit);

  #streams?: HostConsole;
  #errorStream?: (bytes: Uint8Array) => void;
  #passesLineFeeds = false;
  readonly #limit: number;
  readonly #keyboard = new LineDiscipline((bytes) => this.print(bytes));
  /** A `pause` moves the Terak's clock at once. These seconds of it have not been slept yet. */
  #sleepLeft = 0;
  #sliceEnd = 0;
  /** The count of instructions at the last two readings of the clock. */
  #clockReadings = [-Infinity, -Infinity];

  constructor({ disk, streams, limit = Infinity, now }: ProcessOptions = {}) {
    const venix = new Venix({ disk });
    super(venix.terak, now);
    this.venix = venix;
    this.#streams = streams;
    this.#limit = limit;
  }

  /** Loads an a.out file. `args` begins with its name. */
  start(image: Uint8Array, args: readonly string[]): void {
    const process = this.venix.spawn(image, args, this.venix.openTerminal(this.#console()));
    const { cpu } = this.terak;
    process.onSleep = (seconds) => {
      this.#sleepLeft += seconds;
      cpu.stop();
    };
    process.onClockRead = () => {
      const wasAsleep = this.activity === "sleeping" && this.#isLoopingOnClock;
      this.#clockReadings = [this.#clockReadings[1], cpu.instructions];
      if (!this.#isLoopingOnClock) return;
      const overrun = this.terak.seconds - this.#sliceEnd;
      if (overrun > 0) this.#sleepLeft = overrun;
      if (overrun > 0 || !wasAsleep) cpu.stop();
    };
  }

  get process(): Process {
    const { process } = this.venix;
    if (!process) throw new Error("no program has been started");
    return process;
  }

  override get seconds(): number {
    return this.terak.seconds - this.#sleepLeft;
  }

  run(seconds: number): Activity {
    const { process, terak } = this;
    if (this.#sleepLeft > 0 && !process.outcome) {
      this.#sleepLeft = Math.max(this.#sleepLeft - seconds, 0);
      return this.#sleepLeft > 0 || this.#isLoopingOnClock ? "sleeping" : "working";
    }
    const end = (this.#sliceEnd = terak.seconds + seconds);
    do {
      const left = this.#limit - terak.cpu.instructions;
      if (process.outcome ?? left <= 0) return "ended";
      const wanted = Math.floor((end - terak.seconds) * INSTRUCTIONS_A_SECOND);
      const count = Math.min(Math.max(wanted, FEWEST_INSTRUCTIONS), left);
      const goal = terak.cpu.instructions + count;
      this.runProcess(count);
      if (this.#sleepLeft > 0) return "sleeping";
      if (process.awaitsInput) return "waiting";
      if (terak.cpu.instructions < goal) break;
    } while (terak.seconds < end);
    return this.#isLoopingOnClock ? "sleeping" : "working";
  }

  /** V7 has no sleep shorter than a second, so a program loops on the clock. A watcher sees a sleep. */
  get #isLoopingOnClock(): boolean {
    const [earlier] = this.#clockReadings;
    const isSeen = this.isWatched || this.camera !== undefined;
    return isSeen && this.terak.cpu.instructions - earlier < CLOCK_LOOP_INSTRUCTIONS;
  }

  type(keys: Uint8Array): void {
    for (const key of keys) {
      if (key === Key.interrupt) this.interrupt();
      else this.#keyboard.type(key);
    }
  }

  /** From now on the console is `type` and `watchConsole`. Descriptor 2 may go elsewhere. */
  leaveStreams(errorStream?: (bytes: Uint8Array) => void): void {
    [this.#streams, this.#errorStream] = [undefined, errorStream];
  }

  /** Ctrl-C. It ends the program, unless that catches or ignores SIGINT. */
  interrupt(): void {
    this.#keyboard.flush();
    this.#sleepLeft = 0;
    this.process.signal("SIGINT");
  }

  #console(): HostConsole {
    const show = (bytes: Uint8Array): void =>
      this.print(this.#passesLineFeeds ? bytes : withReturns(bytes));
    return {
      write: (bytes) => {
        this.#streams?.write(bytes);
        show(bytes);
      },
      writeError: (bytes) => {
        if (this.#errorStream) return this.#errorStream(bytes);
        if (this.#streams?.writeError) this.#streams.writeError(bytes);
        else this.#streams?.write(bytes);
        show(bytes);
      },
      read: (most) => {
        if (!this.#streams) return this.#keyboard.read(most);
        const typed = this.#streams.read ? this.#streams.read(most) : new Uint8Array();
        if (typed && !this.#keyboard.passesKeys) this.print(withReturns(typed));
        return typed;
      },
      isTerminal: (descriptor) => this.#streams?.isTerminal?.(descriptor) ?? true,
      passKeys: (atOnce) => {
        this.#keyboard.passesKeys = atOnce;
        this.#streams?.passKeys?.(atOnce);
      },
      passLineFeeds: (bare) => {
        this.#passesLineFeeds = bare;
        this.#streams?.passLineFeeds?.(bare);
      },
    };
  }
}
