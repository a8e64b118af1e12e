// Notes and a progress bar on standard error.
import { tell } from "../../../emulator/ui/cli/command-line.ts";
import { wordNote, type Observer } from "../../../emulator/common/observer.ts";

const BAR_WIDTH = 30;
/** Work that ends sooner than this shows no bar. */
const PATIENCE_MS = 300;
const CLEAR_LINE = "\r\x1b[K";

/** Notes wait until the work has succeeded, so that a mistake stays one line. */
export async function observed<Result>(
  work: (observer: Observer, notes: ReadonlySet<string>) => Promise<Result>,
): Promise<Result> {
  const notes = new Set<string>();
  const started = Date.now();
  let bar = "";
  const show = (next: string): void => {
    if (next !== bar) process.stderr.write(CLEAR_LINE + next);
    bar = next;
  };
  const progress = (task: string, fraction: number): void => {
    if (!process.stderr.isTTY || Date.now() - started < PATIENCE_MS) return;
    const filled = "█".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    show(fraction < 1 ? `${task} ${filled} ${Math.floor(100 * fraction)}%` : "");
  };
  let result: Result;
  try {
    result = await work({ note: (note) => notes.add(wordNote(note, "command")), progress }, notes);
  } finally {
    show("");
  }
  for (const note of notes) tell("qdem", note);
  return result;
}
