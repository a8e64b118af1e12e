// The words that a translation was made from, on one page of the address space. A translation holds
// no physical address, so it may run wherever its pages show these words: in a later process, say,
// or after a swap. The answer is kept until the page moves or the `CodeWatch` reports a write.
import type { Core } from "../core.ts";

/** An instruction as memory holds it. */
export interface Encoded {
  readonly address: number;
  readonly words: readonly number[];
}

export class CodePage {
  private readonly addresses: Uint16Array;
  private readonly words: Uint16Array;
  private readonly first: number;
  private readonly last: number;

  // The last check: when it was, where it found the first and last words, and what came of it.
  private version = -1;
  private firstPlace = -1;
  private lastPlace = -1;
  private matched = false;

  /** Takes the words that are now at these addresses. */
  constructor(
    private readonly core: Core,
    addresses: number[],
  ) {
    this.addresses = Uint16Array.from(addresses).sort();
    this.words = this.addresses.map((address) => core.mmu.read(address));
    this.first = this.addresses[0];
    this.last = this.addresses[addresses.length - 1];
  }

  /** Whether the current mode sees these words at their addresses. */
  isInPlace(): boolean {
    const { mmu, bus } = this.core;
    const firstPlace = mmu.placeToRead(this.first);
    const lastPlace = mmu.placeToRead(this.last);
    const { version } = bus.codeWatch;
    if (
      version !== this.version ||
      firstPlace !== this.firstPlace ||
      lastPlace !== this.lastPlace
    ) {
      this.version = version;
      this.firstPlace = firstPlace;
      this.lastPlace = lastPlace;
      this.matched = firstPlace >= 0 && lastPlace >= 0 && this.check(firstPlace - this.first);
    }
    return this.matched;
  }

  /** Compares the words with memory. If they match, it asks to be told of writes to them. */
  private check(offset: number): boolean {
    const { addresses, words } = this;
    const { words: memory, codeWatch } = this.core.bus;
    for (let i = 0; i < words.length; i++) {
      if (memory[(addresses[i] + offset) >> 1] !== words[i]) return false;
    }
    for (let i = 0; i < words.length; i++) codeWatch.isCode[(addresses[i] + offset) >> 1] = 1;
    return true;
  }
}

/** Sorts the words of some instructions by page. */
export function codePagesOf(core: Core, instructions: readonly Encoded[]): CodePage[] {
  const pages = Array.from({ length: 8 }, (): number[] => []);
  for (const { address, words } of instructions) {
    for (let at = address; at < address + 2 * words.length; at += 2) pages[at >> 13].push(at);
  }
  return pages.filter(({ length }) => length > 0).map((page) => new CodePage(core, page));
}
