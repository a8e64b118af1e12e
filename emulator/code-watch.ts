// Tells the translator when its work may be out of date. It marks the words that it has translated.
// The processor, DMA and Venix report their writes here, and the MMU reports changes to its pages.
// A host may write anywhere between two runs, so every run begins with a `doubt`.

export class CodeWatch {
  /** A translation that was checked at another version must be checked again. */
  version = 0;
  /** By physical word: 1 if it has been translated, and not written since. */
  readonly isCode: Uint8Array;

  constructor(memoryBytes: number) {
    this.isCode = new Uint8Array(memoryBytes / 2);
  }

  doubt(): void {
    this.version++;
  }

  mark(words: readonly number[]): void {
    for (const at of words) this.isCode[at] = 1;
  }

  /** Takes the marks off, so that code which has become data costs only one check. */
  noteWrite(physical: number, bytes: number): void {
    const { isCode } = this;
    for (let at = physical >> 1; at <= (physical + bytes - 1) >> 1; at++) {
      if (isCode[at] !== 1) continue;
      isCode[at] = 0;
      this.doubt();
    }
  }
}
