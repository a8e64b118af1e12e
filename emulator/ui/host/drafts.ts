// A file is written as a draft beside its place and then renamed. No draft outlives the process.
//
// Node runs a signal's listeners only between turns of the event loop. So while a draft is open,
// a signal waits for the next turn, and the listener removes what drafts are left by then.
import { accessSync, closeSync, constants, fchmodSync, openSync, realpathSync } from "node:fs";
import { renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { InputError } from "../../common/input-error.ts";
import { uniqueStamp } from "./turns.ts";

export const ENDING_SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"] as const;
const openDrafts = new Set<Draft>();

export class Draft {
  readonly descriptor: number;
  readonly #target: string;
  readonly #path: string;

  constructor(path: string) {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) throw new InputError(`cannot write ${path}: not a file`);
    // A rename would pass over a file's own write protection.
    if (existing) accessSync(path, constants.W_OK);
    this.#target = existing ? realpathSync(path) : path;
    const name = `.${basename(this.#target).slice(0, 60)}.${uniqueStamp()}.part`;
    this.#path = join(dirname(this.#target), name);
    holdSignals();
    try {
      this.descriptor = openSync(this.#path, "wx");
      openDrafts.add(this);
      if (existing) fchmodSync(this.descriptor, existing.mode);
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  keep(): void {
    openDrafts.delete(this);
    try {
      closeSync(this.descriptor);
      renameSync(this.#path, this.#target);
    } catch (error) {
      rmSync(this.#path, { force: true });
      throw error;
    }
  }

  /** Call it whatever happens. A draft that was kept stays. */
  discard(): void {
    if (openDrafts.delete(this)) {
      closeSync(this.descriptor);
      rmSync(this.#path, { force: true });
    }
    void answerSignals().then(() => {
      if (openDrafts.size === 0) releaseSignals();
    });
  }
}

/** Two turns, since the first may have looked for signals already. */
export async function answerSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

/** A signal that has a listener is left to it: it does not end the process unasked. */
function holdSignals(): void {
  process.off("exit", discardAll).on("exit", discardAll);
  for (const signal of ENDING_SIGNALS) {
    if (process.listenerCount(signal) === 0) process.on(signal, endBy);
  }
}

function releaseSignals(): void {
  for (const signal of ENDING_SIGNALS) process.off(signal, endBy);
}

function discardAll(): void {
  for (const draft of openDrafts) draft.discard();
}

function endBy(signal: NodeJS.Signals): void {
  discardAll();
  releaseSignals();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
