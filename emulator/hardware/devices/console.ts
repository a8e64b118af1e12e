// The console's keyboard and output registers, which follow DEC's serial line layout.
//
//   177560 keyboard status   177562 keyboard data   vector 60
//   177564 output status     177566 output data     vector 64
//   In each status register, bit 7 is "ready" and bit 6 enables the interrupt.
//   Bit 2 of the output status is "maintenance": each character goes to the keyboard's registers.
//
// Documented for the 8510/a (MAME's terak_v.cpp), and assumed for the /b. The pace is assumed.
// The maintenance bit is a DL11's, fitted for DEC's diagnostics.
// Left out: the interrupt through 164 by which the Terak's own software drew each character.
import type { Bus, Device } from "../bus.ts";

const KEYBOARD_STATUS = 0o177560;
export const KEYBOARD_DATA = 0o177562;
const OUTPUT_STATUS = 0o177564;
export const OUTPUT_DATA = 0o177566;
const READY = 0o200;
const INTERRUPT_ENABLE = 0o100;
const MAINTENANCE = 0o4;
/** Error bits in the keyboard's data: a looped character came before the last one was read. */
const OVERRUN = 0o140000;

/** A millisecond a character, in nanoseconds: about 9600 baud. */
export const CHARACTER_TIME = 1_000_000;

/** A status register. It asks for an interrupt on coming to be both ready and enabled. */
class Status {
  value = 0;

  constructor(
    private readonly bus: Bus,
    private readonly vector: number,
  ) {}

  set(bit: number, on: boolean): void {
    const value = on ? this.value | bit : this.value & ~bit;
    if (value === this.value) return;
    this.value = value;
    this.bus.setInterrupt(this.vector, value === (READY | INTERRUPT_ENABLE));
  }
}

export class ConsolePort implements Device {
  readonly address = KEYBOARD_STATUS;
  readonly words = 4;
  /** How often a program has looked for a key. */
  keyboardPolls = 0;
  /** Is told of each key as it is typed. */
  onKey?: (key: number) => void;

  private readonly keyboard: Status;
  private readonly output: Status;
  private key = 0;
  private isLooped = false;
  /** The character that is on its way from the output to the keyboard's registers. */
  private looping: number | undefined;
  /** Keys wait here until the program has read the one before, so none is lost. */
  private readonly typedAhead: number[] = [];

  constructor(
    private readonly bus: Bus,
    public onOutput: (byte: number) => void,
  ) {
    this.keyboard = new Status(bus, 0o60);
    this.output = new Status(bus, 0o64);
    this.reset();
    bus.attach(this);
  }

  type(bytes: Iterable<number>): void {
    const idle = this.typedAhead.length === 0;
    for (const byte of bytes) {
      this.onKey?.(byte & 0xff);
      this.typedAhead.push(byte & 0xff);
    }
    if (idle) this.afterCharacterTime(this.presentKey);
  }

  read(address: number): number {
    if (address === KEYBOARD_STATUS) {
      this.keyboardPolls++;
      return this.keyboard.value;
    }
    if (address === OUTPUT_STATUS) return this.output.value | (this.isLooped ? MAINTENANCE : 0);
    if (address !== KEYBOARD_DATA) return 0;
    if (this.keyboard.value & READY) this.releaseKey();
    return this.key;
  }

  write(address: number, word: number): void {
    if (address === OUTPUT_DATA) {
      this.output.set(READY, false);
      this.afterCharacterTime(this.finishOutput);
      if (this.isLooped) this.looping = word & 0xff;
      else this.onOutput(word & 0xff);
    } else if (address !== KEYBOARD_DATA) {
      const status = address === KEYBOARD_STATUS ? this.keyboard : this.output;
      status.set(INTERRUPT_ENABLE, (word & INTERRUPT_ENABLE) !== 0);
      if (address === OUTPUT_STATUS) this.isLooped = (word & MAINTENANCE) !== 0;
    }
  }

  /** The high bytes hold nothing that can be written. */
  writeByte(address: number, byte: number): void {
    if ((address & 1) === 0) this.write(address, byte);
  }

  reset(): void {
    this.keyboard.set(INTERRUPT_ENABLE, false);
    this.output.set(INTERRUPT_ENABLE, false);
    this.isLooped = false;
    this.looping = undefined;
    this.releaseKey();
    this.finishOutput();
  }

  private releaseKey(): void {
    this.keyboard.set(READY, false);
    if (this.typedAhead.length > 0) this.afterCharacterTime(this.presentKey);
  }

  private readonly presentKey = (): void => {
    if (this.keyboard.value & READY) return;
    this.receive(this.typedAhead.shift());
  };

  private readonly finishOutput = (): void => {
    this.output.set(READY, true);
    this.receive(this.looping);
    this.looping = undefined;
  };

  private receive(key: number | undefined): void {
    if (key === undefined) return;
    this.key = this.keyboard.value & READY ? key | OVERRUN : key;
    this.keyboard.set(READY, true);
  }

  private afterCharacterTime(action: () => void): void {
    this.bus.scheduler.at(this.bus.scheduler.now + CHARACTER_TIME, action);
  }
}
