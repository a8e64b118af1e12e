// A moment in a session. It counts answers and cells, never instructions, so that it keeps its
// meaning when the procedures are compiled differently.

export interface Position {
  /** How many answers have been given. */
  readonly answers: number;
  /** How far the work has got. Left out once the work that the last answer began is over. */
  readonly work?: {
    /** One answer may run several procedures. The first is 1, and 0 is just before it. */
    readonly procedure: number;
    /** The cells, or the runs of a coverage, that the procedure has finished. */
    readonly done: number;
  };
}

/** Negative if `a` comes first. */
export function comparePositions(a: Position, b: Position): number {
  if (a.answers !== b.answers) return a.answers - b.answers;
  if (!a.work || !b.work) return Number(!a.work) - Number(!b.work);
  return a.work.procedure - b.work.procedure || a.work.done - b.work.done;
}

export function formatPosition({ answers, work }: Position): string {
  return work ? `${answers}.${work.procedure}.${work.done}` : `${answers}`;
}

export function parsePosition(text: string): Position | undefined {
  if (!/^\d{1,9}(\.\d{1,9}\.\d{1,9})?$/.test(text)) return undefined;
  const [answers, procedure, done] = text.split(".").map(Number);
  return text.includes(".") ? { answers, work: { procedure, done } } : { answers };
}
