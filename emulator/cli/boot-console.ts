// terak boot with a person at the console. The processor runs at full speed while it has work and
// sleeps while it has none, and the line clock ticks by the wall's time.
import type { ConsolePort } from "../devices/console.ts";
import { HERTZ } from "../devices/line-clock.ts";
import type { BootedMachine, Ending } from "./booted-machine.ts";
import { tell } from "./command-line.ts";
import { MachineDebugger } from "./machine-debugger.ts";
import type { ScreenOutput } from "./screen-output.ts";

const WORK_INSTRUCTIONS = 100_000;
/** About as many as the real processor ran between two ticks. */
const TICK_INSTRUCTIONS = 4000;
/** More keys than these are a paste, whose rest Ctrl-C drops. */
const MOST_TYPED_AHEAD = 80;
const [CONTROL_C, CONTROL_E, LINE_FEED, RETURN] = [3, 5, 10, 13];

// In milliseconds.
const TICK = 1000 / HERTZ;
/** Ticks that a busy host has missed are made up, but not those of a host that was suspended. */
const MOST_ARREARS = 10_000;
/** A key waits the least if the guest is idle, and otherwise the most. */
const KEY_GAP = { least: 4, most: 100 };
const PASTED_LINE_GAP = { least: 50, most: 2000 };

/** Gives nothing if standard input ends first. */
export async function workConsole(
  machine: BootedMachine,
  screen: ScreenOutput,
  limit: number,
): Promise<Ending | undefined> {
  const { cpu, clock, bus, consolePort } = machine.terak;
  const debug = new MachineDebugger(machine.terak, screen);
  const keyboard = new Keyboard();
  if (process.stdin.isTTY) tell("terak", "Ctrl-E opens the debugger, where quit leaves");
  let nextTick = performance.now() + TICK;
  let isIdle = false;
  clock.stop();
  keyboard.open();
  try {
    while (!keyboard.hasEnded) {
      if (machine.signal) return machine.signal;
      if (cpu.instructions >= limit) return "limit";
      const now = performance.now();
      if (now >= nextTick) {
        clock.tick();
        nextTick = Math.max(nextTick + TICK, now - MOST_ARREARS);
      }
      if (keyboard.typeNext(consolePort, isIdle)) {
        machine.characters++;
        isIdle = false;
      }
      const slice = isIdle || now >= nextTick ? TICK_INSTRUCTIONS : WORK_INSTRUCTIONS;
      const reason = debug.run(Math.min(slice, limit - cpu.instructions));
      if (reason === "halted") return "halted";
      isIdle =
        reason === "waiting" ? !bus.scheduler.skipToNextEvent() : machine.polling.isPolling();

      if (reason === "debugger" || keyboard.wantsDebugger(isIdle)) {
        machine.endLine();
        keyboard.close();
        if ((await Promise.race([debug.prompt(), machine.signalled])) !== "continue") {
          return machine.signal ?? "done";
        }
        keyboard.open();
        [nextTick, isIdle] = [performance.now() + TICK, false];
      }
      await machine.yieldToHost();
      if (!isIdle) continue;
      const bedtime = performance.now();
      await keyboard.sleepUntil(nextTick);
      if (reason === "waiting") bus.scheduler.advance(1e6 * (performance.now() - bedtime));
    }
    return undefined;
  } finally {
    keyboard.close();
    process.stdin.destroy();
    clock.start();
  }
}

/** Standard input as keys, handed on no faster than the guest takes them. */
class Keyboard {
  #keys: number[] = [];
  #previous = 0;
  #lastKeyTime = -Infinity;
  #gap = KEY_GAP;
  #hasControlE = false;
  #wake?: () => void;

  /** Whether all that will ever come has been typed. */
  get hasEnded(): boolean {
    return process.stdin.readableEnded && this.#keys.length === 0 && !this.#hasControlE;
  }

  open(): void {
    const { stdin } = process;
    this.#hasControlE = false;
    if (stdin.isTTY) stdin.setRawMode(true);
    stdin.on("data", this.#receive).on("error", hangUp).resume();
  }

  close(): void {
    const { stdin } = process;
    stdin.off("data", this.#receive).pause();
    if (stdin.isTTY && stdin.isRaw) stdin.setRawMode(false);
  }

  /** A person's Ctrl-E counts at once; one from a pipe takes its turn. */
  wantsDebugger(isIdle: boolean): boolean {
    if (!this.#hasControlE) return false;
    return process.stdin.isTTY || (this.#keys.length === 0 && this.#isKeyDue(isIdle));
  }

  /** Gives whether a key was typed. */
  typeNext(port: ConsolePort, isIdle: boolean): boolean {
    const key = this.#isKeyDue(isIdle) ? this.#keys.shift() : undefined;
    if (key === undefined) return false;
    port.type([key]);
    this.#lastKeyTime = performance.now();
    this.#gap = key === RETURN && this.#keys.length > 0 ? PASTED_LINE_GAP : KEY_GAP;
    return true;
  }

  /** Ends sooner if a key comes or falls due. */
  async sleepUntil(time: number): Promise<void> {
    const keyTime = this.#keys.length > 0 ? this.#lastKeyTime + this.#gap.least : Infinity;
    const delay = Math.min(time, keyTime) - performance.now();
    if (delay <= 0) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((wake) => (timer = setTimeout((this.#wake = wake), Math.ceil(delay))));
    clearTimeout(timer);
  }

  #isKeyDue(isIdle: boolean): boolean {
    return performance.now() - this.#lastKeyTime >= (isIdle ? this.#gap.least : this.#gap.most);
  }

  readonly #receive = (chunk: Buffer): void => {
    const { stdin } = process;
    for (const [i, key] of chunk.entries()) {
      if (key === CONTROL_E) {
        // What follows is the debugger's.
        this.#hasControlE = true;
        stdin
          .off("data", this.#receive)
          .pause()
          .unshift(chunk.subarray(i + 1));
        break;
      }
      const endsPaste = stdin.isTTY && key === CONTROL_C && this.#keys.length > MOST_TYPED_AHEAD;
      if (endsPaste) [this.#keys, this.#gap] = [[], KEY_GAP];
      // A pipe's lines end as the host's do.
      if (stdin.isTTY || key !== LINE_FEED) this.#keys.push(key);
      else if (this.#previous !== RETURN) this.#keys.push(RETURN);
      this.#previous = key;
    }
    this.#wake?.();
  };
}

/** A terminal that has gone fails every read and every change of mode. */
const hangUp = (): void => void process.emit("SIGHUP");
