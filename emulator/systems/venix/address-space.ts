// A process's eight pages behind the MMU: text from 0, data up to the break, and a stack that
// grows down from the top. Sizes go in blocks of 64 bytes, and no two segments share a page.
import type { Cpu } from "../../hardware/cpu/cpu.ts";
import { Pdr, USER } from "../../hardware/cpu/mmu.ts";
import { InputError } from "../../common/input-error.ts";
import type { Program } from "./a-out.ts";
import { fail } from "./errno.ts";
import { PROCESS_ADDRESS, PROCESS_BYTES } from "./memory-map.ts";

const PAGE = 8192;
const BLOCK = 64;
/** V7's first stack, and what it adds each time. */
const STACK_STEP = 20 * BLOCK;
const MOST_ARGUMENT_BYTES = 5120;

const roundUp = (bytes: number, unit: number): number => Math.ceil(bytes / unit) * unit;

export class AddressSpace {
  /** All 64 KB, by the process's own addresses, whether they are mapped or not. */
  readonly bytes: Uint8Array;
  readonly firstStackPointer: number;

  private readonly cpu: Cpu;
  private readonly textEnd: number;
  private readonly dataStart: number;
  private dataEnd: number;
  private stackStart: number;

  constructor(cpu: Cpu, program: Program, args: readonly string[]) {
    const { text, data, bssBytes } = program;
    const stack = firstStack(args);
    this.cpu = cpu;
    this.bytes = cpu.bus.bytes.subarray(PROCESS_ADDRESS, PROCESS_ADDRESS + PROCESS_BYTES);
    this.firstStackPointer = PROCESS_BYTES - stack.length;
    this.textEnd = roundUp(text.length, BLOCK);
    this.dataStart = roundUp(text.length, PAGE);
    this.dataEnd = this.dataStart + roundUp(data.length + bssBytes, BLOCK);
    this.stackStart = PROCESS_BYTES - roundUp(stack.length, BLOCK) - STACK_STEP;
    if (!fits(this.dataEnd, this.stackStart)) {
      throw new InputError(
        `${args[0]} is too big: text and data take ${this.dataEnd} bytes, and the stack leaves them 56 KB`,
      );
    }
    this.bytes.fill(0).set(text);
    this.bytes.set(data, this.dataStart);
    this.bytes.set(stack, this.firstStackPointer);
    this.map();
    cpu.mmu.enabled = true;
  }

  setBreak(address: number): void {
    const end = Math.max(roundUp(address, BLOCK), this.dataStart);
    if (!fits(end, this.stackStart)) fail("ENOMEM");
    this.bytes.fill(0, this.dataEnd, end);
    this.dataEnd = end;
    this.map();
  }

  /** Grows the stack down to a pointer. Gives false if it holds that already, or cannot. */
  growStack(stackPointer: number): boolean {
    if (stackPointer >= this.stackStart) return false;
    const lowest = roundUp(this.dataEnd, PAGE);
    if (stackPointer < lowest) return false;
    const start = Math.max(stackPointer - (stackPointer % BLOCK) - STACK_STEP, lowest);
    this.bytes.fill(0, start, this.stackStart);
    this.stackStart = start;
    this.map();
    return true;
  }

  allows(address: number, length: number, writing: boolean): boolean {
    const end = address + length;
    for (let at = address; at < end; at = (at | (BLOCK - 1)) + 1) {
      if (at >= PROCESS_BYTES || this.cpu.mmu.probe(at, writing) < 0) return false;
    }
    return true;
  }

  /** Gives back the address, once the process is known to have that many bytes there. */
  checked(address: number, length: number, writing: boolean): number {
    if (!this.allows(address, length, writing)) fail("EFAULT");
    if (writing) this.cpu.bus.codeWatch.noteWrite(PROCESS_ADDRESS + address, length);
    return address;
  }

  /** The word at an address, or undefined where nothing is mapped. */
  peek(address: number): number | undefined {
    const { mmu, bus } = this.cpu;
    const place = mmu.placeOf(address & 0xfffe, false, USER);
    return place < 0 ? undefined : bus.words[place >> 1];
  }

  string(address: number): string {
    let end = address;
    while (this.bytes[this.checked(end, 1, false)] !== 0) end++;
    return new TextDecoder().decode(this.bytes.subarray(address, end));
  }

  storeWords(address: number, words: readonly number[]): void {
    const bytes = new Uint8Array(Uint16Array.from(words).buffer);
    this.bytes.set(bytes, this.checked(address, bytes.length, true));
  }

  /** Sets the pages after any change of size. That change may have cleared memory that held code. */
  private map(): void {
    this.cpu.bus.codeWatch.requireChecks();
    for (let start = 0; start < PROCESS_BYTES; start += PAGE) {
      const par = (PROCESS_ADDRESS + start) / BLOCK;
      this.cpu.mmu.setPage(USER, start / PAGE, par, this.descriptorOfPage(start));
    }
  }

  private descriptorOfPage(start: number): number {
    const upTo = (end: number): number => (Math.min(end - start, PAGE) / BLOCK - 1) << 8;
    if (start < this.textEnd) return upTo(this.textEnd) | Pdr.readOnly;
    if (start < this.dataEnd) return upTo(this.dataEnd) | Pdr.readWrite;
    if (start + PAGE <= this.stackStart) return 0;
    return ((Math.max(this.stackStart - start, 0) / BLOCK) << 8) | Pdr.downward | Pdr.readWrite;
  }
}

const fits = (dataEnd: number, stackStart: number): boolean => roundUp(dataEnd, PAGE) <= stackStart;

/** argc, the argv pointers, 0, no environment, 0, the strings from argv[0] up, and a last 0. */
function firstStack(args: readonly string[]): Uint8Array {
  const strings = args.map((arg) => new TextEncoder().encode(`${arg}\0`));
  const stringBytes = roundUp(
    strings.reduce((sum, { length }) => sum + length, 0),
    2,
  );
  if (stringBytes > MOST_ARGUMENT_BYTES) {
    throw new InputError(
      `the arguments take ${stringBytes} bytes, and Venix allows ${MOST_ARGUMENT_BYTES}`,
    );
  }
  let offset = 2 * (args.length + 3);
  const stack = new Uint8Array(offset + stringBytes + 2);
  const words = new Uint16Array(stack.buffer);
  words[0] = args.length;
  strings.forEach((string, i) => {
    words[1 + i] = PROCESS_BYTES - stack.length + offset;
    stack.set(string, offset);
    offset += string.length;
  });
  return stack;
}
