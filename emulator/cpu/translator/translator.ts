// Turns hot code into JavaScript functions, and runs them. It adds only speed: the tests hold it to
// the interpreter's results, counts and times. Read on in region.ts, then instructions.ts.
import { MEMORY_BYTES } from "../../bus.ts";
import * as architecture from "../architecture.ts";
import type { Core } from "../core.ts";
import type { FloatOperations } from "../float-instructions.ts";
import type { Fpu } from "../fpu.ts";
import { KERNEL } from "../mmu.ts";
import { type Instruction, type Region, Stop, regionFrom } from "./region.ts";

// Copied for speed, as in core.ts.
const { PC } = architecture;
const { declined: DECLINED, refused: REFUSED } = Stop;

type Translated = (pc: number) => number;

/** A place at which a region's function can be entered. */
interface Entry {
  readonly address: number;
  readonly mode: number;
  readonly run: Translated;
  readonly instructions: Instruction[];
  /** When it was made, on the emulated clock. */
  readonly made: number;
}

/** An instruction joins a region if it has run this share as often as the region's first. */
const WARM = 1 / 16;
/** A region of up to this many instructions is also copied into later ones that reach it. */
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
  /** It turns false when the host refuses generated code. */
  enabled = true;
  /** How many regions have been translated. */
  regions = 0;

  // These three go by physical word.
  /** How often it has been interpreted since it was last translated. */
  private readonly heat = new Int32Array(MEMORY_BYTES / 2);
  private readonly isInSmallRegion = new Uint8Array(MEMORY_BYTES / 2);
  /** An index into `entries`. */
  private readonly entryAt = new Uint16Array(MEMORY_BYTES / 2);
  private readonly entries: (Entry | undefined)[] = [undefined];
  /** The rest of a block in which a burst ended. It is interpreted, but that makes it no hotter. */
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
      pc = entry.run(pc);
      if (pc >= DECLINED) {
        pc = this.stopped(entry, pc);
        break;
      }
    }
    registers[PC] = pc;
  }

  /** The same memory may have been translated for another address or another mode. */
  private entryFor(address: number, at: number, mode: number): Entry | undefined {
    const entry = this.entries[this.entryAt[at]];
    return entry?.address === address && entry.mode === mode ? entry : undefined;
  }

  /** Gives back what was charged for instructions that did not run. Returns the PC. */
  private stopped(entry: Entry, stop: number): number {
    const { core } = this;
    const { scheduler } = core.bus;
    const instruction = entry.instructions[stop & 0xffff];
    const { address, physical, unspent } = instruction;
    if (stop >= REFUSED) {
      if (scheduler.countdown <= 0) this.leftOver = unspent.instructions - 1;
      // A page that lies elsewhere may well come back, as an overlay does.
      else if (core.mmu.placeToRead(address) === physical) this.discard(entry, instruction);
    }
    scheduler.countdown += unspent.nanoseconds;
    core.burstInstructions -= unspent.instructions;
    return address;
  }

  private discard({ instructions, made }: Entry, changed: Instruction): void {
    const { entries, entryAt, heat } = this;
    for (const { physical } of instructions) {
      const at = physical >> 1;
      heat[at] = this.isInSmallRegion[at] = 0;
      if (entries[entryAt[at]]?.instructions === instructions) entries[entryAt[at]] = undefined;
    }
    if (this.core.bus.scheduler.now - made < SHORT_LIFE) {
      const at = changed.physical >> 1;
      heat.fill(-PENALTY * this.threshold, at, at + 3 * changed.unspent.instructions);
    }
  }

  /** False if the instruction here is one for the interpreter. */
  private translate(start: number): boolean {
    const { heat, isInSmallRegion } = this;
    const { mode, bus, mmu } = this.core;
    const warm = Math.ceil(this.threshold * WARM);
    const placeOf = (address: number): number => (address > 0xffff ? -1 : mmu.placeToRead(address));
    const wordAt = (address: number): number => bus.words[Math.max(placeOf(address), 0) >> 1];
    const isWanted = (physical: number): boolean =>
      heat[physical >> 1] >= warm || isInSmallRegion[physical >> 1] === 1;
    const region = regionFrom(
      { inKernel: mode === KERNEL, placeOf, wordAt },
      { start, fps: this.fpu.status, size: this.regionSize, isWanted },
    );
    const run = region && this.compile(region.source);
    if (run) this.install(region, run);
    else heat[placeOf(start) >> 1] = warm;
    return run !== undefined;
  }

  private install({ instructions, entries: starts }: Region, run: Translated): void {
    const { entries, entryAt } = this;
    const { mode, bus } = this.core;
    if (entries.length > MOST_ENTRIES) {
      entries.length = 1;
      entryAt.fill(0);
    }
    for (const { physical } of instructions) {
      this.heat[physical >> 1] = -1;
      if (instructions.length <= SMALL) this.isInSmallRegion[physical >> 1] = 1;
    }
    const made = bus.scheduler.now;
    for (const { address, physical } of starts) {
      if (this.entryFor(address, physical >> 1, mode)) continue;
      entryAt[physical >> 1] = entries.push({ address, mode, run, instructions, made }) - 1;
    }
  }

  /** Undefined if the host forbids it. */
  private compile(body: string): Translated | undefined {
    const { core, fpu, float } = this;
    const { words, bytes, scheduler } = core.bus;
    const names = {
      ...{ core, registers: core.registers, scheduler, fpu, float, operand: fpu.operand },
      ...{ words, bytes, pairs: new Int32Array(words.buffer), ...core.mmu.blocksOf(core.mode) },
      ...Object.fromEntries(fpu.accumulators.map((value, index) => [`ac${index}`, value])),
    };
    const source = `"use strict"; return (function region${this.regions}(pc) {${body}});`;
    try {
      // eslint-disable-next-line @typescript-eslint/no-implied-eval -- our templates, and numbers
      const make = new Function(...Object.keys(names), source) as (...all: unknown[]) => Translated;
      this.regions++;
      return make(...Object.values(names));
    } catch (error) {
      if (!(error instanceof EvalError)) throw error;
      this.enabled = false;
      return undefined;
    }
  }
}
