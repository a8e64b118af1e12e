// The scripts of `terak draw`, as a system: one command of the 8600, check or wait to a line.
import { attempt, InputError } from "../../common/input-error.ts";
import { decodeText, parseDecimal, splitLines } from "../../common/text.ts";
import { quoted, wholeNumber } from "../../hardware/colour/arguments.ts";
import { Terak } from "../../hardware/terak.ts";
import { System, type Activity } from "../system.ts";
import { expectBox, expectGuns, expectPixel, expectPlane } from "./expectations.ts";
import { readCommand } from "./syntax.ts";

export interface DrawOptions {
  readonly terak?: Terak;
  /** Hears of a line that is run as written, but may not mean what its author thinks. */
  readonly warn?: (message: string) => void;
  readonly now?: () => number;
}

/** A day, in seconds. */
const LONGEST_WAIT = 86_400;

export class DrawSystem extends System {
  /** Each failed expectation, and last of all any mistake that ended the run. Each names its line. */
  readonly failures: string[] = [];

  readonly #name: string;
  readonly #lines: readonly string[];
  readonly #warn?: DrawOptions["warn"];
  readonly #warnedOf = new Set<string>();
  #linesRun = 0;
  /** In the scheduler's nanoseconds. */
  #wakeAt = 0;

  /** `name` is what messages call the script. */
  constructor(
    source: Uint8Array | string,
    name: string,
    { terak = new Terak(), warn, now }: DrawOptions = {},
  ) {
    super(terak, now);
    this.#name = name;
    this.#lines = splitLines(typeof source === "string" ? source : decodeText(source));
    this.#warn = warn;
  }

  get hasWaits(): boolean {
    return this.#lines.some((line) => /^\s*wait\s/i.test(line));
  }

  /** A script reads no keys. */
  type(): void {
    return;
  }

  run(seconds: number): Activity {
    const { scheduler } = this.terak.bus;
    const end = scheduler.now + Math.ceil(seconds * 1e9);
    if (scheduler.now < this.#wakeAt) {
      scheduler.advance(Math.min(end, this.#wakeAt) - scheduler.now);
      return scheduler.now < this.#wakeAt ? "sleeping" : "working";
    }
    while (this.#linesRun < this.#lines.length) {
      const line = this.#lines[this.#linesRun++].trim();
      const failure = attempt(() => this.#runLine(line));
      if (failure instanceof InputError) {
        this.failures.push(this.#placed(failure.message));
        this.#linesRun = Infinity;
      } else if (failure) this.failures.push(this.#placed(failure));
      if (scheduler.now < this.#wakeAt) return "sleeping";
      if (scheduler.now >= end) return "working";
    }
    return "ended";
  }

  #placed(message: string): string {
    return `${this.#name}, line ${this.#linesRun}: ${message}`;
  }

  /** Gives an expectation's failure. A mistake is thrown. */
  #runLine(line: string): string | undefined {
    if (line === "" || line.startsWith("#")) return undefined;
    const { pen, screen, bus } = this.terak;
    const [command, words] = readCommand(line);
    if (command === "wait") {
      this.#wakeAt = bus.scheduler.now + Math.round(this.#number(words[0], waitSeconds) * 1e9);
      return undefined;
    }
    const numbers = (command === "text" ? words.slice(0, 2) : words).map((word) =>
      this.#number(word),
    );
    const [a, b, c, d] = numbers;
    const check = EXPECTATIONS.get(command);
    if (check) return check(screen, numbers);
    if (command === "palette") pen.setPaletteEntry(a, b, c, d);
    else if (command === "color") pen.setColour(a);
    else if (command === "dot") pen.dot(a, b);
    else if (command === "line") pen.line(a, b, c, d);
    else if (command === "box") pen.box(a, b, c, d);
    else if (command === "text") pen.text(a, b, words[2]);
    else if (command === "clear") pen.clear(a);
    else if (command === "cursor") pen.placeCursor(a, b);
    else pen.hideCursor();
    return undefined;
  }

  /** C and the assembler read 010 as eight. A script reads it as ten. */
  #number(word: string, read = wholeNumber): number {
    const value = read(word);
    if (/^[+\u2212-]?0\d/.test(word) && !this.#warnedOf.has(word)) {
      this.#warnedOf.add(word);
      const warning = `${word} has a leading zero, but is read as decimal ${value}; octal is written as 0o10`;
      this.#warn?.(this.#placed(warning));
    }
    return value;
  }
}

const EXPECTATIONS = new Map([
  ["expect", expectPixel],
  ["expect box", expectBox],
  ["expect plane", expectPlane],
  ["expect guns", expectGuns],
]);

function waitSeconds(word: string): number {
  const seconds = parseDecimal(word) ?? attempt(() => wholeNumber(word));
  if (typeof seconds === "number" && seconds >= 0 && seconds <= LONGEST_WAIT) return seconds;
  throw new InputError(`a wait is from 0 to ${LONGEST_WAIT} seconds, not ${quoted(word)}`);
}

/** Runs a script to its end, with no real waiting. It throws if anything fails, a line for each. */
export function runScript(source: Uint8Array | string, name: string, options?: DrawOptions): void {
  const system = new DrawSystem(source, name, options);
  while (system.run(LONGEST_WAIT) !== "ended");
  if (system.failures.length > 0) throw new InputError(system.failures.join("\n"));
}
