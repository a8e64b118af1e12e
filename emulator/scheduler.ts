/** Something a device wants done at a later emulated time. */
type Action = () => void;

/** Keeps `countdown` a small integer. */
const LONGEST_BURST = 500_000_000;

/**
 * Emulated time, in nanoseconds. The processor runs in bursts: it takes each instruction's time
 * from `countdown`, and looks for events and interrupts only when that runs out.
 */
export class Scheduler {
  countdown = 0;
  /** Begins as a non-integer, or V8 would discard its compiled code when this passed 2^31. */
  private burstEnd = NaN;
  /** Earliest first. */
  private events: { time: number; action: Action }[] = [];

  constructor() {
    this.burstEnd = 0;
  }

  get now(): number {
    return this.burstEnd - this.countdown;
  }

  /** Books an action for a given time, in place of any booking it already has. */
  at(time: number, action: Action): void {
    this.cancel(action);
    this.events.push({ time, action });
    this.events.sort((a, b) => a.time - b.time);
    this.endBurst();
  }

  cancel(action: Action): void {
    this.events = this.events.filter((event) => event.action !== action);
  }

  /** Lets time pass outside instructions: in a system call, say, or waiting for a disk. */
  advance(nanoseconds: number): void {
    this.burstEnd += nanoseconds;
    if (this.events.length > 0 && this.events[0].time < this.burstEnd) this.endBurst();
  }

  /** Moves on to the next event, if there is one. */
  skipToNextEvent(): boolean {
    if (this.events.length === 0) return false;
    this.advance(Math.max(0, this.events[0].time - this.now));
    return true;
  }

  runDueEvents(): void {
    while (this.events.length > 0 && this.events[0].time <= this.now) this.events.shift()?.action();
  }

  /** Starts a burst that lasts until the next event, or for `longest` if that is sooner. */
  startBurst(longest: number): void {
    const now = this.now;
    const untilEvent = this.events.length > 0 ? Math.ceil(this.events[0].time - now) : longest;
    this.countdown = Math.min(longest, untilEvent, LONGEST_BURST) | 0;
    this.burstEnd = now + this.countdown;
  }

  /** Makes the instruction in hand the last of its burst. */
  endBurst(): void {
    this.burstEnd -= this.countdown;
    this.countdown = 0;
  }
}
