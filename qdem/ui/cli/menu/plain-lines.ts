// The dialogue as plain lines of text, for a pipe, a screen reader or a dumb terminal.
import { createInterface } from "node:readline";
import { InputError } from "../../../../emulator/common/input-error.ts";
import type { Session } from "../../../session/session.ts";

/** Copies the console to standard output as it grows. */
export class LinePrinter {
  readonly #session: Session;
  #printed = 0;
  #openPrompt = "";

  constructor(session: Session) {
    this.#session = session;
  }

  print(): void {
    const fresh = this.#session.lines.slice(this.#printed).map((line) => `${line}\n`);
    this.#printed += fresh.length;
    if (fresh.length > 0 && this.#openPrompt !== "") {
      // The prompt is out already, and a terminal has echoed the answer itself.
      fresh[0] = process.stdin.isTTY ? "" : fresh[0].slice(this.#openPrompt.length) || "\n";
      this.#openPrompt = "";
    }
    process.stdout.write(fresh.join(""));
  }

  ask(): void {
    this.print();
    this.#openPrompt = this.#session.prompt?.text ?? "";
    process.stdout.write(this.#openPrompt);
  }
}

/**
 * Answers from standard input until it ends or the user quits. Returns how many lines came. A pipe
 * cannot be asked again, and its later lines would answer the wrong questions, so a refusal ends it.
 */
export async function talkInLines(session: Session, printer: LinePrinter): Promise<number> {
  const { stdin, stdout } = process;
  let count = 0;
  printer.ask();
  try {
    for await (const line of createInterface({ input: stdin, crlfDelay: Infinity })) {
      count++;
      await session.enter(line);
      await session.settle();
      printer.ask();
      if (session.isOver || (session.refusal !== undefined && !stdin.isTTY)) break;
    }
  } finally {
    stdin.destroy();
  }
  const { prompt, refusal } = session;
  if (count > 0 && prompt) stdout.write("\n");
  if (stdin.isTTY || !prompt) return count;
  if (refusal !== undefined) throw new InputError(`line ${count} of the input: ${refusal}`);
  if (prompt.name === "menu") return count;
  throw new InputError(`the input ended half way, at the question "${prompt.text.slice(0, -2)}"`);
}
