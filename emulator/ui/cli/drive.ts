// Runs any system for a command, until it ends or a signal comes. Between ticks the host sees to
// signals, keys and a slow reader of the output.
import type { System } from "../../systems/system.ts";
import { ENDING_SIGNALS } from "../host/drafts.ts";

export type EndingSignal = (typeof ENDING_SIGNALS)[number];

/** Gives a system its ticks, and may take keys and paint between them. A bare system is one too. */
export interface FrontEnd {
  tick(): Promise<void>;
  readonly restMs: number;
}

type AfterTick = () => Promise<"leave" | undefined> | undefined;

export class Driver {
  /** The signal that ended the run, if one did. */
  signal?: EndingSignal;
  readonly signalled: Promise<EndingSignal>;
  /** May pass a SIGINT to the guest, and then gives true, so that the run goes on. */
  onInterrupt?: () => boolean;

  #wake?: () => void;

  constructor(readonly system: System) {
    // A second signal kills, but a window that closes may hang up more than once.
    process.on("SIGHUP", () => undefined);
    this.signalled = new Promise((resolve) => {
      for (const signal of ENDING_SIGNALS) {
        const listener = (): void => {
          this.wake();
          if (signal === "SIGINT" && this.onInterrupt?.()) return;
          process.off(signal, listener);
          resolve((this.signal ??= signal));
        };
        process.on(signal, listener);
      }
    });
  }

  /** Ends a rest early. Call it when input comes. */
  readonly wake = (): void => this.#wake?.();

  /** `afterTick` may give "leave" to end the run. A signal ends it even in the middle of a wait. */
  async run(frontEnd: FrontEnd = this.system, afterTick?: AfterTick): Promise<void> {
    await Promise.race([this.#loop(frontEnd, afterTick), this.signalled]);
  }

  async #loop(frontEnd: FrontEnd, afterTick?: AfterTick): Promise<void> {
    while (!this.signal) {
      await frontEnd.tick();
      if (this.system.activity === "ended" || (await afterTick?.()) === "leave") return;
      await this.#rest(frontEnd.restMs);
      const full = [process.stdout, process.stderr].find((stream) => stream.writableNeedDrain);
      if (full) await new Promise((end) => full.once("drain", end));
    }
  }

  async #rest(milliseconds: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      if (milliseconds <= 0 || this.signal) setImmediate(resolve);
      else if (milliseconds < Infinity) timer = setTimeout(resolve, milliseconds);
    });
    clearTimeout(timer);
  }
}
