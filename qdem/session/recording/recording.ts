// A recording: a session's inputs as text that a person can read and edit.
import { InputError } from "../../../emulator/common/input-error.ts";
import { isQuestionName, type Input } from "../dialogue/answers.ts";
import { formatFields, linesOf, type Field, type FileFormat } from "../../data/fields.ts";

export const RECORDING_FORMAT: FileFormat = { kind: "recording", version: 1 };

export type RecordedInput = Input & { readonly line: number };

export interface Recording {
  readonly fileName: string;
  readonly title?: string;
  /** A sentence or two for a demonstration. */
  readonly about?: string;
  readonly inputs: readonly RecordedInput[];
}

export function formatRecording(inputs: readonly Input[]): string {
  return formatFields(RECORDING_FORMAT, inputs.map(fieldOf));
}

export function parseRecording(bytes: Uint8Array, fileName: string): Recording {
  const notes: { title?: string; about?: string } = {};
  const inputs: RecordedInput[] = [];
  for (const { number: line, text } of linesOf(RECORDING_FORMAT, bytes, fileName)) {
    const [, spelled = "", value = ""] = /^([^:]*):(.*)$/s.exec(text) ?? [];
    const name = spelled.trim().toLowerCase();
    if (name === "title" || name === "about") notes[name] = value.trim();
    else inputs.push({ ...inputOf(name, value.trim(), `${fileName} line ${line}`), line });
  }
  return { fileName, ...notes, inputs };
}

function fieldOf(input: Input): Field {
  if (input.kind === "answer") return [input.question, input.text];
  if (input.kind === "uses") return ["uses", `${input.name} ${input.fingerprint}`];
  return ["stop", `${input.task} at ${input.percent}%`];
}

function inputOf(name: string, value: string, place: string): Input {
  if (isQuestionName(name)) return { kind: "answer", question: name, text: value };
  if (name === "uses") {
    const parts = /^(.*\S)\s+([\da-f]{8})$/i.exec(value);
    if (parts) return { kind: "uses", name: parts[1], fingerprint: parts[2].toLowerCase() };
    throw new InputError(
      `${place}: "uses:" takes a name and its fingerprint of 8 hexadecimal digits`,
    );
  }
  if (name === "stop") {
    const parts = /^(.*\S)\s+at\s+(\d+)\s*%$/i.exec(value);
    if (parts) return { kind: "stop", task: parts[1], percent: Number(parts[2]) };
    throw new InputError(
      `${place}: "stop:" takes the work and a point, such as "Hill shading at 40%"`,
    );
  }
  throw new InputError(
    name === ""
      ? `${place}: it should read "question: answer"`
      : `${place}: QDEM has no question "${name}"`,
  );
}
