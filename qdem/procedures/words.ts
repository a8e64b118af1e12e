// Buffered 16-bit words, from one input file and to one output file at a time.
import { close, creat, exit, fail, open, read, write } from "../../emulator/guest/index.ts";
import { toInt, toLong, type Int, type Long } from "../../emulator/guest/index.ts";
import { BUFFER_WORDS, HAS_MENU } from "./settings.ts";

const EIO = 5;
const ENOSPC = 28;

const input = new Int16Array(BUFFER_WORDS);
let inputFile: Int = -1;
let taken: Int = 0;
let available: Int = 0;

const output = new Int16Array(BUFFER_WORDS);
let outputFile: Int = -1;
let filled: Int = 0;

/** Gives up the work if a call has failed. A single procedure ends with the call's errno. */
export function checked(result: Int): Int {
  if (result >= 0) return result;
  if (HAS_MENU) fail(result === -ENOSPC ? "The disk is full" : "A file cannot be read or written");
  exit(-result);
}

export function openInput(name: string): void {
  useInput(checked(open(name, 0)));
}

/** Takes words from an open file, from where it stands. */
export function useInput(file: Int): void {
  inputFile = file;
  taken = 0;
  available = 0;
}

export function closeInput(): void {
  close(inputFile);
}

export function hasInput(): boolean {
  if (taken === available) {
    available = checked(read(inputFile, input, 0, 2 * BUFFER_WORDS)) >> 1;
    taken = 0;
  }
  return available > 0;
}

export function getWord(): Int {
  if (!hasInput()) checked(-EIO);
  return input[taken++];
}

/** High word first, as a PDP-11 keeps a long. */
export function getLong(): Long {
  const high: Long = getWord();
  return (high << 16) | (toLong(getWord()) & 0xffff);
}

export function openOutput(name: string): void {
  useOutput(createFile(name));
}

export function createFile(name: string): Int {
  return checked(creat(name, 0o644));
}

export function useOutput(file: Int): void {
  outputFile = file;
  filled = 0;
}

export function closeOutput(): void {
  flushOutput();
  checked(close(outputFile));
}

export function putWord(word: Int): void {
  if (filled === BUFFER_WORDS) flushOutput();
  output[filled++] = word;
}

export function putLong(value: Long): void {
  putWord(toInt(value >> 16));
  putWord(toInt(value));
}

function flushOutput(): void {
  checked(write(outputFile, output, 0, 2 * filled));
  filled = 0;
}
