// What a session logs, and a recording holds.
import type { QuestionName } from "./answers.ts";

export interface StopPoint {
  readonly task: string;
  readonly percent: number;
}

export type Input =
  | { readonly kind: "answer"; readonly question: QuestionName; readonly text: string }
  | ({ readonly kind: "stop" } & StopPoint)
  | { readonly kind: "uses"; readonly name: string; readonly fingerprint: string };
