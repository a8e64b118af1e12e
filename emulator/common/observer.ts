// What long work tells its front end: notes, as values that the front end words, and progress.
import type { Remedy } from "./input-error.ts";

/** An assumption fills in what a file does not say. A remark is anything else. */
export type NoteKind = "assumed-height-unit" | "assumption" | "remark";

/** Something that the user should know, though the work goes on. */
export interface Note {
  readonly kind: NoteKind;
  /** One line. */
  readonly text: string;
  readonly remedy?: Remedy;
}

export interface Observer {
  readonly note?: (note: Note) => void;
  /** `fraction` rises from 0 to 1 within each task. */
  readonly progress?: (task: string, fraction: number) => void;
}

/** A note in one front end's words, with its remedy in brackets after it. */
export function wordNote({ text, remedy }: Note, wording: "command" | "menu"): string {
  const words = remedy?.[wording];
  return words === undefined ? text : `${text} (${words})`;
}
