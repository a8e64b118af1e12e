// The LSI-11 bus with 18 address lines: 256 KB of memory, of which the top 8 KB lie hidden under
// the I/O page, where devices claim addresses. It also carries DMA, interrupt requests and INIT.
// Left out: parity, and 22-bit addresses.
import { CodeWatch } from "./code-watch.ts";
import { InputError } from "../common/input-error.ts";
import { Scheduler } from "./scheduler.ts";

export const MEMORY_BYTES = 0o1000000;
/** The physical address of the I/O page, and so the end of the memory that programs can reach. */
export const IO_PAGE = 0o760000;

/** The event line, which the line clock drives, has its own vector and outranks every device. */
export const EVENT_VECTOR = 0o100;
const EVENT_LEVEL = 6;
const DEVICE_LEVEL = 4;

/** A block of registers. Addresses are even and 16-bit, as the manuals give them: 0o177560. */
export interface Device {
  /** The address of the first register. */
  readonly address: number;
  /** How many consecutive words it answers to. */
  readonly words: number;
  read(address: number): number;
  write(address: number, word: number): void;
  /** The address may be odd. Without this, a byte is written as a word whose other half is 0. */
  writeByte?(address: number, byte: number): void;
  /** Bus INIT: power-up, or the RESET instruction. */
  reset?(): void;
}

/** A word, after a byte has been written to the half of it that an address names. */
export const withByte = (word: number, address: number, byte: number): number =>
  address & 1 ? (word & 0xff) | (byte << 8) : (word & 0xff00) | byte;

/** A device of plain registers, numbered from 0. Writing a byte keeps the register's other half. */
export function registerBlock(
  address: number,
  words: number,
  registers: {
    read: (index: number) => number;
    write: (index: number, word: number) => void;
    reset?: () => void;
  },
): Device {
  const read = (at: number): number => registers.read((at - address) >> 1);
  const write = (at: number, word: number): void => registers.write((at - address) >> 1, word);
  const writeByte = (at: number, byte: number): void => write(at, withByte(read(at), at, byte));
  return { address, words, read, write, writeByte, reset: registers.reset };
}

/** Thrown when nothing answers to an address. The processor turns it into a trap. */
export class BusTimeout extends Error {}

/** The words of the I/O page. */
const SLOTS = 4096;
const slotOf = (physical: number): number => (physical & 0o17777) >> 1;
const shortAddress = (physical: number): number => physical & 0o177777;
const wordsInMemory = (physical: number, wanted: number): number =>
  physical < 0 ? 0 : Math.max(Math.min(wanted, IO_PAGE / 2 - (physical >> 1)), 0);

export class Bus {
  readonly scheduler = new Scheduler();
  /** Physical memory. The two views share their bytes, so the host must be little-endian. */
  readonly words = new Uint16Array(MEMORY_BYTES / 2);
  readonly bytes = new Uint8Array(this.words.buffer);
  /** Whoever writes to those views while the processor runs must tell this. */
  readonly codeWatch = new CodeWatch(MEMORY_BYTES);

  private readonly slots = new Array<Device | undefined>(SLOTS).fill(undefined);
  /** The devices that are asking for an interrupt, the most urgent last. */
  private readonly requests: { vector: number; onGrant: (() => void) | undefined }[] = [];
  private readonly levels = new Map([[EVENT_VECTOR, EVENT_LEVEL]]);

  attach(device: Device): void {
    const { address, words } = device;
    const isOnPage = address >= 0o160000 && address % 2 === 0 && address + 2 * words <= 0o200000;
    if (!isOnPage || !Number.isInteger(words) || words < 1) {
      throw new InputError("a device's registers must be whole words from 160000 to 177776 octal");
    }
    const slots = Array.from({ length: device.words }, (_, i) => slotOf(device.address) + i);
    if (slots.some((slot) => this.slots[slot])) {
      throw new InputError(`two devices claim the registers at ${device.address.toString(8)}`);
    }
    for (const slot of slots) this.slots[slot] = device;
  }

  /** The word at an 18-bit address, whose bit 0 is ignored. */
  read(physical: number): number {
    if (physical < IO_PAGE) return this.words[physical >> 1];
    return this.deviceAt(physical).read(shortAddress(physical & ~1)) & 0xffff;
  }

  write(physical: number, word: number): void {
    if (physical < IO_PAGE) {
      this.codeWatch.noteWrite(physical, 1);
      this.words[physical >> 1] = word;
    } else {
      this.deviceAt(physical).write(shortAddress(physical & ~1), word);
    }
  }

  writeByte(physical: number, byte: number): void {
    if (physical < IO_PAGE) {
      this.codeWatch.noteWrite(physical, 1);
      this.bytes[physical] = byte;
      return;
    }
    const device = this.deviceAt(physical);
    if (device.writeByte) device.writeByte(shortAddress(physical), byte);
    else this.write(physical, physical & 1 ? byte << 8 : byte);
  }

  /** DMA from memory, at an even 18-bit address. Gives how many words came before memory ended. */
  dmaRead(physical: number, into: Uint16Array): number {
    const count = wordsInMemory(physical, into.length);
    into.set(this.words.subarray(physical >> 1, (physical >> 1) + count));
    return count;
  }

  /** DMA to memory. Gives how many words went before memory ended. */
  dmaWrite(physical: number, words: Uint16Array): number {
    const count = wordsInMemory(physical, words.length);
    if (count > 0) this.words.set(words.subarray(0, count), physical >> 1);
    this.codeWatch.noteWrite(physical, 2 * count);
    return count;
  }

  /** Sets the level of a device that interrupts above the usual level, 4. */
  setLevel(vector: number, level: number): void {
    this.levels.set(vector, level);
  }

  /** Raises or withdraws the request for an interrupt through a vector. */
  setInterrupt(vector: number, wanted: boolean, onGrant?: () => void): void {
    const { requests } = this;
    for (let place = requests.length - 1; place >= 0; place--) {
      if (requests[place].vector === vector) requests.splice(place, 1);
    }
    if (!wanted) return;
    if (requests.push({ vector, onGrant }) > 1) {
      requests.sort(
        (a, b) => this.levelOf(a.vector) - this.levelOf(b.vector) || b.vector - a.vector,
      );
    }
    this.scheduler.endBurst();
  }

  get isInterrupting(): boolean {
    return this.requests.length > 0;
  }

  /** Grants the first of the requests that a processor at this priority admits, giving its vector. */
  grantInterrupt(priority: number): number | undefined {
    const { requests } = this;
    if (requests.length === 0) return undefined;
    const { vector, onGrant } = requests[requests.length - 1];
    if (priority >= this.levelOf(vector)) return undefined;
    requests.pop();
    onGrant?.();
    return vector;
  }

  reset(): void {
    this.requests.length = 0;
    for (const device of new Set(this.slots)) device?.reset?.();
  }

  private levelOf(vector: number): number {
    return this.levels.get(vector) ?? DEVICE_LEVEL;
  }

  private deviceAt(physical: number): Device {
    const device = this.slots[slotOf(physical)];
    if (!device) throw new BusTimeout(`Nothing answers at ${physical.toString(8)}`);
    return device;
  }
}
