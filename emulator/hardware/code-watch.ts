// Tells the translator when its work may be out of date. It marks the words that it has translated.
// The processor, DMA and Venix report their writes here, and the MMU reports changes to its pages.
// A host may write anywhere between two runs, so every run begins with a `doubt`.

const [DATA, ONCE_CODE] = [1, 2];

export class CodeWatch {
  /** A translation that was checked at another version must be checked again. */
  version = 0;
  /** By physical word: 1 if it has been translated, and not written since. */
  readonly isCode: Uint8Array;
  /** By physical word: DATA, if a translation stores there without reporting it, or ONCE_CODE. */
  private readonly uses: Uint8Array;

  constructor(memoryBytes: number) {
    this.isCode = new Uint8Array(memoryBytes / 2);
    this.uses = new Uint8Array(memoryBytes / 2);
  }

  doubt(): void {
    this.version++;
  }

  mark(words: readonly number[]): void {
    for (const at of words) {
      if (this.uses[at] === DATA) this.doubt();
      this.uses[at] = ONCE_CODE;
      this.isCode[at] = 1;
    }
  }

  /** False if any of these words has ever been translated. If one is later, that brings a `doubt`. */
  markData(from: number, to: number): boolean {
    const { uses } = this;
    for (let at = from; at < to; at++) {
      if (uses[at] === ONCE_CODE) return false;
      uses[at] = DATA;
    }
    return true;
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

  clear(): void {
    this.isCode.fill(0);
    this.uses.fill(0);
  }
}
