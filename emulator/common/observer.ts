// What long work tells its front end: notes, as values that the front end words, and progress.
import { wordStatement, type Statement } from "./input-error.ts";
import { wordRemedy, type Wording } from "./remedy.ts";

export type NoteKind =
  /** A file does not say something, so it was guessed. */
  | "assumption"
  | "assumed-height-unit"
  /** Part of a file is not used. */
  | "left-out"
  /** The data is used as it is, but may be wrong or incomplete. */
  | "suspect-data"
  /** The data is sound, but the map's measures or places are not quite true. */
  | "distortion"
  /** Something that the user asked for has no effect. */
  | "idle-option"
  /** About a file other than the one that was to be written. */
  | "companion"
  | "remark";

/** Something that the user should know, though the work goes on. */
export interface Note extends Statement {
  readonly kind: NoteKind;
}

export interface Observer {
  readonly note?: (note: Note) => void;
  /** `fraction` rises from 0 to 1 within each task. */
  readonly progress?: (task: string, fraction: number) => void;
}

/** A note in one front end's words, with its remedy in brackets after it. */
export function wordNote(note: Note, wording: Wording): string {
  const remedy = wordRemedy(note, wording);
  return remedy === undefined ? wordStatement(note) : `${wordStatement(note)} (${remedy})`;
}
