// The 8510/b's console: plain ASCII, 80 letters to a line.
import { print, toLong, type Int, type Long } from "../../../emulator/guest/index.ts";
import { beginProgress } from "../job.ts";
import { after, before } from "../text.ts";

const COLUMNS = 80;
const DOTS = 60;
const ENDLESS = 0x7fffffff;
const SPACE = 32;
const DELETE = 127;
/** In UTF-8, a letter beyond ASCII begins with this byte or a higher one. */
const FIRST_OF_LETTER = 0xc0;

/** Whether the last line is a row of dots that has not been ended. */
export let isWorking = false;

/** Prints a line, or several if it is long. */
export function say(text: string): void {
  if (isWorking) print("\n");
  isWorking = false;
  text = ascii(text);
  do {
    const length: Int = fittingLength(text, COLUMNS);
    print(`${text.slice(0, length)}\n`);
    text = text.slice(length).trim();
  } while (text !== "");
}

/** How much of the text goes on a line of so many letters. It breaks at a space if it can. */
export function fittingLength(text: string, letters: Int): Int {
  if (text.length <= letters) return text.length;
  for (let length: Int = letters; length > 0; length--) {
    if (text.charCodeAt(length) === SPACE) return length;
  }
  return letters;
}

/** Names the work, after which a row of dots shows how far it has got. */
export function beginWork(task: string, total: Long): void {
  if (isWorking) print("\n");
  print(task);
  isWorking = true;
  beginProgress(toLong(total / DOTS) + 1);
}

/** For work that prints no dots, but can still be stopped. */
export function workQuietly(): void {
  beginProgress(ENDLESS);
}

/** Today's files may hold letters that 1985 lacked, and codes that would steer the terminal. */
export function ascii(text: string): string {
  while (text.includes("°")) text = `${before(text, "°")} deg${after(text, "°")}`;
  for (let i: Int = text.length - 1; i >= 0; i--) {
    const code: Int = text.charCodeAt(i);
    if (code >= SPACE && code < DELETE) continue;
    text = `${text.slice(0, i)}${code >= FIRST_OF_LETTER ? "?" : ""}${text.slice(i + 1)}`;
  }
  return text;
}
