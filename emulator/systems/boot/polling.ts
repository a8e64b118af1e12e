// Tells when a system is only polling for work. RT-11 and XXDP+ never run WAIT: they go round a
// loop in kernel mode that changes next to nothing. Unix's boot programs look for a key in user
// mode, where any other loop counts as work. A wrong guess costs speed and nothing else.
import { KERNEL } from "../../hardware/cpu/mmu.ts";
import type { Terak } from "../../hardware/terak.ts";

/** Pairs of words: enough for a stack, the time of day and a few counters. */
const MOST_CHANGES = 24;

export class PollingWatch {
  readonly #memory: Int32Array;
  /** As it was when the guest was last seen to work. */
  readonly #before: Int32Array;
  #trafficBefore = 0;
  #pollsBefore = 0;

  /** `traffic` gives a number that grows with all input and output. */
  constructor(
    private readonly terak: Terak,
    private readonly traffic: () => number,
  ) {
    this.#memory = new Int32Array(terak.bus.words.buffer, 0, terak.bus.words.length / 2);
    this.#before = this.#memory.slice();
  }

  /** Call after each slice of a run. */
  isPolling(): boolean {
    const traffic = this.traffic();
    const { cpu, consolePort } = this.terak;
    const mayPoll = cpu.mode === KERNEL || consolePort.keyboardPolls > this.#pollsBefore;
    this.#pollsBefore = consolePort.keyboardPolls;
    if (mayPoll && traffic === this.#trafficBefore && !this.#hasChanged()) return true;
    this.#trafficBefore = traffic;
    this.#before.set(this.#memory);
    return false;
  }

  #hasChanged(): boolean {
    const [memory, before] = [this.#memory, this.#before];
    for (let i = 0, changes = 0; i < memory.length; i++) {
      if (memory[i] !== before[i] && ++changes > MOST_CHANGES) return true;
    }
    return false;
  }
}
