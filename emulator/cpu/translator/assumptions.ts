// Memory as one translation sees it, and what that translation takes for granted: the words of its
// instructions, and where its constant addresses lie. `CodeWatch` tells when to look again.
import type { Core } from "../core.ts";
import { KERNEL } from "../mmu.ts";

export class Assumptions {
  readonly inKernel: boolean;
  private readonly code: { physical: number; words: Uint16Array }[] = [];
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
    const words = this.core.bus.words.slice(physical >> 1, (physical + bytes) >> 1);
    this.code.push({ physical, words });
  }

  /** The physical addresses of the instructions that are no longer what they were. */
  rewritten(): number[] {
    const memory = this.core.bus.words;
    const addresses = [];
    for (const { physical, words } of this.code) {
      let same = 0;
      while (same < words.length && words[same] === memory[(physical >> 1) + same]) same++;
      if (same < words.length) addresses.push(physical);
    }
    return addresses;
  }

  pagesHold(): boolean {
    return this.places.every((it) => this.steadyPlace(it.address, it.writing) === it.place);
  }

  /** Asks to be told of the next write to the code. */
  watch(): void {
    const { codeWatch } = this.core.bus;
    for (const { physical, words } of this.code) codeWatch.mark(physical, 2 * words.length);
  }

  private steadyPlace(address: number, writing: boolean): number {
    const { mmu, mode } = this.core;
    return mmu.isSteady(address) ? mmu.placeOf(address, writing, mode) : -1;
  }
}
