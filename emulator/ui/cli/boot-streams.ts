// A booted system's console on standard input and output.
import type { BootedSystem } from "../../systems/boot/booted-system.ts";
import { Key } from "../../systems/line-discipline.ts";

export const CONTROL_E = 5;
const SPACE = 32;

export class BootStreams {
  #unprinted: number[] = [];
  #isMidLine = false;
  #previousKey = 0;
  #hasControlE = false;

  /** `onInput` is called when keys have come. */
  constructor(
    private readonly system: BootedSystem,
    private readonly onInput: () => void,
  ) {
    system.watchConsole((bytes) => {
      for (const byte of bytes) {
        this.#unprinted.push(byte);
        if (byte >= SPACE || byte === Key.lineFeed) this.#isMidLine = byte !== Key.lineFeed;
      }
    });
  }

  /** A person's Ctrl-E counts at once; one from a pipe takes its turn. */
  get wantsDebugger(): boolean {
    return this.#hasControlE && (process.stdin.isTTY || this.system.hasTakenKeys);
  }

  /** Takes standard input, until `close`. */
  open(): void {
    const { stdin } = process;
    this.#hasControlE = false;
    if (stdin.isTTY) stdin.setRawMode(true);
    stdin.on("data", this.#receive).on("error", hangUp).resume();
  }

  /** Gives standard input back, and on a terminal ends the line, so that our own words start one. */
  close(): void {
    const { stdin, stdout } = process;
    stdin.off("data", this.#receive).pause();
    if (stdin.isTTY && stdin.isRaw) stdin.setRawMode(false);
    this.flush();
    if (this.#isMidLine && stdout.isTTY) stdout.write("\n");
    this.#isMidLine = false;
  }

  /** Call after each tick. */
  flush(): void {
    if (process.stdin.readableEnded && !this.#hasControlE) this.system.endInput();
    if (this.#unprinted.length > 0) process.stdout.write(Uint8Array.from(this.#unprinted));
    this.#unprinted = [];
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
