// The CPU's version of ../native.ts, which says what each function does.
import { toInt, type Double, type Int } from "../numbers.ts";
import { addressOf, alarm, ftime, interruptFlag, onAlarm } from "./machine.ts";
import { onInterrupt, pause, phys, setWord, signal, wordAt } from "./machine.ts";
import { copyOf } from "./text.ts";

export { failureOf } from "./machine.ts";
export { fail, writeText } from "./writing.ts";

const SIGINT = 2;
const SIGALRM = 14;

// `phys` puts the I/O page in page 6, so the 8600's data register, 175002, is at 155002.
const PORT_PAGE = 6;
const CLICKS_IN_PAGE = 128;
const IO_PAGE_CLICK = 0o7600;
const PORT_DATA = toInt(0o155002);

/** V7's `struct timeb`: the seconds, high word first, the milliseconds, and the zone. */
const clock = new Int16Array(5);

export function byteAt(text: string, index: Int): Int {
  return text.charCodeAt(index);
}

export function textOf(bytes: Uint8Array, start: Int, count: Int): string {
  return copyOf(addressOf(bytes) + start, count);
}

export function catchInterrupts(): void {
  signal(SIGINT, onInterrupt);
}

export function interrupted(): boolean {
  if (interruptFlag[0] === 0) return false;
  interruptFlag[0] = 0;
  return true;
}

/** V7's alarms go off as a second begins, so the last second or two are spent watching the clock. */
export function sleep(seconds: Double): void {
  const end: Double = now() + seconds;
  for (; seconds > 0 && interruptFlag[0] === 0; seconds = end - now()) {
    if (seconds < 2) continue;
    signal(SIGALRM, onAlarm);
    alarm(toInt(Math.min(seconds, 0x7fff)));
    pause();
    alarm(0);
  }
}

function now(): Double {
  ftime(addressOf(clock));
  return clock[0] * 65536.0 + clock[1] + (clock[1] < 0 ? 65536 : 0) + clock[2] / 1000;
}

export function storeInPort(words: Int16Array, count: Int): boolean {
  // The kernel forgets the mapping whenever the stack grows, so no call may follow this one.
  if (phys(PORT_PAGE, CLICKS_IN_PAGE, IO_PAGE_CLICK) < 0) return false;
  for (let i: Int = 0; i < count; i++) setWord(PORT_DATA, words[i]);
  words[0] = wordAt(PORT_DATA);
  return true;
}
