// A system that has been booted from disk images, with a person or a script at its console.
//
// For a person at full pace, the line clock ticks by the host's clock, so that the guest knows the
// time of day, and the processor rests while the guest is idle. Otherwise all is in emulated time.
import type { StopReason } from "../../hardware/cpu/cpu.ts";
import type { Drive } from "../../hardware/devices/drive.ts";
import { HERTZ } from "../../hardware/devices/line-clock.ts";
import { Terak } from "../../hardware/terak.ts";
import { System, type Activity } from "../system.ts";
import type { Usage } from "../usage.ts";
import { BOOT_WORDS, bootstrap, type Mount } from "./bootstrap.ts";
import { KEY_GAP, Keyboard } from "./keyboard.ts";
import { PollingWatch } from "./polling.ts";
import { ScriptPlayer, type ScriptLine } from "./script.ts";

/** Why a run ended. "stuck" is a WAIT that nothing can end; "idle" a guest with no more input. */
export type Ending = "done" | "halted" | "limit" | "stuck" | "idle";

export interface BootOptions {
  readonly script?: readonly ScriptLine[];
  /** The most instructions that it may run. Without it, `USUAL_LIMIT` once nobody is there. */
  readonly limit?: number;
  readonly now?: () => number;
}

/** About an hour of 1985. */
export const USUAL_LIMIT = 1_000_000_000;
const BLOCK_WORDS = 256;

// In instructions.
const WORK_SLICE = 100_000;
/** About as many as the real processor ran between two ticks. */
const TICK_SLICE = 4000;
/** A guest that runs fewer than these in a second spends most of its time in WAIT. */
const FEW_A_SECOND = 50_000;

// In the host's milliseconds.
const TICK_MS = 1000 / HERTZ;
/** Ticks that a busy host has missed are made up, but not those of a host that was suspended. */
const MOST_ARREARS_MS = 10_000;

// In emulated seconds.
/** A WAIT that no interrupt has ended in this time will never end. */
const LONGEST_WAIT = 600;
/** With no input to come, a guest that has been silent for this time is waiting for some. */
const LONGEST_SILENCE = 120;

export class BootedSystem extends System {
  readonly keyboard = new Keyboard();
  readonly player?: ScriptPlayer;
  ending?: Ending;
  /** A debugger puts its own in place of this. Its "debugger" sets `isPaused`. */
  runProcessor = (limit: number): StopReason | "debugger" => this.terak.cpu.run(limit);
  isPaused = false;

  readonly #polling = new PollingWatch(this.terak, () => this.#traffic);
  /** Every drive that has been in the controller. */
  readonly #drives: Drive[];
  readonly #mount: Mount;
  readonly #limit?: number;
  #usualEnd = Infinity;
  #hasInput = true;
  #isIdle = false;
  /** Set while the line clock ticks by the host's clock. */
  #nextTickMs?: number;
  #charactersPrinted = 0;
  #keysTyped = 0;
  #lastInstruction = 0;
  #lastWork = 0;

  /** The first drive is booted, and the others are on its controller. */
  constructor(drives: readonly Drive[], { script, limit, now }: BootOptions = {}) {
    super(new Terak(), now);
    this.#drives = [...drives];
    this.#limit = limit;
    this.#mount = bootstrap(this.terak, drives);
    this.terak.consolePort.onOutput = (byte) => {
      this.#charactersPrinted++;
      this.print(Uint8Array.of(byte & 0x7f));
    };
    this.player = script && new ScriptPlayer(this.terak, script);
    if (script) this.#leaveAlone();
  }

  get usage(): Usage {
    const { cpu, seconds } = this.terak;
    const blocks = (count: "sectorsRead" | "sectorsWritten"): number =>
      this.#drives.reduce(
        (sum, drive) => sum + Math.ceil((drive[count] * drive.model.sectorWords) / BLOCK_WORDS),
        0,
      );
    return {
      instructions: cpu.instructions,
      calls: {},
      blockReads: blocks("sectorsRead"),
      blockWrites: blocks("sectorsWritten"),
      seconds1985: seconds,
    };
  }

  /** Whether the boot block has printed anything, or gone on to use the disks. */
  get hasStarted(): boolean {
    const { blockReads, blockWrites } = this.usage;
    return this.#charactersPrinted > 0 || blockReads + blockWrites > BOOT_WORDS / BLOCK_WORDS;
  }

  /** Whether the guest has had its time for every key that was typed. */
  get hasTakenKeys(): boolean {
    return this.keyboard.isEmpty && this.keyboard.isDue(this.#keyTime, this.#isIdle);
  }

  override get restMs(): number {
    return this.keyboard.isEmpty ? super.restMs : Math.min(super.restMs, KEY_GAP.least);
  }

  type(keys: Uint8Array): void {
    this.keyboard.press(keys);
  }

  /** No more keys will come, so the run ends once the guest has gone quiet. */
  endInput(): void {
    this.#hasInput = false;
  }

  /** Changes the cartridge in a drive, or fills an empty drive. */
  mount(unit: number, drive: Drive): void {
    this.#drives.push(drive);
    this.#mount(unit, drive);
  }

  run(seconds: number): Activity {
    if (this.ending) return "ended";
    if (this.isPaused) return "waiting";
    if (this.isWatched && !this.#hasInput && this.keyboard.isEmpty) this.#leaveAlone();
    this.#chooseClock();
    const key = this.keyboard.take(this.#keyTime, this.#isIdle);
    if (key !== undefined) {
      this.terak.consolePort.type([key]);
      this.#keysTyped++;
      this.#isIdle = false;
    }

    const isOnHostClock = this.#nextTickMs !== undefined;
    const reason = isOnHostClock ? this.#runByHostClock(seconds) : this.#runByOwnClock(seconds);
    this.ending = this.#endingAfter(reason);
    if (this.ending) return "ended";
    this.isPaused = reason === "debugger";
    if (this.isPaused) return "waiting";
    return this.#isIdle && isOnHostClock ? "sleeping" : "working";
  }

  #runByHostClock(seconds: number): StopReason | "debugger" {
    const { clock, bus } = this.terak;
    const now = this.now();
    let nextTick = this.#nextTickMs ?? now;
    const isTickDue = now >= nextTick;
    if (isTickDue) {
      clock.tick();
      this.#nextTickMs = nextTick = Math.max(nextTick + TICK_MS, now - MOST_ARREARS_MS);
    }
    if (this.#isIdle && !isTickDue) {
      bus.scheduler.advance(Math.ceil(seconds * 1e9));
      return "waiting";
    }
    const isBehind = now >= nextTick;
    const reason = this.#runAtMost(this.#isIdle || isBehind ? TICK_SLICE : WORK_SLICE);
    this.#isIdle =
      reason === "waiting" ? !bus.scheduler.skipToNextEvent() : this.#polling.isPolling();
    return reason;
  }

  #runByOwnClock(seconds: number): StopReason | "debugger" {
    const { terak } = this;
    const { cpu, bus } = terak;
    const [start, instructions, traffic] = [terak.seconds, cpu.instructions, this.#traffic];
    const end = bus.scheduler.now + Math.ceil(seconds * 1e9);
    bus.scheduler.at(end, this.#endSlice);
    let reason;
    do reason = this.#runAtMost(Infinity);
    while (reason === "waiting" && bus.scheduler.now < end && !this.player?.hasEnded);
    bus.scheduler.cancel(this.#endSlice);

    const ran = cpu.instructions - instructions;
    if (ran > 0) this.#lastInstruction = terak.seconds;
    if (this.player) return reason;
    const isMostlyWaiting = ran < FEW_A_SECOND * (terak.seconds - start);
    this.#isIdle = isMostlyWaiting ? this.#traffic === traffic : this.#polling.isPolling();
    if (!this.#isIdle) this.#lastWork = terak.seconds;
    return reason;
  }

  readonly #endSlice = (): void => this.terak.cpu.stop();

  #runAtMost(instructions: number): StopReason | "debugger" {
    return this.runProcessor(Math.min(instructions, this.#instructionsLeft));
  }

  get #instructionsLeft(): number {
    return (this.#limit ?? this.#usualEnd) - this.terak.cpu.instructions;
  }

  #endingAfter(reason: StopReason | "debugger"): Ending | undefined {
    if (this.player?.hasEnded) return "done";
    if (reason === "halted") return "halted";
    if (this.#instructionsLeft <= 0) return "limit";
    if (this.isWatched) return undefined;
    const { seconds } = this.terak;
    if (seconds - this.#lastInstruction > LONGEST_WAIT) return "stuck";
    const mayFallSilent = !this.player && this.#limit === undefined;
    return mayFallSilent && seconds - this.#lastWork > LONGEST_SILENCE ? "idle" : undefined;
  }

  #leaveAlone(): void {
    this.isWatched = false;
    this.#usualEnd = this.terak.cpu.instructions + USUAL_LIMIT;
    this.#lastInstruction = this.#lastWork = this.terak.seconds;
  }

  #chooseClock(): void {
    const wantsHostClock = this.isWatched && this.pace === "full";
    if (wantsHostClock === (this.#nextTickMs !== undefined)) return;
    this.#nextTickMs = wantsHostClock ? this.now() + TICK_MS : undefined;
    if (wantsHostClock) this.terak.clock.stop();
    else this.terak.clock.start();
  }

  /** Goes on after a pause, without making up the ticks that were missed. */
  resume(): void {
    this.isPaused = this.#isIdle = false;
    this.activity = "working";
    if (this.#nextTickMs !== undefined) this.#nextTickMs = this.now() + TICK_MS;
  }

  /** In milliseconds, by whichever clock the guest keeps. */
  get #keyTime(): number {
    return this.#nextTickMs === undefined ? 1000 * this.seconds : this.now();
  }

  /** A number that grows with all input and output. */
  get #traffic(): number {
    const { blockReads, blockWrites } = this.usage;
    const characters = this.#charactersPrinted + this.#keysTyped;
    return characters + this.terak.screen.revision + blockReads + blockWrites;
  }
}
