/** Something a device wants done at a later emulated time. */
type Action = () => void;

/** Keeps `countdown` a small integer. */
const LONGEST_BURST = 500_000_000;
/** Always the latest event. It spares a test, and V8 frees the store of an array that runs empty. */
const NEVER = { time: Infinity, action: (): void => undefined };

/**
 * Emulated time, in nanoseconds. The processor runs in bursts: it takes each instruction's time
 * from `countdown`, and looks for events and interrupts only when that runs out.
 */
export class Scheduler {
  countdown = 0;
  /** Begins as a non-integer, or V8 would discard its compiled code when this passed 2^31. */
  private burstEnd = NaN;
  /** Latest first. Of two at one time, the one that was booked first is done first. */
  private readonly events: { time: number; action: Action }[] = [NEVER];

  constructor() {
    this.burstEnd = 0;
  }

  get now(): number {
    return this.burstEnd - this.countdown;
  }

  get hasEvents(): boolean {
    return this.events.length > 1;
  }

  private get nextEvent(): number {
    const { events } = this;
    return events[events.length - 1].time;
  }

  /** Books an action for a given time, in place of any booking it already has. */
  at(time: number, action: Action): void {
    this.cancel(action);
    const { events } = this;
    let place = events.length;
    for (; place > 1 && events[place - 1].time <= time; place--) events[place] = events[place - 1];
    events[place] = { time, action };
    this.endBurst();
  }

  cancel(action: Action): void {
    const { events } = this;
    for (let place = events.length - 1; place > 0; place--) {
      if (events[place].action === action) events.splice(place, 1);
    }
  }

  /** Lets time pass outside instructions: in a system call, say, or waiting for a disk. */
  advance(nanoseconds: number): void {
    const whole = nanoseconds | 0;
    if (whole === nanoseconds && whole < this.countdown) {
      this.countdown -= whole;
    } else {
      this.endBurst();
      this.burstEnd += nanoseconds;
    }
  }

  /** Moves on to the next event, if there is one. */
  skipToNextEvent(): boolean {
    if (!this.hasEvents) return false;
    this.advance(Math.max(0, this.nextEvent - this.now));
    return true;
  }

  runDueEvents(): void {
    while (this.nextEvent <= this.now) this.events.pop()?.action();
  }

  /** Starts a burst that lasts until the next event, or for `longest` if that is sooner. */
  startBurst(longest: number): void {
    const now = this.now;
    const untilEvent = Math.ceil(this.nextEvent - now);
    this.countdown = Math.min(longest, untilEvent, LONGEST_BURST) | 0;
    this.burstEnd = now + this.countdown;
  }

  /** Makes the instruction in hand the last of its burst. */
  endBurst(): void {
    this.burstEnd -= this.countdown;
    this.countdown = 0;
  }
}
