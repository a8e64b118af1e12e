// A Terak that has been booted from the user's images, with its console on standard output.
import { setImmediate } from "node:timers/promises";
import { bootstrap } from "../../systems/boot/bootstrap.ts";
import { PollingWatch } from "../../systems/boot/polling.ts";
import type { Drive } from "../../hardware/devices/drive.ts";
import { Terak } from "../../hardware/terak.ts";
import type { Usage } from "../../systems/usage.ts";
import { BLOCK_BYTES } from "../../systems/venix/memory-map.ts";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
type EndingSignal = (typeof ENDING_SIGNALS)[number];

/** Why a run ended. "stuck" is a WAIT that nothing can end; "idle" a guest with no more input. */
export type Ending = "done" | "halted" | "limit" | "stuck" | "idle" | EndingSignal;

const LINE_FEED = 10;

export class BootedMachine {
  readonly terak = new Terak();
  readonly polling: PollingWatch;
  readonly signalled: Promise<EndingSignal>;
  signal?: EndingSignal;
  /** Characters printed and keys typed. */
  characters = 0;

  #unprinted: number[] = [];
  #hasPrinted = false;
  #isMidLine = false;

  constructor(private readonly drives: readonly Drive[]) {
    bootstrap(this.terak, drives);
    this.polling = new PollingWatch(this.terak, () => this.traffic);
    this.terak.consolePort.onOutput = (byte) => {
      const character = byte & 0x7f;
      this.characters++;
      this.#hasPrinted = true;
      this.#unprinted.push(character);
      if (character >= 0x20 || character === LINE_FEED) this.#isMidLine = character !== LINE_FEED;
    };
    // A second signal kills, but a window that closes may hang up more than once.
    process.on("SIGHUP", () => undefined);
    this.signalled = new Promise((resolve) => {
      for (const signal of ENDING_SIGNALS)
        process.once(signal, () => resolve((this.signal = signal)));
    });
  }

  /** It grows with all input and output. */
  get traffic(): number {
    const { blockReads, blockWrites } = this.usage;
    return this.characters + this.terak.screen.revision + blockReads + blockWrites;
  }

  /** Whether the boot block has printed anything, or gone on to use the disks. */
  get hasStarted(): boolean {
    const { blockReads, blockWrites } = this.usage;
    return this.#hasPrinted || blockReads + blockWrites > 1;
  }

  get usage(): Usage {
    let [blockReads, blockWrites] = [0, 0];
    for (const { model, sectorsRead, sectorsWritten } of this.drives) {
      const blocksInSector = (2 * model.sectorWords) / BLOCK_BYTES;
      blockReads += Math.ceil(sectorsRead * blocksInSector);
      blockWrites += Math.ceil(sectorsWritten * blocksInSector);
    }
    return {
      instructions: this.terak.cpu.instructions,
      calls: {},
      blockReads,
      blockWrites,
      seconds1985: this.terak.seconds,
    };
  }

  print(): void {
    if (this.#unprinted.length === 0) return;
    process.stdout.write(Uint8Array.from(this.#unprinted));
    this.#unprinted = [];
  }

  /** So that on a terminal our own words start a line. */
  endLine(): void {
    this.print();
    if (this.#isMidLine && process.stdout.isTTY) process.stdout.write("\n");
    this.#isMidLine = false;
  }

  /** Between slices: prints, and lets the host see to signals, keys and a slow reader. */
  async yieldToHost(): Promise<void> {
    this.print();
    if (!process.stdout.writableNeedDrain) return setImmediate();
    await Promise.race([
      new Promise((drained) => process.stdout.once("drain", drained)),
      this.signalled,
    ]);
  }
}
