// What the dialogue does between questions.
import type { Observer } from "../../data/source-file.ts";
import type { Work } from "../../maps/work.ts";
import type { Workspace } from "./workspace.ts";
import type { Answers } from "./answers.ts";

export interface Reporter extends Observer {
  readonly say: (...lines: string[]) => void;
  /** Names data that was read, so that a replay can tell if it has changed. */
  readonly uses: (name: string, fingerprint: string) => void;
}

type Outcome = Work<void> | undefined;

/** A task may first wait for files, and may then hand back work for the Terak to run in slices. */
export type Task = (
  answers: Answers,
  workspace: Workspace,
  reporter: Reporter,
) => Outcome | Promise<Outcome>;
