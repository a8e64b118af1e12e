// Turns hot code into JavaScript functions, and runs them. It adds only speed: the tests hold it to
// the interpreter's results, counts and times. Read on in sites.ts and code-page.ts for how a
// translation is found again, and in region.ts and instructions.ts for how it is written.
import * as architecture from "../architecture.ts";
import type { Core } from "../core.ts";
import type { Fpu } from "../fpu.ts";
import { shiftTime } from "../timing.ts";
import { type CodePage, type Encoded, codePagesOf } from "./code-page.ts";
import { explore } from "./explore.ts";
import { Stop, codeView } from "./operands.ts";
import { type Unspent, regionOf } from "./region.ts";
import { type Site, Sites } from "./sites.ts";

// Copied for speed, as in core.ts.
const { PC } = architecture;
const { declined: DECLINED, refused: REFUSED } = Stop;

interface Translation {
  readonly run: (pc: number) => number;
  readonly instructions: Encoded[];
  readonly pages: CodePage[];
  readonly unspent: Record<number, Unspent>;
  /** Until this emulated time, a change to its code shows that the code rewrites itself. */
  youngUntil: number;
  /** The `epoch` in which its pages were last found in place. */
  epoch: number;
}

/** An instruction joins a region if it has run this share as often as the region's first. */
const WARM = 1 / 4;
/** So that a short run gains too, the threshold rises to its full height over this many regions. */
const EARLY_REGIONS = 32;
/** How long a translation is young, in nanoseconds. */
const YOUTH = 1e9;
/** How many thresholds longer an instruction waits for a second translation. */
const TRANSLATED_WAIT = 2;
/** How many more runs an instruction waits once it has been rewritten. */
const REWRITTEN_WAIT = 100_000;
/** The most translations that one site keeps, for programs or overlays that differ further on. */
const MOST_VARIANTS = 8;
/** Past either of these, all is forgotten. V8 keeps about 3 KB for each translated instruction. */
const MOST_TRANSLATED = 50_000;
const MOST_SITES = 500_000;

export class Translator {
  /**
   * How often, at least, an instruction is interpreted first. That takes about as long as V8 needs
   * to compile its translation. 0 translates at first sight.
   */
  threshold = 4000;
  /** The most instructions in one function. V8's work grows faster than their number. */
  regionSize = 96;
  /** Translation ends for good when the host refuses generated code. */
  enabled = true;
  /** How many regions have been translated. */
  regions = 0;

  private readonly sites = new Sites<Translation>();
  private translatedInstructions = 0;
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
      const place = mmu.placeToRead(pc);
      if (place < 0 || pc & 1) break;
      const site = this.sites.visit(pc, bus.words[place >> 1], mode);
      const translation = this.translationAt(site);
      if (translation === undefined) {
        const heat = ++site.heat;
        // Only at powers of two, so that an instruction for the interpreter is seldom tried again.
        if ((heat & (heat - 1)) !== 0) break;
        if (this.isFull) this.forget();
        if (heat <= this.hot || !this.translate(pc)) break;
      } else if ((pc = translation.run(pc)) >= DECLINED) {
        pc = this.stopped(translation, pc);
        break;
      }
    }
    registers[PC] = pc;
  }

  /** Drops every translation. */
  forget(): void {
    this.sites.clear();
    this.translatedInstructions = this.leftOver = 0;
  }

  private get isFull(): boolean {
    return this.translatedInstructions > MOST_TRANSLATED || this.sites.count > MOST_SITES;
  }

  private get hot(): number {
    return this.threshold * Math.min((this.regions + 1) / EARLY_REGIONS, 1);
  }

  /** A number that grows whenever code may have changed or moved. */
  private get epoch(): number {
    return this.core.bus.codeWatch.version + this.core.mmu.changes;
  }

  private translationAt({ translations }: Site<Translation>): Translation | undefined {
    for (let i = 0; i < translations.length; i++) {
      const translation = translations[i];
      if (translation.epoch === this.epoch || this.renew(translation)) return translation;
    }
    return undefined;
  }

  /** Lets a translation run in this epoch, if its code is in place. */
  private renew(translation: Translation): boolean {
    if (translation.pages.every((page) => page.isInPlace())) {
      translation.epoch = this.epoch;
      return true;
    }
    if (this.core.bus.scheduler.now < translation.youngUntil) this.holdBackRewritten(translation);
    return false;
  }

  /** Keeps the instructions that have changed out of the next translations. */
  private holdBackRewritten(translation: Translation): void {
    const memory = codeView(this.core);
    for (const { address, words } of translation.instructions) {
      if (words.every((word, i) => word === memory.wordAt(address + 2 * i))) continue;
      const site = this.sites.visit(address, words[0], this.core.mode);
      site.heat = -REWRITTEN_WAIT;
      site.isTranslated = false;
    }
    translation.youngUntil = 0;
  }

  /** Gives back what was charged for instructions that did not run. Returns the PC. */
  private stopped({ unspent }: Translation, stop: number): number {
    const { core } = this;
    const { scheduler } = core.bus;
    const address = stop & 0xffff;
    const { nanoseconds, instructions } = unspent[address];
    if (stop >= REFUSED) this.leftOver = instructions - 1;
    scheduler.countdown += nanoseconds;
    core.burstInstructions -= instructions;
    return address;
  }

  /** Translates a region. Gives false if its start is an instruction for the interpreter. */
  private translate(start: number): boolean {
    const { core, sites } = this;
    const { mode, bus } = core;
    const memory = codeView(core);
    const siteAt = (address: number): Site<Translation> | undefined =>
      sites.find(address, memory.wordAt(address), mode);
    const instructions = explore(memory, {
      start,
      fps: this.fpu.status,
      size: this.regionSize,
      warm: this.hot * WARM,
      heatAt: (address) => siteAt(address)?.heat ?? 0,
      isTranslated: (address) => siteAt(address)?.isTranslated ?? false,
    });
    const region = instructions.length > 0 ? regionOf(instructions) : undefined;
    const run = region && this.compile(region.source);
    if (!run) return false;

    const translation: Translation = {
      run,
      instructions: instructions.map(({ address, words }) => ({ address, words })),
      pages: codePagesOf(core, instructions),
      unspent: region.unspent,
      youngUntil: bus.scheduler.now + YOUTH,
      epoch: -1,
    };
    this.translatedInstructions += instructions.length;
    for (const { address, words } of instructions) {
      const site = sites.visit(address, words[0], mode);
      site.heat = -1 - TRANSLATED_WAIT * this.threshold;
      site.isTranslated = true;
      if (region.entries.includes(address) && !this.translationAt(site)) {
        site.translations = [translation, ...site.translations].slice(0, MOST_VARIANTS);
      }
    }
    return true;
  }

  /** Makes a region's function, unless the host forbids generated code. */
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
