// JavaScript's operations on strings and on tables of them, for the CPU. The compiler calls these
// by name. They count the bytes of UTF-8, where JavaScript counts the units of UTF-16.
import { toInt, toLong, type Int } from "../numbers.ts";
import { allocate } from "./heap.ts";
import { addressOf, memory, textAt, wordAt } from "./machine.ts";
import { endOf } from "./writing.ts";

const TAB = 9;
const RETURN = 13;
const SPACE = 32;
const CAPITAL_A = 65;
const CAPITAL_Z = 90;
const TO_LOWER_CASE = 32;

export function length(text: string): Int {
  return endOf(addressOf(text)) - addressOf(text);
}

/** Below 0 if `a` sorts first, and 0 if they are the same. */
export function compare(a: string, b: string): Int {
  let i: Int = 0;
  while (a.charCodeAt(i) === b.charCodeAt(i) && a.charCodeAt(i) !== 0) i++;
  return a.charCodeAt(i) - b.charCodeAt(i);
}

/** Joins a call's arguments, of which the last lies lowest on the stack. */
export function joinPushed(last: Int, count: Int): string {
  const first: Int = last + 2 * count - 2;
  let total: Int = 0;
  for (let part: Int = first; part >= last; part -= 2) total += length(textAt(wordAt(part)));
  const joined: Int = allocate(total);
  let to: Int = joined;
  for (let part: Int = first; part >= last; part -= 2) {
    for (let from: Int = wordAt(part); memory[from] !== 0; from++) memory[to++] = memory[from];
  }
  return textAt(joined);
}

export function copyOf(address: Int, count: Int): string {
  const copy: Int = allocate(Math.max(count, 0));
  for (let i: Int = 0; i < count; i++) memory[copy + i] = memory[address + i];
  return textAt(copy);
}

export function slice(text: string, start: Int, end: Int): string {
  return partOf(addressOf(text) + placeIn(text, start), addressOf(text) + placeIn(text, end));
}

/** A text's last part needs no copy. */
function partOf(start: Int, end: Int): string {
  return memory[end] === 0 ? textAt(start) : copyOf(start, end - start);
}

/** A negative index counts from the end. */
function placeIn(text: string, index: Int): Int {
  const size: Int = length(text);
  return index < 0 ? Math.max(size + index, 0) : Math.min(index, size);
}

export function startsWith(text: string, part: string): boolean {
  let i: Int = 0;
  while (part.charCodeAt(i) !== 0 && part.charCodeAt(i) === text.charCodeAt(i)) i++;
  return part.charCodeAt(i) === 0;
}

export function endsWith(text: string, part: string): boolean {
  const start: Int = length(text) - length(part);
  return start >= 0 && startsWith(textAt(addressOf(text) + start), part);
}

export function indexOf(text: string, part: string, from: Int): Int {
  for (let i: Int = from > 0 ? placeIn(text, from) : 0; ; i++) {
    if (startsWith(textAt(addressOf(text) + i), part)) return i;
    if (text.charCodeAt(i) === 0) return -1;
  }
}

export function trim(text: string): string {
  let start: Int = addressOf(text);
  let end: Int = endOf(start);
  while (isSpace(start)) start++;
  while (end !== start && isSpace(end - 1)) end--;
  return partOf(start, end);
}

function isSpace(address: Int): boolean {
  const code: Int = memory[address];
  return code === SPACE || (code >= TAB && code <= RETURN);
}

export function toLowerCase(text: string): string {
  const copy = copyOf(addressOf(text), length(text));
  for (let at: Int = addressOf(copy); memory[at] !== 0; at++) {
    if (memory[at] >= CAPITAL_A && memory[at] <= CAPITAL_Z) memory[at] += TO_LOWER_CASE;
  }
  return copy;
}

export function repeat(text: string, count: Int): string {
  const size: Int = length(text);
  const total: Int = toInt(Math.min(toLong(size) * Math.max(count, 0), 0x7fff));
  const copy: Int = allocate(total);
  for (let i: Int = 0; i < total; i++) memory[copy + i] = text.charCodeAt(i % size);
  return textAt(copy);
}

export function padStart(text: string, width: Int): string {
  return repeat(" ", width - length(text)) + text;
}

export function padEnd(text: string, width: Int): string {
  return text + repeat(" ", width - length(text));
}

export function indexInTable(table: readonly string[], text: string): Int {
  for (let i: Int = 0; i < table.length; i++) if (table[i] === text) return i;
  return -1;
}

export function join(table: readonly string[], separator: string): string {
  let joined = "";
  for (let i: Int = 0; i < table.length; i++) joined += (i > 0 ? separator : "") + table[i];
  return joined;
}
