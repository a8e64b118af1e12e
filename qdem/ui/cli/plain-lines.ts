// The dialogue as plain lines of text, for a pipe, a screen reader or a dumb terminal.
import { createInterface } from "node:readline";
import type { Session } from "../../session/session.ts";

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

/** Answers from standard input until it ends or the user quits. Returns how many lines came. */
export async function talkInLines(session: Session, printer: LinePrinter): Promise<number> {
  let count = 0;
  printer.ask();
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    count++;
    await session.enter(line);
    await session.settle();
    printer.ask();
    if (session.isOver) break;
  }
  if (count > 0 && !session.isOver) process.stdout.write("\n");
  process.stdin.destroy();
  return count;
}
