// The Terak as the library offers it: a few verbs, with its files and its console in memory.
import { EVENT_VECTOR, IO_PAGE, type Device } from "../hardware/bus.ts";
import { Venix } from "../systems/venix/venix.ts";
import { checkRange } from "../hardware/colour/arguments.ts";
import { ColourSystem } from "../hardware/colour/colour-system.ts";
import { InputError } from "../common/input-error.ts";
import { Terak } from "../hardware/terak.ts";
import type { Usage } from "../systems/usage.ts";
import { MemoryDisk } from "../systems/venix/memory-disk.ts";
import type { Outcome, Process } from "../systems/venix/process.ts";
import { SIGNAL_OF_VECTOR } from "../systems/venix/signals.ts";

export interface TerakOptions {
  readonly files?: Readonly<Record<string, Uint8Array>>;
  /** All that a program will read from the console. */
  readonly input?: string;
  readonly screen?: ColourSystem;
}

export interface ProgramOptions extends TerakOptions {
  readonly args?: readonly string[];
  /** After this many instructions the program ends with SIGKILL. */
  readonly limit?: number;
}

export interface ProgramResult {
  readonly outcome: Outcome;
  /** All that the program wrote to the console. */
  readonly output: string;
  /** The disk afterwards. */
  readonly files: Readonly<Record<string, Uint8Array>>;
  readonly usage: Usage;
}

const USUAL_LIMIT = 1e9;
/** Below these vectors lie the processor's traps and the console. */
const [FIRST_VECTOR, LAST_VECTOR] = [0o70, 0o774];

/** Exported as `Terak`. It hides the machine's parts, so that they are free to change. */
export class LibraryTerak {
  readonly screen: ColourSystem;
  readonly #terak: Terak;
  readonly #venix: Venix;
  readonly #disk: MemoryDisk;
  #output = "";

  constructor({ files, input = "", screen = new ColourSystem() }: TerakOptions = {}) {
    const decoder = new TextDecoder();
    let unread = new TextEncoder().encode(input);
    this.screen = screen;
    this.#disk = new MemoryDisk(files);
    this.#terak = new Terak(screen);
    this.#venix = new Venix({
      disk: this.#disk,
      terak: this.#terak,
      console: {
        write: (bytes) => void (this.#output += decoder.decode(bytes, { stream: true })),
        read(most) {
          const taken = unread.subarray(0, most);
          unread = unread.subarray(most);
          return taken;
        },
      },
    });
  }

  /** Loads an a.out file in place of any earlier program. `args` follow its name. */
  load(image: Uint8Array, args: readonly string[] = []): void {
    this.#venix.spawn(image, ["a.out", ...args]);
  }

  /** Runs at most `limit` instructions. Gives the outcome, if the program has ended. */
  run(limit = USUAL_LIMIT): Outcome | undefined {
    return this.#process.run(limit);
  }

  step(): Outcome | undefined {
    return this.run(1);
  }

  /** Ends the program, and writes out its files. */
  kill(): Outcome {
    return this.#process.kill("SIGKILL");
  }

  /** R0 to R5, SP and PC, as they stand. */
  get registers(): number[] {
    return [...this.#terak.cpu.registers];
  }

  get psw(): number {
    return this.#terak.cpu.psw;
  }

  /** All that has been written to the console. */
  get output(): string {
    return this.#output;
  }

  get files(): Record<string, Uint8Array> {
    return this.#disk.contents();
  }

  get usage(): Usage {
    return this.#venix.usage;
  }

  /** Where one of the program's own addresses lies in memory; undefined if it is not mapped. */
  physicalAddress(address: number): number | undefined {
    checkRange("a program's address", address, 0, 0xffff);
    const physical = this.#terak.cpu.mmu.probe(address, false);
    return physical < 0 ? undefined : physical;
  }

  /** Reads by DMA, from an even physical address. */
  readMemory(address: number, count: number): Uint16Array {
    checkInMemory(address, count);
    const words = new Uint16Array(count);
    this.#terak.bus.dmaRead(address, words);
    return words;
  }

  writeMemory(address: number, words: ArrayLike<number>): void {
    checkInMemory(address, words.length);
    this.#terak.bus.dmaWrite(address, Uint16Array.from(words));
  }

  /** Puts a device on the bus. A program reads and writes its registers as the file /dev/NAME. */
  attach(name: string, device: Device): void {
    if (!/^[\w-]{1,14}$/.test(name)) {
      throw new InputError(
        `a device's name is 1 to 14 letters or digits, not ${JSON.stringify(name)}`,
      );
    }
    this.#venix.attach(device, name);
  }

  /** A device's request. Venix takes it between instructions, and the program goes on. */
  interrupt(vector: number): void {
    const isFree = vector !== EVENT_VECTOR && !SIGNAL_OF_VECTOR.has(vector);
    if (!(isFree && vector % 4 === 0 && vector >= FIRST_VECTOR && vector <= LAST_VECTOR)) {
      throw new InputError(
        "a device's vector is a multiple of 4 from 70 to 774 octal, other than 100, 244 and 250",
      );
    }
    this.#terak.bus.setInterrupt(vector, true);
  }

  /** Books an action for so many seconds ahead on the 1985 clock. */
  after(seconds: number, action: () => void): void {
    if (!(seconds > 0 && seconds < Infinity)) {
      throw new InputError(`an action is booked more than 0 seconds ahead, not ${seconds}`);
    }
    const { scheduler } = this.#terak.bus;
    // A new function each time, or a second booking of one action would replace the first.
    scheduler.at(scheduler.now + Math.ceil(seconds * 1e9), () => action());
  }

  get #process(): Process {
    const { process } = this.#venix;
    if (!process) throw new InputError("there is no program: load one first");
    return process;
  }
}

function checkInMemory(address: number, words: number): void {
  checkRange("a physical address", address, 0, IO_PAGE - 2);
  if (address % 2 !== 0) throw new InputError(`a word's address is even, not ${address}`);
  checkRange("the count of words from there", words, 0, (IO_PAGE - address) / 2);
}

/** Runs an a.out file to its end, on a Terak of its own. */
export function runProgram(image: Uint8Array, options: ProgramOptions = {}): ProgramResult {
  const terak = new LibraryTerak(options);
  terak.load(image, options.args);
  const outcome = terak.run(options.limit) ?? terak.kill();
  return { outcome, output: terak.output, files: terak.files, usage: terak.usage };
}
