// Keys on their way to a booted system. Programs lose keys that come all at once, so each is handed
// on no faster than the guest takes them.
import { Key } from "../line-discipline.ts";

/** More keys than these are a paste, whose rest Ctrl-C drops. */
const MOST_TYPED_AHEAD = 80;

// In milliseconds. A key waits the least if the guest is idle, and otherwise the most.
export const KEY_GAP = { least: 4, most: 100 };
const PASTED_LINE_GAP = { least: 50, most: 2000 };

export class Keyboard {
  #keys: number[] = [];
  #lastKeyTime = -Infinity;
  #gap = KEY_GAP;

  get isEmpty(): boolean {
    return this.#keys.length === 0;
  }

  /** A person's keys. */
  press(keys: Uint8Array): void {
    for (const key of keys) {
      const endsPaste = key === Key.interrupt && this.#keys.length > MOST_TYPED_AHEAD;
      if (endsPaste) [this.#keys, this.#gap] = [[], KEY_GAP];
      this.#keys.push(key);
    }
  }

  /** A key from a pipe, which drops nothing. */
  queue(key: number): void {
    this.#keys.push(key);
  }

  /** Whether the guest has had its time for the last key. The clock may have been changed since. */
  isDue(time: number, isIdle: boolean): boolean {
    return Math.abs(time - this.#lastKeyTime) >= (isIdle ? this.#gap.least : this.#gap.most);
  }

  /** The next key, if its time has come. */
  take(time: number, isIdle: boolean): number | undefined {
    const key = this.isDue(time, isIdle) ? this.#keys.shift() : undefined;
    if (key === undefined) return undefined;
    this.#lastKeyTime = time;
    this.#gap = key === Key.return && !this.isEmpty ? PASTED_LINE_GAP : KEY_GAP;
    return key;
  }
}
