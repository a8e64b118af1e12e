// Counts what the kernel does, and charges the 1985 clock for it. No timing of Venix is known, so
// the calls cost what was measured in Unix V7, from which it derives. The disk's times are assumed.
// HARDWARE.md gives the method.
import type { Scheduler } from "../../hardware/scheduler.ts";

// In nanoseconds.
/** Entering and leaving the kernel, which is all of `getpid`. */
const SYSTEM_CALL = 960_000;
/** What `lseek` takes beyond that, to find the open file and set its place. */
const FILE_CALL = 690_000;
const FILE_CALLS = ["lseek", "read", "write"];
/**
 * For each block that a read or a write touches. V7 takes 2.25 ms to find a direct block in the
 * cache, and 3.55 ms through an indirect one. We model no indirect blocks, and charge the mean.
 */
const BLOCK_LOOKUP = 2_900_000;
/** Copying a byte between a program's memory and the kernel's, by MFPI or MTPI. */
const BYTE_COPY = 7_800;
/** The kernel's work at each tick of the line clock (assumed). */
const CLOCK_TICK = 300_000;

// A small Winchester of the time: 3600 rpm, 5 Mbit/s, four heads of 17 sectors.
const HALF_TURN = 8_333_000;
const BLOCK_TRANSFER = 819_000;
const BLOCKS_IN_CYLINDER = 68;
const HEAD_SETTLING = 15_000_000;
const CYLINDER_STEP = 3_000_000;
const MEAN_SEEK = 85_000_000;

/** How often one system call has been made, and what each costs. */
export interface Tally {
  count: number;
  readonly cost: number;
}

export class Meter {
  blockReads = 0;
  blockWrites = 0;
  /** The kernel's share of the processor, in nanoseconds. Waiting is not counted. */
  systemTime = 0;

  private readonly scheduler: Scheduler;
  private readonly tallies = new Map<string, Tally>();
  private fileUnderHeads?: object;
  private cylinder = 0;

  constructor(scheduler: Scheduler) {
    this.scheduler = scheduler;
  }

  /** The seconds since the machine was switched on. */
  get seconds(): number {
    return this.scheduler.now / 1e9;
  }

  /** The count of each system call that has been made. */
  get calls(): Record<string, number> {
    const calls: Record<string, number> = {};
    for (const [name, { count }] of this.tallies) calls[name] = count;
    return calls;
  }

  call(name: string): void {
    this.count(this.tallyOf(name));
  }

  /** A call's tally, which a caller may keep to spare the look-up at each call. */
  tallyOf(name: string): Tally {
    let tally = this.tallies.get(name);
    if (!tally) {
      const cost = SYSTEM_CALL + (FILE_CALLS.includes(name) ? FILE_CALL : 0);
      this.tallies.set(name, (tally = { count: 0, cost }));
    }
    return tally;
  }

  count(tally: Tally): void {
    tally.count++;
    this.work(tally.cost);
  }

  /** Finds a block in the cache, and copies to or from it. */
  copyInBlock(bytes: number): void {
    this.work(BLOCK_LOOKUP + bytes * BYTE_COPY);
  }

  copy(bytes: number): void {
    this.work(bytes * BYTE_COPY);
  }

  /** Gives the time that it took. */
  clockTick(): number {
    this.work(CLOCK_TICK);
    return CLOCK_TICK;
  }

  /** Each file lies in one piece, a mean seek away from every other. The processor waits. */
  transfer(direction: "blockReads" | "blockWrites", file: object, block: number): void {
    this[direction]++;
    const cylinder = Math.floor(block / BLOCKS_IN_CYLINDER);
    const steps = file === this.fileUnderHeads ? Math.abs(cylinder - this.cylinder) : Infinity;
    const seek = steps === 0 ? 0 : Math.min(HEAD_SETTLING + steps * CYLINDER_STEP, MEAN_SEEK);
    this.scheduler.advance(seek + HALF_TURN + BLOCK_TRANSFER);
    this.fileUnderHeads = file;
    this.cylinder = cylinder;
  }

  wait(seconds: number): void {
    if (seconds > 0) this.scheduler.advance(Math.round(seconds * 1e9));
  }

  private work(nanoseconds: number): void {
    this.systemTime += nanoseconds;
    this.scheduler.advance(nanoseconds);
  }
}
