// The PDP-11 itself, for the modules of this folder, which run only there. The compiler supplies
// all that is declared here. An address is an Int, so the top half of memory is negative.
import type { Int } from "../numbers.ts";

/** Every byte of the process, by its address. */
export declare const memory: Uint8Array;
export declare function wordAt(address: Int): Int;
export declare function setWord(address: Int, word: Int): void;
export declare function addressOf(value: string | Uint8Array | Int16Array): Int;
export declare function textAt(address: Int): string;
/** R0 to R5, or with 6 the stack pointer. */
export declare function register(number: Int): Int;

/** The heap for text lies on the stack, above the frame of `main`. */
export declare const heapStart: Int;
export declare const HEAP_BYTES: Int;
/** The linker puts every module's string variables and writable tables between these addresses. */
export declare const TEXT_VARIABLES_START: Int;
export declare const TEXT_VARIABLES_END: Int;

/** Calls `work`, and gives "" or the reason that `unwind` was given meanwhile. */
export declare function failureOf(work: () => void): string;
/** Returns from the innermost `failureOf`. */
export declare function unwind(reason: string): never;
/** The stack pointer of the innermost `failureOf`, or 0. */
export declare const failureMark: Int;

/** Signal handlers. The first sets the flag's one word, and catches its signal again. */
export declare function onInterrupt(): void;
export declare function onAlarm(): void;
export declare const interruptFlag: Int16Array;

// The system calls that only this folder makes.
export declare function writeAt(file: Int, address: Int, byteCount: Int): Int;
export declare function signal(number: Int, handler: () => void): Int;
export declare function alarm(seconds: Int): Int;
export declare function pause(): Int;
export declare function ftime(address: Int): Int;
export declare function phys(page: Int, clicks: Int, firstClick: Int): Int;
