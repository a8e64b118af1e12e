// A booted system's console on standard input and output.
import type { BootedSystem } from "../../systems/boot/booted-system.ts";
import { endsMidLine, Key } from "../../systems/line-discipline.ts";
import { passOutputThrough } from "../host/terminal-modes.ts";

const CONTROL_E = 5;

export class BootStreams {
  #unprinted: number[] = [];
  #isMidLine = false;
  #previousKey = 0;
  #hasControlE = false;
  #restoreOutput?: () => void;
  readonly #stopWatching: () => void;

  /** `onInput` is called when keys have come. */
  constructor(
    private readonly system: BootedSystem,
    private readonly onInput: () => void,
  ) {
    this.#stopWatching = system.watchConsole((bytes) => this.#unprinted.push(...bytes));
  }

  /** A person's Ctrl-E counts at once; one from a pipe takes its turn. */
  get wantsDebugger(): boolean {
    return this.#hasControlE && (process.stdin.isTTY || this.system.hasTakenKeys);
  }

  /** Takes standard output and, if no script works the console, standard input, until `close`. */
  open(): void {
    const { stdin } = process;
    this.#hasControlE = false;
    if (!this.system.player) {
      if (stdin.isTTY) stdin.setRawMode(true);
      stdin.on("data", this.#receive).off("error", hangUp).on("error", hangUp).resume();
    }
    this.#restoreOutput = passOutputThrough();
  }

  /** Gives the streams back, and on a terminal ends the line, so that our own words start one. */
  close(): void {
    this.#release();
    if (this.#isMidLine && process.stdout.isTTY) process.stdout.write("\n");
    this.#isMidLine = false;
  }

  /** The panes take the console over, for good. */
  handOver(): void {
    this.#release();
    this.#stopWatching();
    if (this.#hasControlE) process.stdin.unshift(Uint8Array.of(CONTROL_E));
    this.#isMidLine = this.#hasControlE = false;
  }

  /** Call after each tick. */
  flush(): void {
    const { system } = this;
    if (!system.player && process.stdin.readableEnded && !this.#hasControlE) system.endInput();
    const bytes = Uint8Array.from(this.#unprinted.splice(0));
    if (bytes.length > 0) process.stdout.write(bytes);
    this.#isMidLine = endsMidLine(bytes, this.#isMidLine);
  }

  #release(): void {
    this.flush();
    this.#restoreOutput?.();
    if (this.system.player) return;
    const { stdin } = process;
    stdin.off("data", this.#receive).pause();
    if (stdin.isTTY && stdin.isRaw) stdin.setRawMode(false);
  }

  readonly #receive = (chunk: Buffer): void => {
    const { stdin } = process;
    const at = chunk.indexOf(CONTROL_E);
    const keys = at < 0 ? chunk : chunk.subarray(0, at);
    if (stdin.isTTY) this.system.type(keys);
    else for (const key of keys) this.#queue(key);
    if (at >= 0) {
      // What follows Ctrl-E is the debugger's.
      this.#hasControlE = true;
      stdin.off("data", this.#receive).pause();
      stdin.unshift(chunk.subarray(at + 1));
    }
    this.onInput();
  };

  /** A pipe's lines end as the host's do. */
  #queue(key: number): void {
    if (key !== Key.lineFeed) this.system.keyboard.queue(key);
    else if (this.#previousKey !== Key.return) this.system.keyboard.queue(Key.return);
    this.#previousKey = key;
  }
}

/** A terminal that has gone fails every read and every change of mode. */
const hangUp = (): void => void process.emit("SIGHUP");
