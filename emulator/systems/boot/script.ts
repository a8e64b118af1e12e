// The scripts of `terak boot`, which stand in for a person at the console. All is in emulated
// time, so a script does the same on every run.
import { attempt, InputError } from "../../common/input-error.ts";
import { keyNamed } from "./key-names.ts";
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../hardware/colour/frame-buffer.ts";
import type { Terak } from "../../hardware/terak.ts";
import { decodeText, plainText, splitLines, unquoted } from "../../common/text.ts";

export type ScriptLine = { readonly number: number; readonly text: string } & Step;

type Step =
  | { readonly command: "expect" }
  | { readonly command: "send" | "press"; readonly keys: readonly number[] }
  | { readonly command: "point"; readonly x: number; readonly y: number };

/** Ten keys a second, in nanoseconds. Programs lose keys that come all at once. */
const KEY_TIME = 100_000_000;
const LONGEST_QUOTE = 40;

/** `name` is what error messages call the script. */
export function parseScript(source: Uint8Array | string, name: string): ScriptLine[] {
  const whole = typeof source === "string" ? source : decodeText(source);
  if (whole.includes("\0\0")) throw new InputError(`${name} is not text, and so not a script`);
  const script = splitLines(whole).flatMap((line, i): ScriptLine[] => {
    const [, word, text] = /^\s*(\S*)\s?(.*)$/s.exec(line) ?? ["", "", ""];
    if (word === "" || word.startsWith("#")) return [];
    const step = attempt(() => parseStep(word, text));
    if (step instanceof InputError) throw new InputError(`${name}, line ${i + 1}: ${step.message}`);
    return [{ number: i + 1, text, ...step }];
  });
  if (script.length === 0) throw new InputError(`${name} has no expect or send line`);
  return script;
}

function parseStep(word: string, text: string): Step {
  const command = word.toLowerCase();
  const words = text.match(/\S+/g) ?? [];
  if (command === "point") {
    const [x, y] = words.map((number) => (/^\d+$/.test(number) ? Number(number) : NaN));
    if (words.length === 2 && x < SCREEN_WIDTH && y < SCREEN_HEIGHT) return { command, x, y };
    throw new InputError(
      `point needs an x from 0 to ${SCREEN_WIDTH - 1} and a y from 0 to ${SCREEN_HEIGHT - 1}`,
    );
  }
  if (command === "press") {
    if (words.length === 0) throw new InputError("press needs a key, such as ^D");
    return { command, keys: words.map(keyNamed) };
  }
  if (command !== "expect" && command !== "send") {
    const quote = plainText(word).slice(0, LONGEST_QUOTE);
    throw new InputError(
      `unknown command "${quote}"; the commands are expect, send, press and point`,
    );
  }
  const foreign = /\P{ASCII}/u.exec(text)?.[0];
  if (foreign) throw new InputError(`the console has only ASCII, and so no "${foreign}"`);
  if (command === "send") return { command, keys: [...new TextEncoder().encode(`${text}\r`)] };
  if (text === "") throw new InputError("expect needs a text to wait for");
  return { command };
}

function findLoosely(printed: string, text: string): string | undefined {
  const wanted = unquoted(text.trim());
  const at = printed.toLowerCase().indexOf(wanted.toLowerCase());
  return at < 0 ? undefined : printed.slice(at, at + wanted.length);
}

/** Follows a script while the caller runs the processor, and stops the processor at its end. */
export class ScriptPlayer {
  hasEnded = false;
  /** What the console printed that would have matched, but for case, quotes or outer spaces. */
  nearMiss?: string;
  #next = 0;
  /** What the console has printed since the last match. */
  #unmatched = "";
  #keysTyped = 0;

  constructor(
    private readonly terak: Terak,
    private readonly script: readonly ScriptLine[],
  ) {
    const { consolePort } = terak;
    const { onOutput } = consolePort;
    consolePort.onOutput = (byte) => {
      onOutput(byte);
      this.#unmatched += String.fromCharCode(byte & 0x7f);
      if (this.line?.command === "expect") this.#proceed();
    };
    this.#proceed();
  }

  /** The one that is waiting or being typed. */
  get line(): ScriptLine | undefined {
    return this.script[this.#next];
  }

  #proceed(): void {
    for (let line = this.line; line; line = this.line) {
      if (line.command !== "expect") return this.#afterKeyTime(this.#act);
      const at = this.#unmatched.indexOf(line.text);
      if (at < 0) {
        this.nearMiss ??= findLoosely(this.#unmatched, line.text);
        this.#unmatched = this.#unmatched.slice(-line.text.length);
        return;
      }
      this.nearMiss = undefined;
      this.#unmatched = this.#unmatched.slice(at + line.text.length);
      this.#next++;
    }
    // The guest gets the time to take a last line's carriage return.
    if (this.script.at(-1)?.command !== "expect") this.#afterKeyTime(this.#end);
    else this.#end();
  }

  /** Types one key, or moves the cursor. */
  readonly #act = (): void => {
    const line = this.script[this.#next];
    const keys = "keys" in line ? line.keys : [];
    if (line.command === "point") this.terak.screen.moveCursor(line.x, line.y);
    else this.terak.consolePort.type([keys[this.#keysTyped++]]);
    if (this.#keysTyped === keys.length) [this.#next, this.#keysTyped] = [this.#next + 1, 0];
    this.#proceed();
  };

  readonly #end = (): void => {
    this.hasEnded = true;
    this.terak.cpu.stop();
  };

  #afterKeyTime(action: () => void): void {
    const { scheduler } = this.terak.bus;
    scheduler.at(scheduler.now + KEY_TIME, action);
  }
}
