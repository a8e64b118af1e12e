// Turns hot code into JavaScript functions, and runs them. It adds only speed: the tests hold it to
// the interpreter's results, counts and times. Read on in region.ts, then instructions.ts.
import { MEMORY_BYTES } from "../../bus.ts";
import * as architecture from "../architecture.ts";
import type { Core } from "../core.ts";
import type { Fpu } from "../fpu.ts";
import { shiftTime } from "../timing.ts";
import { Assumptions } from "./assumptions.ts";
import { type Instruction, explore } from "./explore.ts";
import { Stop, regionOf } from "./region.ts";

// Copied for speed, as in core.ts.
const { PC } = architecture;
const { declined: DECLINED, refused: REFUSED } = Stop;

interface Translation {
  readonly run: (pc: number) => number;
  readonly mode: number;
  readonly instructions: Instruction[];
  readonly assumptions: Assumptions;
  /** When it was made, on the emulated clock. */
  readonly made: number;
  /** The `CodeWatch.version` at which its assumptions last held. */
  version: number;
}

/** An instruction joins a region if it has run this share as often as the region's first. */
const WARM = 1 / 16;
/** So that a short run gains too, the first regions are half the size, and are made sooner. */
const EARLY_REGIONS = 16;
const EARLY_THRESHOLD = 1 / 8;
/** Code that changes within this many nanoseconds of its translation probably rewrites itself. */
const SHORT_LIFE = 1e9;
/** How many times longer such code waits for its next translation. */
const PENALTY = 100;
/** At this many, all translations are dropped, and with them those of programs long gone. */
const MOST_TRANSLATIONS = 3000;

export class Translator {
  /** How often, at least, an instruction is interpreted first. 0 translates at first sight. */
  threshold = 1000;
  /** The most instructions in one function. */
  regionSize = 240;
  /** It turns false when the host refuses generated code. */
  enabled = true;
  /** How many regions have been translated. */
  regions = 0;

  /** By physical word: how often it has been interpreted since it was last translated. */
  private readonly heat = new Int32Array(MEMORY_BYTES / 2);
  /** By physical word: the translation that can be entered there, counted from 1, or else 0. */
  private readonly entryAt = new Uint16Array(MEMORY_BYTES / 2);
  /** By physical word: the address that the word had in that translation. */
  private readonly addressAt = new Uint16Array(MEMORY_BYTES / 2);
  private readonly translations: Translation[] = [];
  /** The rest of a block in which a burst ended. It is interpreted, but that makes it no hotter. */
  private leftOver = 0;

  constructor(
    private readonly core: Core,
    private readonly fpu: Fpu,
  ) {}

  /** Runs translated code, if there is any here, up to an instruction for the interpreter. */
  run(): void {
    if (this.leftOver > 0) {
      this.leftOver--;
      return;
    }
    const { mmu, mode, registers, bus } = this.core;
    let pc = registers[PC];
    for (;;) {
      const at = mmu.placeToRead(pc) >> 1;
      if (at < 0) break;
      const translation = this.translationAt(pc, at, mode);
      if (translation === undefined) {
        const heat = ++this.heat[at];
        // Only at powers of two, so that an instruction for the interpreter is seldom tried again.
        if ((heat & (heat - 1)) !== 0 || heat <= this.hot || !this.translate(pc)) break;
      } else if (translation.version !== bus.codeWatch.version) {
        this.check(translation);
      } else if ((pc = translation.run(pc)) >= DECLINED) {
        pc = this.stopped(translation, pc);
        break;
      }
    }
    registers[PC] = pc;
  }

  /** Drops every translation. */
  forget(): void {
    this.translations.length = 0;
    this.entryAt.fill(0);
    this.core.bus.codeWatch.clear();
    this.heat.fill(0);
    this.leftOver = 0;
  }

  private get hot(): number {
    return this.threshold * (this.regions < EARLY_REGIONS ? EARLY_THRESHOLD : 1);
  }

  /** The same memory may have been translated for another address or another mode. */
  private translationAt(address: number, at: number, mode: number): Translation | undefined {
    const number = this.entryAt[at];
    if (number === 0 || this.addressAt[at] !== address) return undefined;
    const translation = this.translations[number - 1];
    return translation.mode === mode ? translation : undefined;
  }

  /** Gives back what was charged for instructions that did not run. Returns the PC. */
  private stopped({ instructions }: Translation, stop: number): number {
    const { core } = this;
    const { scheduler } = core.bus;
    const { address, unspentTime, unspentCount } = instructions[stop & 0xffff];
    if (stop >= REFUSED && scheduler.countdown <= 0) this.leftOver = unspentCount - 1;
    scheduler.countdown += unspentTime;
    core.burstInstructions -= unspentCount;
    return address;
  }

  /** Renews a translation whose assumptions still hold, and drops any other. */
  private check(translation: Translation): void {
    const { translations, entryAt, heat } = this;
    const { codeWatch, scheduler } = this.core.bus;
    const { assumptions, instructions, made } = translation;
    const rewritten = assumptions.rewritten();
    if (rewritten.length === 0 && assumptions.pagesHold() && assumptions.watch()) {
      translation.version = codeWatch.version;
      return;
    }
    const isShortLived = scheduler.now - made < SHORT_LIFE;
    for (const { address, physical, next } of instructions) {
      const [at, end] = [physical >> 1, (physical + next - address) >> 1];
      const waits = isShortLived && rewritten.some((word) => word >= at && word < end);
      heat[at] = waits ? -PENALTY * this.threshold : 0;
      if (translations[entryAt[at] - 1] === translation) entryAt[at] = 0;
    }
  }

  /** False if the instruction here is one for the interpreter. */
  private translate(start: number): boolean {
    const { core, translations, heat } = this;
    const { mode, bus } = core;
    const { isCode } = bus.codeWatch;
    const warm = Math.ceil(this.hot * WARM);
    const assumptions = new Assumptions(core);
    const instructions = explore(assumptions, {
      start,
      fps: this.fpu.status,
      size: this.regions < EARLY_REGIONS ? this.regionSize / 2 : this.regionSize,
      isWarm: (physical) => heat[physical >> 1] >= warm,
      isTranslated: (physical) => isCode[physical >> 1] === 1 && heat[physical >> 1] >= -1,
    });
    const region = instructions.length > 0 ? regionOf(assumptions, instructions) : undefined;
    const run = region && this.compile(region.source);
    if (!run) return false;

    if (translations.length === MOST_TRANSLATIONS) this.forget();
    const made = bus.scheduler.now;
    translations.push({ run, mode, instructions, assumptions, made, version: -1 });
    for (const { address, physical, next } of instructions) {
      assumptions.assumeCode(physical, next - address);
      heat[physical >> 1] = -1;
    }
    for (const { address, physical } of region.entries) {
      if (this.translationAt(address, physical >> 1, mode)) continue;
      this.entryAt[physical >> 1] = translations.length;
      this.addressAt[physical >> 1] = address;
    }
    return true;
  }

  /** Undefined if the host forbids it. */
  private compile(body: string): Translation["run"] | undefined {
    const { core, fpu } = this;
    const { words, bytes, scheduler, codeWatch } = core.bus;
    const names = {
      ...{ core, registers: core.registers, scheduler, shiftTime },
      ...{ words, bytes, isCode: codeWatch.isCode, ...core.mmu.blocksOf(core.mode) },
      ...{ fpu, operand: fpu.operand, result: fpu.result },
      ...Object.fromEntries(fpu.accumulators.map((value, index) => [`ac${index}`, value])),
    };
    const source = `"use strict"; return (function region${this.regions}(pc) {${body}});`;
    try {
      // eslint-disable-next-line @typescript-eslint/no-implied-eval -- our templates, and numbers
      const make = new Function(...Object.keys(names), source);
      this.regions++;
      return (make as (...values: unknown[]) => Translation["run"])(...Object.values(names));
    } catch (error) {
      if (!(error instanceof EvalError)) throw error;
      this.enabled = false;
      return undefined;
    }
  }
}
