// Tells the translator when memory may no longer hold the code that it has checked. The processor,
// DMA and Venix report their writes here. A host may write anywhere between two runs, so every run
// begins with `requireChecks`.

export class CodeWatch {
  /** Code that was checked at another version must be checked again. */
  version = 0;
  /** By physical word: 1 if a translation has been checked against it. */
  readonly isCode: Uint8Array;

  constructor(memoryBytes: number) {
    this.isCode = new Uint8Array(memoryBytes / 2);
  }

  /** Makes each translation compare its words with memory before it next runs. */
  requireChecks(): void {
    this.version++;
  }

  /** A write to code takes off every mark. The checks put back those of the programs that live. */
  noteWrite(physical: number, bytes: number): void {
    const { isCode } = this;
    for (let at = physical >> 1; at <= (physical + bytes - 1) >> 1; at++) {
      if (isCode[at] !== 1) continue;
      isCode.fill(0);
      return this.requireChecks();
    }
  }
}
