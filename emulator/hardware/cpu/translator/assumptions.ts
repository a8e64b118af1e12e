// Memory as one translation sees it, and what that translation takes for granted: the words of its
// instructions, where its constant addresses and its stack lie, and that no code is in those places.
// `CodeWatch` tells when to look again.
import { SP } from "../architecture.ts";
import type { Core } from "../core.ts";
import { KERNEL } from "../mmu.ts";

/** Every address from `lowest` to the top lies in plain memory, at `offset` from itself. */
export interface Stack {
  readonly lowest: number;
  readonly offset: number;
}

const [LAST_PAGE, TOP, BLOCK] = [0o160000, 0o200000, 64];

export class Assumptions {
  readonly inKernel: boolean;
  /** The words of its instructions: their indices in memory, and what they were. */
  private readonly indices: number[] = [];
  private readonly words: number[] = [];
  private readonly places: { address: number; writing: boolean; place: number }[] = [];
  /** What it stores into without looking for code, as indices in memory. */
  private readonly data: { from: number; to: number }[] = [];
  private stack: Stack | undefined;

  constructor(private readonly core: Core) {
    this.inKernel = core.mode === KERNEL;
  }

  /** Where an address can be read now, or a negative number. */
  placeOf(address: number): number {
    return address > 0xffff ? -1 : this.core.mmu.placeToRead(address);
  }

  wordAt(address: number): number {
    return this.core.bus.words[Math.max(this.placeOf(address), 0) >> 1];
  }

  /** Where an address lies, if it is in plain memory on a page that stays put. Otherwise negative. */
  assumePlace(address: number, writing: boolean): number {
    const place = this.steadyPlace(address, writing);
    if (place >= 0) this.places.push({ address, writing, place });
    return place;
  }

  /** False if code has been translated from these bytes. */
  assumeData(physical: number, bytes: number): boolean {
    const from = physical >> 1;
    const to = from + Math.ceil(bytes / 2);
    const isData = this.core.bus.codeWatch.markData(from, to);
    if (isData) this.data.push({ from, to });
    return isData;
  }

  /** Only for a stack like Unix's, which grows down from the top, while it fits in the last page. */
  assumeStack(): Stack | undefined {
    if (this.stack) return this.stack;
    let lowest = TOP;
    while (lowest > LAST_PAGE && this.steadyPlace(lowest - BLOCK, true) >= 0) lowest -= BLOCK;
    if (lowest === LAST_PAGE || lowest > this.core.registers[SP]) return undefined;
    const offset = this.steadyPlace(lowest, true) - lowest;
    if (!this.assumeData(lowest + offset, TOP - lowest)) return undefined;
    // The first of these is not mapped. Once it is, the stack has grown.
    for (const address of [lowest - BLOCK, lowest, TOP - BLOCK]) {
      this.places.push({ address, writing: true, place: this.steadyPlace(address, true) });
    }
    return (this.stack = { lowest, offset });
  }

  assumeCode(physical: number, bytes: number): void {
    for (let at = physical >> 1; at < (physical + bytes) >> 1; at++) {
      this.indices.push(at);
      this.words.push(this.core.bus.words[at]);
    }
  }

  /** The indices of the words that are no longer what they were. */
  rewritten(): number[] {
    const memory = this.core.bus.words;
    return this.indices.filter((at, i) => memory[at] !== this.words[i]);
  }

  pagesHold(): boolean {
    return this.places.every((it) => this.steadyPlace(it.address, it.writing) === it.place);
  }

  /** Asks to be told of a write to its code, or of code in its data. False if there is some now. */
  watch(): boolean {
    const { codeWatch } = this.core.bus;
    codeWatch.mark(this.indices);
    return this.data.every(({ from, to }) => codeWatch.markData(from, to));
  }

  private steadyPlace(address: number, writing: boolean): number {
    const { mmu, mode } = this.core;
    return mmu.isSteady(address) ? mmu.placeOf(address, writing, mode) : -1;
  }
}
