// The text that opens each of our files: "QDEM kind version", then lines of "name: value".
import { InputError } from "../../emulator/common/input-error.ts";
import { advice } from "../../emulator/common/remedy.ts";
import { decodeText, plainText, splitLines } from "../../emulator/common/text.ts";
import { joinBytes } from "./bytes.ts";
import { NumberMarks } from "./number-marks.ts";

export interface FileFormat {
  readonly kind: string;
  readonly version: number;
}

export type Field = readonly [name: string, value: string | number | undefined];

const SIGNATURE = /^\s*QDEM\s+(\S+)\s+(\d+)\s*$/i;
/** A title or a comment may stand above the signature, within this much of the start. */
const SIGNATURE_REACH = 1024;
/** These fields may look like numbers, and say nothing of how the others are spelled. */
const FREE_TEXT = /^(title|class .*)$/;
const END_LINE = new TextEncoder().encode("\nend\n");

export function formatFields({ kind, version }: FileFormat, fields: readonly Field[]): string {
  const lines = fields.flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${plainText(String(value))}`.trimEnd(),
  );
  return [`QDEM ${kind} ${version}`, ...lines, ""].join("\n");
}

/** Fields, a line "end", and then binary data. */
export function joinFile(format: FileFormat, fields: Field[], data: Uint8Array): Uint8Array {
  const head = new TextEncoder().encode(`${formatFields(format, fields)}end\n`);
  return joinBytes([head, data]);
}

export function splitFile(
  format: FileFormat,
  bytes: Uint8Array,
  fileName: string,
): { fields: Fields; data: Uint8Array } {
  const end = bytes.findIndex((_, at) => END_LINE.every((byte, i) => bytes[at + i] === byte));
  const fields = new Fields(
    format,
    end < 0 ? bytes.subarray(0, 0) : bytes.subarray(0, end),
    fileName,
  );
  return { fields, data: bytes.subarray(end + END_LINE.length) };
}

export function isFormat({ kind }: FileFormat, bytes: Uint8Array): boolean {
  const start = decodeText(bytes.subarray(0, SIGNATURE_REACH));
  return splitLines(start).some(
    (line) => SIGNATURE.exec(line)?.[1].toLowerCase() === kind.toLowerCase(),
  );
}

/** The lines after the signature, numbered from the top of the file, less blanks and comments. */
export function linesOf(
  format: FileFormat,
  bytes: Uint8Array,
  fileName: string,
): { number: number; text: string }[] {
  const lines = splitLines(decodeText(bytes)).map((text, i) => ({
    number: i + 1,
    text: text.trim(),
  }));
  const at = lines.findIndex(({ text }) => SIGNATURE.test(text));
  const [, kind = "", version] = SIGNATURE.exec(lines[at]?.text ?? "") ?? [];
  if (kind.toLowerCase() !== format.kind.toLowerCase()) {
    throw new InputError(`is not a whole QDEM ${format.kind} file`, {
      kind: "damaged-file",
      file: fileName,
    });
  }
  if (Number(version) > format.version) {
    throw new InputError(
      `has format version ${version}, and this QDEM reads up to ${format.version}`,
      { kind: "other-format", file: fileName, remedy: advice("upgrade it") },
    );
  }
  return lines.slice(at + 1).filter(({ text }) => text !== "" && !text.startsWith("#"));
}

/** Parsed fields. Names match in any letter case, and each mistake names the file and the field. */
export class Fields {
  readonly #values = new Map<string, string>();
  readonly #numbers: Map<string, number | undefined>;
  readonly #fileName: string;

  constructor(format: FileFormat, bytes: Uint8Array, fileName: string) {
    this.#fileName = fileName;
    for (const { number, text } of linesOf(format, bytes, fileName)) {
      const colon = text.indexOf(":");
      if (colon < 0) throw this.mistake(`line ${number} should read "name: value"`);
      const name = text.slice(0, colon).trim().toLowerCase().replace(/\s+/g, " ");
      const value = plainText(text.slice(colon + 1));
      if ((this.#values.get(name) ?? value) !== value) {
        throw this.mistake(`line ${number} gives "${name}" a second value`);
      }
      this.#values.set(name, value);
    }
    const marks = new NumberMarks<string>();
    this.#numbers = marks.readAll([...this.#values].filter(([name]) => !FREE_TEXT.test(name)));
    const { place, cause } = marks.ambiguity() ?? {};
    if (place !== undefined) throw this.mistake(`"${place}" is ${this.text(place)}, ${cause}`);
  }

  entries(): [name: string, value: string][] {
    return [...this.#values];
  }

  optional(name: string): string | undefined {
    return this.#values.get(name);
  }

  text(name: string): string {
    const value = this.optional(name);
    if (value === undefined) throw this.mistake(`the line "${name}:" is missing`);
    return value;
  }

  number(name: string): number {
    return this.#numbers.get(name) ?? this.#refuse(name, "a number");
  }

  positive(name: string): number {
    const value = this.number(name);
    return value > 0 ? value : this.#refuse(name, "above zero");
  }

  whole(name: string, least: number, most: number): number {
    const value = this.number(name);
    const fits = Number.isInteger(value) && value >= least && value <= most;
    return fits ? value : this.#refuse(name, `a whole number from ${least} to ${most}`);
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    const value = this.text(name).toLowerCase();
    return choices.find((choice) => choice === value) ?? this.#refuse(name, choices.join(" or "));
  }

  mistake(cause: string): InputError {
    return new InputError(`is faulty: ${cause}`, { kind: "damaged-file", file: this.#fileName });
  }

  #refuse(name: string, wanted: string): never {
    throw this.mistake(`"${name}" must be ${wanted}, not "${this.text(name).slice(0, 40)}"`);
  }
}
