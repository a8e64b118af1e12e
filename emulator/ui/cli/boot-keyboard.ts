// Standard input as the keys of a booted system, handed on no faster than the guest takes them.
import type { ConsolePort } from "../../hardware/devices/console.ts";

/** More keys than these are a paste, whose rest Ctrl-C drops. */
const MOST_TYPED_AHEAD = 80;
const [CONTROL_C, CONTROL_E, LINE_FEED, RETURN] = [3, 5, 10, 13];

// In milliseconds.
/** A key waits the least if the guest is idle, and otherwise the most. */
const KEY_GAP = { least: 4, most: 100 };
const PASTED_LINE_GAP = { least: 50, most: 2000 };

export class Keyboard {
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
