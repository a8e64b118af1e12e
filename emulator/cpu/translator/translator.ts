// Turns hot code into JavaScript functions, and runs them. It adds only speed: the tests hold it to
// the interpreter's results, counts and times. Read on in region.ts, then instructions.ts.
import { MEMORY_BYTES } from "../../bus.ts";
import * as architecture from "../architecture.ts";
import type { Core } from "../core.ts";
import type { FloatOperations } from "../float-instructions.ts";
import type { Fpu } from "../fpu.ts";
import { KERNEL } from "../mmu.ts";
import { type Instruction, Stop, regionFrom } from "./region.ts";

// V8 folds a module's own constants into compiled code, but looks up an import at every use.
const { PC } = architecture;
const { declined: DECLINED, refused: REFUSED } = Stop;

/** A place at which a region's function can be entered. */
interface Entry {
  readonly address: number;
  readonly mode: number;
  readonly run: (pc: number) => number;
  readonly instructions: Instruction[];
  /** When it was made, on the emulated clock. */
  readonly made: number;
}

/** An instruction joins a region if it has run this share as often as the region's first. */
const WARM = 1 / 16;
/** A region of up to this many instructions may be copied into those that call it. */
const SMALL = 32;
/** Code that changes within this many nanoseconds of its translation probably rewrites itself. */
const SHORT_LIFE = 1e9;
/** How many times longer such code waits for its next translation. */
const PENALTY = 100;
/** At this many, all translations are dropped, and with them those of programs long gone. */
const MOST_ENTRIES = 20_000;

export class Translator {
  /** How often an instruction is interpreted before it is translated. 0 is at first sight. */
  threshold = 1000;
  /** The most instructions in one function. */
  regionSize = 120;
  /** Set to false when the host first refuses generated code, or to do without it. */
  enabled = true;
  /** How many regions have been translated. */
  regions = 0;

  /** By physical word: how often it has been interpreted, and its place in `entries` or 0. */
  private readonly heat = new Int32Array(MEMORY_BYTES / 2);
  private readonly entryAt = new Uint16Array(MEMORY_BYTES / 2);
  private readonly isShared = new Uint8Array(MEMORY_BYTES / 2);
  private readonly entries: (Entry | undefined)[] = [undefined];
  /** Instructions still to be interpreted of a block that the end of a burst cut in two. */
  private leftOver = 0;

  constructor(
    private readonly core: Core,
    private readonly fpu: Fpu,
    private readonly float: FloatOperations,
  ) {}

  /** Runs translated code, if there is any here, up to an instruction for the interpreter. */
  run(): void {
    if (this.leftOver > 0) {
      this.leftOver--;
      return;
    }
    const { mmu, mode, registers } = this.core;
    let pc = registers[PC];
    for (;;) {
      const at = mmu.placeToRead(pc) >> 1;
      if (at < 0) break;
      const entry = this.entryFor(pc, at, mode);
      if (entry === undefined) {
        if (this.heat[at]++ >= this.threshold && this.translate(pc)) continue;
        break;
      }
      const exit = entry.run(pc);
      if (exit >= DECLINED) {
        pc = this.stopped(entry, exit);
        break;
      }
      pc = exit;
    }
    registers[PC] = pc;
  }

  /** The same memory may have been translated for another address or another mode. */
  private entryFor(address: number, at: number, mode: number): Entry | undefined {
    const entry = this.entries[this.entryAt[at]];
    return entry?.address === address && entry.mode === mode ? entry : undefined;
  }

  /** Gives back what was charged for instructions that did not run. Returns the PC. */
  private stopped(entry: Entry, exit: number): number {
    const { core } = this;
    const { scheduler } = core.bus;
    const { address, physical, unspent } = entry.instructions[exit & 0xffff];
    if (exit >= REFUSED) {
      if (scheduler.countdown <= 0) this.leftOver = unspent.instructions - 1;
      else if (core.mmu.placeToRead(address) === physical) this.discard(entry);
    }
    scheduler.countdown += unspent.nanoseconds;
    core.burstInstructions -= unspent.instructions;
    return address;
  }

  private discard({ instructions, made }: Entry): void {
    const { entries, entryAt, heat } = this;
    const rewritesItself = this.core.bus.scheduler.now - made < SHORT_LIFE;
    for (const { physical } of instructions) {
      const at = physical >> 1;
      heat[at] = rewritesItself ? -PENALTY * this.threshold : 0;
      if (entries[entryAt[at]]?.instructions === instructions) entries[entryAt[at]] = undefined;
    }
  }

  /** False if the instruction here is one for the interpreter. */
  private translate(start: number): boolean {
    const { core, entries, entryAt, heat } = this;
    const { mode, bus, mmu } = core;
    const warm = Math.ceil(this.threshold * WARM);
    const placeOf = (address: number): number => (address > 0xffff ? -1 : mmu.placeToRead(address));
    const wordAt = (address: number): number => bus.words[Math.max(placeOf(address), 0) >> 1];
    const isWanted = (physical: number): boolean => heat[physical >> 1] >= warm;
    const region = regionFrom(
      { inKernel: mode === KERNEL, placeOf, wordAt },
      { start, fps: this.fpu.status, size: this.regionSize, isWanted },
    );
    heat[placeOf(start) >> 1] = warm;
    const run = region && this.compile(region.source);
    if (!run) return false;

    if (entries.length > MOST_ENTRIES) {
      entries.length = 1;
      entryAt.fill(0);
    }
    const { instructions } = region;
    const made = bus.scheduler.now;
    for (const { address, physical } of instructions) {
      const isCopy = this.isShared[physical >> 1];
      heat[physical >> 1] = instructions.length <= SMALL || isCopy ? warm : -1;
      if (instructions.length <= SMALL) this.isShared[physical >> 1] = 1;
    }
    for (const { address, physical } of region.entries) {
      if (this.entryFor(address, physical >> 1, mode)) continue;
      entryAt[physical >> 1] = entries.push({ address, mode, run, instructions, made }) - 1;
    }
    return true;
  }

  private compile(body: string): Entry["run"] | undefined {
    const { core, fpu, float } = this;
    const { words, bytes, scheduler } = core.bus;
    const pairs = new Int32Array(words.buffer);
    const { registers } = core;
    const names = {
      core,
      registers,
      scheduler,
      words,
      bytes,
      pairs,
      fpu,
      float,
      operand: fpu.operand,
      ...Object.fromEntries(fpu.accumulators.map((value, index) => [`ac${index}`, value])),
      ...core.mmu.blocksOf(core.mode),
    };
    const source = `"use strict"; return (function region${this.regions}(pc) {${body}});`;
    try {
      // eslint-disable-next-line @typescript-eslint/no-implied-eval -- made of templates and numbers
      const make = new Function(...Object.keys(names), source) as (
        ...values: unknown[]
      ) => Entry["run"];
      this.regions++;
      return make(...Object.values(names));
    } catch (error) {
      if (!(error instanceof EvalError)) throw error;
      this.enabled = false;
      return undefined;
    }
  }
}
