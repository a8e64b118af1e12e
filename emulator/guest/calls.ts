// The Venix calls of the subset. The compiler turns each into a `sys` instruction; in JavaScript
// each goes to the kernel that is running the program. A call that fails returns minus errno.
import { currentKernel } from "./host-binding.ts";
import type { Int, Long } from "./numbers.ts";

/** The arrays whose bytes are the same on the CPU and on the host. */
export type Transferable = Uint8Array | Int16Array;

/** `mode` is 0 to read, 1 to write, 2 for both. */
export function open(name: string, mode: Int): Int {
  return currentKernel().open(name, mode);
}

export function creat(name: string, permissions: Int): Int {
  return currentKernel().creat(name, permissions);
}

export function close(file: Int): Int {
  return currentKernel().close(file);
}

/** Gives a file a second name, which must be free. */
export function link(name: string, newName: string): Int {
  return currentKernel().link(name, newName);
}

export function unlink(name: string): Int {
  return currentKernel().unlink(name);
}

/** Reads `byteCount` bytes into `buffer`, beginning at its element `start`. */
export function read(file: Int, buffer: Transferable, start: Int, byteCount: Int): Int {
  return currentKernel().read(file, buffer, start, byteCount);
}

export function write(file: Int, buffer: Transferable, start: Int, byteCount: Int): Int {
  return currentKernel().write(file, buffer, start, byteCount);
}

/** `whence` is 0 from the start, 1 from here, 2 from the end. */
export function lseek(file: Int, offset: Long, whence: Int): Long {
  return currentKernel().lseek(file, offset, whence);
}

export function exit(status: Int): never {
  return currentKernel().exit(status);
}
