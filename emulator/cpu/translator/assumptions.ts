// Memory as one translation sees it, and what that translation takes for granted: the words of its
// instructions, and where its constant addresses lie. `CodeWatch` tells when to look again.
import type { Core } from "../core.ts";
import { KERNEL } from "../mmu.ts";

export class Assumptions {
  readonly inKernel: boolean;
  /** The words of its instructions: their indices in memory, and what they were. */
  private readonly indices: number[] = [];
  private readonly words: number[] = [];
  private readonly places: { address: number; writing: boolean; place: number }[] = [];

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

  /** Asks to be told of the next write to the code. */
  watch(): void {
    this.core.bus.codeWatch.mark(this.indices);
  }

  private steadyPlace(address: number, writing: boolean): number {
    const { mmu, mode } = this.core;
    return mmu.isSteady(address) ? mmu.placeOf(address, writing, mode) : -1;
  }
}
