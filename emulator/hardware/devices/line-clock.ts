// The line clock. On the Terak the display's vertical blank drives the bus event line, 60 times a
// second (documented for the 8510/a by MAME's terak_v.cpp). A KDF11-A has no clock register, so
// only the processor's priority can hold the interrupt off, and ticks held off merge into one.
//
// DEC's systems expect a KW11-L's register at 177546, which can be fitted (SIMH's pdp11_stddev.c).
// Bit 6 lets the ticks interrupt. Bit 7 is set by each tick, and cleared by writing 0 to it.
import { type Bus, EVENT_VECTOR, registerBlock } from "../bus.ts";

export const HERTZ = 60;
const REGISTER = 0o177546;
const INTERRUPT_ENABLE = 0o100;
const TICKED = 0o200;

export class LineClock {
  /** Vertical blanks since the clock was fitted, whether or not their interrupts were taken. */
  ticks = 0;
  /** When the next tick is due, in emulated time. */
  nextTick = Infinity;
  private status = INTERRUPT_ENABLE;
  /** The time at which `ticks` would have been 0. */
  private origin = 0;

  constructor(private readonly bus: Bus) {
    this.start();
  }

  /** From now on, ticks are held off until a program asks for them. */
  fitRegister(): void {
    const write = (word: number): void => {
      this.status = (word & INTERRUPT_ENABLE) | (word & this.status & TICKED);
      if (this.status !== (INTERRUPT_ENABLE | TICKED)) this.bus.setInterrupt(EVENT_VECTOR, false);
    };
    const reset = (): void => void (this.status = TICKED);
    const read = (): number => this.status;
    this.bus.attach(registerBlock(REGISTER, 1, { read, write: (_, word) => write(word), reset }));
    reset();
  }

  /** Ticks in emulated time. */
  start(): void {
    this.origin = this.bus.scheduler.now - (this.ticks * 1e9) / HERTZ;
    this.findNextTick();
    this.resume();
  }

  /** Ticks in emulated time, in step with the ticks before. Any that are overdue come at once. */
  resume(): void {
    this.bus.scheduler.at(this.nextTick, this.tickAndBook);
  }

  /** Leaves the calls of `tick` to a host that keeps another time. */
  stop(): void {
    this.bus.scheduler.cancel(this.tickAndBook);
  }

  tick(): void {
    this.countTick();
    this.status |= TICKED;
    if (this.status & INTERRUPT_ENABLE) this.bus.setInterrupt(EVENT_VECTOR, true);
  }

  /** Counts a tick without raising its interrupt. */
  countTick(): void {
    this.ticks++;
    this.findNextTick();
  }

  private findNextTick(): void {
    this.nextTick = Math.round(this.origin + ((this.ticks + 1) * 1e9) / HERTZ);
  }

  private readonly tickAndBook = (): void => {
    this.tick();
    this.resume();
  };
}
