// The work that one answer set going, run a slice at a time until it ends or is stopped.
import { UNWATCHED_SLICE, type Progress, type Work } from "../maps/work.ts";
import type { StopPoint } from "./dialogue/answers.ts";

export class RunningWork {
  /** How far the work has got. It is undefined before the first slice. */
  progress?: Progress;

  readonly #work: Work<void>;
  readonly #begun: string[] = [];
  #stop?: StopPoint | "soon";

  constructor(work: Work<void>) {
    this.#work = work;
  }

  /** How many procedures the work has begun. */
  get procedures(): number {
    return this.#begun.length;
  }

  /**
   * Without a point, the work stops where its percentage next changes, which a replay can find
   * again.
   */
  stop(at?: StopPoint): void {
    this.#stop = at ?? "soon";
  }

  /** Gives "done" at its end, the point if it has stopped, and otherwise nothing. */
  run(instructions: number): "done" | StopPoint | undefined {
    if (this.#stop !== "soon") return this.#runSlice(instructions);
    let ending;
    while (!ending) ending = this.#runSlice(UNWATCHED_SLICE);
    return ending;
  }

  #runSlice(instructions: number): "done" | StopPoint | undefined {
    const before = this.progress && this.#pointOf(this.progress);
    const step = this.#work.next(instructions);
    if (step.done) return "done";
    this.progress = step.value;
    if (this.progress.isStarting) this.#begun.push(this.progress.task);
    const at = this.#pointOf(this.progress);
    const isDue =
      this.#stop === "soon"
        ? at.task !== before?.task || at.percent !== before.percent
        : at.task === this.#stop?.task && at.percent >= this.#stop.percent;
    if (!isDue) return undefined;
    // This ends its process.
    this.#work.return();
    return at;
  }

  /** One answer may run a procedure several times: "Overlay", then "Overlay (2)". */
  #pointOf({ task, fraction }: Progress): StopPoint {
    const round = this.#begun.filter((begun) => begun === task).length;
    return { task: round > 1 ? `${task} (${round})` : task, percent: Math.floor(100 * fraction) };
  }
}
