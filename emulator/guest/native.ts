// The part of the library that the subset cannot say, as JavaScript. For the CPU, the compiler
// reads runtime/native.ts in its place.
import { exit, write } from "./calls.ts";
import { currentKernel } from "./host-binding.ts";
import type { Double, Int } from "./numbers.ts";

const STANDARD_ERROR = 2;

/** A byte of the text's UTF-8, or the 0 that follows the last. */
export function byteAt(text: string, index: Int): Int {
  return new TextEncoder().encode(text).at(index) ?? 0;
}

/** The text that `count` bytes spell. A zero byte ends it sooner. */
export function textOf(bytes: Uint8Array, start: Int, count: Int): string {
  const part = bytes.subarray(start, start + Math.max(count, 0));
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(part).split("\0")[0];
}

export function writeText(file: Int, text: string): Int {
  const bytes = new TextEncoder().encode(text);
  return write(file, bytes, 0, bytes.length);
}

class Failure extends Error {}
let catchers = 0;

/** Calls `work`. Gives "" if it returns, or else the reason with which it fails. */
export function failureOf(work: () => void): string {
  catchers++;
  try {
    work();
    return "";
  } catch (error) {
    if (error instanceof Failure) return error.message;
    throw error;
  } finally {
    catchers--;
  }
}

/** Leaves the innermost `failureOf`. Outside any, it prints the reason and exits with 1. */
export function fail(reason: string): never {
  if (catchers > 0) throw new Failure(reason);
  writeText(STANDARD_ERROR, `${reason}\n`);
  exit(1);
}

/** From now on, Ctrl-C only ends a wait and is noted for `interrupted`. */
export function catchInterrupts(): void {
  // JavaScript takes no signal in the middle of a function.
}

/** Whether Ctrl-C has been caught since the last call. */
export function interrupted(): boolean {
  return false;
}

export function sleep(seconds: Double): void {
  currentKernel().sleep(seconds);
}

/** Reaches the 8600 without a driver, if it can. The port's reply replaces the first word. */
export const storeInPort: (words: Int16Array, count: Int) => boolean = () => false;
