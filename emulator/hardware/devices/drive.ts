// What the two disk controllers share: DEC's cartridge drives, and moving words between one and
// memory. The geometry is documented (SIMH's pdp11_rk.c and pdp11_rl.c). The times are not the
// drives' own: they are short and fixed, since no Terak is known to have had these drives.
import { MEMORY_BYTES, type Bus } from "../bus.ts";

export interface DriveModel {
  readonly name: string;
  readonly controller: "rk" | "rl";
  /** Each has two tracks. */
  readonly cylinders: number;
  readonly sectorsInTrack: number;
  readonly sectorWords: number;
}

const RL = { controller: "rl", sectorsInTrack: 40, sectorWords: 128 } as const;
export const RL01: DriveModel = { name: "RL01", cylinders: 256, ...RL };
export const RL02: DriveModel = { name: "RL02", cylinders: 512, ...RL };
export const RK05: DriveModel = {
  name: "RK05",
  controller: "rk",
  cylinders: 203,
  sectorsInTrack: 12,
  sectorWords: 256,
};

export const capacityInBytes = ({ cylinders, sectorsInTrack, sectorWords }: DriveModel): number =>
  cylinders * 2 * sectorsInTrack * sectorWords * 2;

export const INTERRUPT_LEVEL = 5;

// In nanoseconds.
export const TRANSFER_TIME = 5_000_000;
export const SEEK_TIME = 1_000_000;

/** Is given each write, with its place in bytes, before the guest is told that it is done. */
export type SectorKeeper = (position: number, bytes: Uint8Array) => void;

export class Drive {
  /** The cartridge, sector after sector. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly words: Uint16Array;
  sectorsRead = 0;
  sectorsWritten = 0;

  /** The image is copied, and zeros follow it. */
  constructor(
    readonly model: DriveModel,
    image: Uint8Array,
    private readonly keep?: SectorKeeper,
  ) {
    this.bytes = new Uint8Array(capacityInBytes(model));
    this.bytes.set(image.subarray(0, this.bytes.length));
    this.words = new Uint16Array(this.bytes.buffer);
  }

  /** A view of the words from the start of a sector. */
  read(sector: number, count: number): Uint16Array {
    const start = sector * this.model.sectorWords;
    this.sectorsRead += this.sectorsIn(count);
    return this.words.subarray(start, start + count);
  }

  /** The rest of the last sector becomes zeros. */
  write(sector: number, words: Uint16Array): void {
    const { sectorWords } = this.model;
    const whole = new Uint16Array(this.sectorsIn(words.length) * sectorWords);
    whole.set(words);
    this.keep?.(2 * sector * sectorWords, new Uint8Array(whole.buffer));
    this.words.set(whole, sector * sectorWords);
    this.sectorsWritten += this.sectorsIn(words.length);
  }

  sectorsIn(words: number): number {
    return Math.ceil(words / this.model.sectorWords);
  }
}

/** Bits 5 and 4 of either controller's status register are bits 17 and 16 of the bus address. */
export const EXTENSION = 0o60;

/** A controller's 18-bit address in memory. A transfer ends early where memory does. */
export class BusAddress {
  #address = 0;

  constructor(private readonly bus: Bus) {}

  get low(): number {
    return this.#address & 0o177777;
  }

  set low(word: number) {
    this.#address = (this.#address & ~0o177777) | (word & 0o177776);
  }

  /** In their place in the status register. */
  get extension(): number {
    return (this.#address >> 12) & EXTENSION;
  }

  set extension(status: number) {
    this.#address = this.low | ((status & EXTENSION) << 12);
  }

  fetch(count: number): Uint16Array {
    const words = new Uint16Array(count);
    return words.subarray(0, this.bus.dmaRead(this.#address, words));
  }

  /** Gives how many were stored. */
  store(words: Uint16Array): number {
    return this.bus.dmaWrite(this.#address, words);
  }

  advance(words: number): void {
    this.#address = (this.#address + 2 * words) % MEMORY_BYTES;
  }
}

/** A word count register holds the count negated, so 0 stands for 65,536. */
export const wordsWanted = (register: number): number => 0o200000 - register;
