// The CPU's `writeText` and `fail`. They make no text, so the heap can call them.
import { exit } from "../calls.ts";
import type { Int } from "../numbers.ts";
import { addressOf, failureMark, memory, unwind, writeAt } from "./machine.ts";

const STANDARD_ERROR = 2;

export function fail(reason: string): never {
  if (failureMark !== 0) unwind(reason);
  writeText(STANDARD_ERROR, reason);
  writeText(STANDARD_ERROR, "\n");
  exit(1);
}

export function writeText(file: Int, text: string): Int {
  return writeAt(file, addressOf(text), endOf(addressOf(text)) - addressOf(text));
}

/** The address of the zero that ends a text. */
export function endOf(address: Int): Int {
  while (memory[address] !== 0) address++;
  return address;
}
