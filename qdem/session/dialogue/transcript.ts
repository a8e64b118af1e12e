// What has been printed on the Terak's console, as plain lines of at most 80 letters.
import { plainText } from "../../../emulator/text.ts";
import { CONSOLE_COLUMNS } from "./question.ts";

const WRAP = new RegExp(`.{1,${CONSOLE_COLUMNS}}(?= |$)|.{${CONSOLE_COLUMNS}}`, "gu");

export class Transcript {
  readonly lines: string[] = [];

  say(...texts: string[]): void {
    for (const text of texts) {
      const indent = /^ */.exec(text)?.[0] ?? "";
      const [first = "", ...rest] = (indent + plainText(text)).match(WRAP) ?? [];
      this.lines.push(first, ...rest.map((line) => line.trimStart()));
    }
  }
}

/** A message for the command line, as a sentence for the console. */
export function sentence(message: string): string {
  const beginsWithName = /^\S*[.:/_\d]/.test(message);
  return `${beginsWithName ? message : message.charAt(0).toUpperCase() + message.slice(1)}.`;
}
