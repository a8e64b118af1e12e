// Adds only speed. To a process with no alarm, a clock tick is nothing but lost time. So while no
// other event is booked, the line clock does not interrupt: its ticks are charged at the next trap,
// or when the run ends. The tests hold this to the times that real interrupts give.
import type { Cpu } from "../../hardware/cpu/cpu.ts";
import { TRAP_SEQUENCE } from "../../hardware/cpu/timing.ts";
import type { LineClock } from "../../hardware/devices/line-clock.ts";

export class DeferredTicks {
  private isDeferring = false;
  private leftKernel = -Infinity;

  constructor(
    private readonly cpu: Cpu,
    private readonly clock: LineClock,
    private readonly handleTick: () => void,
  ) {}

  /** After a tick that did interrupt. */
  begin(): void {
    this.clock.stop();
    this.isDeferring = true;
  }

  /** Charges the ticks that would have been taken before the instruction in hand. */
  catchUp(): void {
    if (!this.isDeferring) return;
    const { cpu, clock } = this;
    const { scheduler } = cpu.bus;
    // Each tick delays that instruction, which may let in another.
    for (let begun = cpu.instructionBegun; clock.nextTick <= begun;) {
      const start = scheduler.now;
      // Those that the kernel held off merge into one.
      do clock.countTick();
      while (clock.nextTick <= this.leftKernel);
      scheduler.advance(TRAP_SEQUENCE);
      this.handleTick();
      begun += scheduler.now - start;
    }
  }

  /** After each trap. */
  leaveKernel(hasAlarm: boolean): void {
    const { bus } = this.cpu;
    this.leftKernel = bus.scheduler.now;
    if (hasAlarm || bus.scheduler.hasEvents || bus.isInterrupting) this.end();
  }

  /** Lets the ticks interrupt again. */
  end(): void {
    if (!this.isDeferring) return;
    this.catchUp();
    this.isDeferring = false;
    this.clock.resume();
  }
}
