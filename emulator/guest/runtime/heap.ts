// Room for the text that a program makes. A text ends with a zero byte and never moves, so the heap
// needs no headers and no marks: whatever no word of the stack or of a variable points to is free.
import type { Int } from "../numbers.ts";
import { HEAP_BYTES, heapStart, memory, register, wordAt } from "./machine.ts";
import { TEXT_VARIABLES_END, TEXT_VARIABLES_START } from "./machine.ts";
import { endOf, fail } from "./writing.ts";

const STACK_POINTER = 6;

// The free bytes in hand.
let holeStart: Int = 0;
let holeEnd: Int = 0;

/** Room for so many bytes, with the zero after them in place. */
export function allocate(length: Int): Int {
  // The first lap may begin in the middle of the heap, and of a hole.
  for (let laps: Int = 0; holeEnd - holeStart <= length;) {
    if (holeEnd !== 0 && holeEnd !== heapStart + HEAP_BYTES) holeStart = endOf(holeEnd) + 1;
    else if (laps++ < 2) holeStart = heapStart;
    else fail("no more room for text");
    findHoleEnd(register(2), register(3), register(4), register(5));
  }
  const address: Int = holeStart;
  holeStart += length + 1;
  memory[address + length] = 0;
  return address;
}

/** The callers' registers are passed only to put them on the stack, where they are seen. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
function findHoleEnd(r2: Int, r3: Int, r4: Int, r5: Int): void {
  holeEnd = heapStart + HEAP_BYTES;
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
