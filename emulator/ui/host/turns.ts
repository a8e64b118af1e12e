// Lets processes take turns in a folder, for a moment each. A killed one keeps nobody waiting.
//
// A process puts down a claim, which is a file, and then looks for other claims. If it finds one it
// takes its own away, and tries again. Each looks only after it has claimed, so two cannot both see
// none. A dead claim is just passed over: there is no lock to take from its owner.
import { readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const CLAIM = /^\.(\d+)-[\da-f]+\.turn$/;
/** A turn lasts microseconds. A claim this old has outlived its owner, whose number is in new use. */
const LONGEST_TURN_MS = 10_000;
const LONGEST_PAUSE_MS = 20;

export function inTurn<Result>(folder: string, action: () => Result): Result {
  const own = `.${uniqueStamp()}.turn`;
  try {
    for (;;) {
      writeFileSync(join(folder, own), "");
      if (!readdirSync(folder).some((name) => name !== own && isLiveClaim(folder, name))) {
        return action();
      }
      rmSync(join(folder, own), { force: true });
      const pause = 1 + Math.random() * LONGEST_PAUSE_MS;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  } finally {
    rmSync(join(folder, own), { force: true });
  }
}

/** Threads share a process's number, and so may processes in different containers. */
export function uniqueStamp(): string {
  return `${process.pid}-${Math.floor(Math.random() * 2 ** 32).toString(16)}`;
}

/** Removes a claim that is dead. */
function isLiveClaim(folder: string, name: string): boolean {
  const owner = CLAIM.exec(name)?.[1];
  const path = join(folder, name);
  const status = owner === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
  if (!status) return false;
  if (isRunning(Number(owner)) && Math.abs(Date.now() - status.mtimeMs) < LONGEST_TURN_MS)
    return true;
  rmSync(path, { force: true });
  return false;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
