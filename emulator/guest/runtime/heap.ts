// Room for the text that a program makes. A text ends with a zero byte and never moves, so the heap
// needs no headers and no marks: whatever no word of the stack or of a variable points to is free.
import type { Int } from "../numbers.ts";
import { HEAP_BYTES, heapStart, memory, register, wordAt } from "./machine.ts";
import { TEXT_VARIABLES_END, TEXT_VARIABLES_START } from "./machine.ts";
import { endOf, fail } from "./writing.ts";

const STACK_POINTER = 6;
/** Short texts, of which many live long, have the heap's first part, and so cannot break up the rest. */
const SHORT_TEXT = 40;
const SHORT_PART = 2048;

// The heap's own addresses are kept here. On the stack they would look like pointers to text.
let holeStart: Int = 0;
let holeEnd: Int = 0;
// The free bytes from which short texts are being taken.
let shortStart: Int = 0;
let shortEnd: Int = 0;

/** Room for so many bytes, with the zero after them in place. */
export function allocate(length: Int): Int {
  if (length < SHORT_TEXT && findShortHole(length)) {
    holeStart = shortStart;
    shortStart += length + 1;
  } else if (!findHole(SHORT_PART, HEAP_BYTES, length)) fail("no more room for text");
  memory[holeStart + length] = 0;
  return holeStart;
}

/** The search goes on from the last short text, and then begins again. */
function findShortHole(length: Int): boolean {
  if (shortEnd - shortStart > length) return true;
  const last: Int = shortStart === 0 ? 0 : shortStart - heapStart;
  if (!findHole(last, SHORT_PART, length) && !findHole(0, SHORT_PART, length)) return false;
  shortStart = holeStart;
  shortEnd = holeEnd;
  return true;
}

/** Finds the first free bytes that would hold a text, between two offsets into the heap. */
function findHole(from: Int, to: Int, length: Int): boolean {
  for (; to - from > length; from = endOf(holeEnd) + 1 - heapStart) {
    holeStart = heapStart + from;
    holeEnd = heapStart + to;
    findHoleEnd(register(2), register(3), register(4), register(5));
    if (holeEnd - holeStart > length) return true;
  }
  return false;
}

/** The callers' registers are passed only to put them on the stack, where they are seen. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
function findHoleEnd(r2: Int, r3: Int, r4: Int, r5: Int): void {
  endHoleAtPointers(register(STACK_POINTER), heapStart);
  endHoleAtPointers(TEXT_VARIABLES_START, TEXT_VARIABLES_END);
}

/** A number that only looks like a pointer keeps some dead text for a while, and does no harm. */
function endHoleAtPointers(from: Int, to: Int): void {
  for (; from !== to; from += 2) {
    const word: Int = wordAt(from);
    if (word >= holeStart && word < holeEnd) holeEnd = word;
  }
}
