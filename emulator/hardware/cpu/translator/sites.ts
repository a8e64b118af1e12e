// What the translator knows of each instruction that it has met. An instruction is known by its
// virtual address, its first word and its mode, and never by where it lies in memory. So all this
// outlives a process, and serves the next one that runs the same program.

export interface Site<Translation> {
  /** The instruction's first word, with its mode above. */
  readonly key: number;
  /** How often it has been interpreted. A negative count makes it wait longer. */
  heat: number;
  isTranslated: boolean;
  /** The translations that can be entered here, the newest first. */
  translations: readonly Translation[];
  /** Another program's instruction at the same address. */
  other: Site<Translation> | undefined;
}

const NONE: readonly never[] = [];

export class Sites<Translation> {
  count = 0;
  /** By address, in words: a list with the site that was last visited at its head. */
  private readonly lists = new Array<Site<Translation> | undefined>(0x8000).fill(undefined);

  find(address: number, word: number, mode: number): Site<Translation> | undefined {
    let site = this.lists[address >> 1];
    while (site !== undefined && site.key !== keyOf(word, mode)) site = site.other;
    return site;
  }

  /** Finds a site or makes it, and puts it where it is found at once next time. */
  visit(address: number, word: number, mode: number): Site<Translation> {
    const key = keyOf(word, mode);
    const head = this.lists[address >> 1];
    if (head?.key === key) return head;
    let before = head;
    while (before?.other !== undefined && before.other.key !== key) before = before.other;
    let site = before?.other;
    if (before && site) {
      before.other = site.other;
      site.other = head;
    } else {
      site = { key, heat: 0, isTranslated: false, translations: NONE, other: head };
      this.count++;
    }
    return (this.lists[address >> 1] = site);
  }

  clear(): void {
    this.lists.fill(undefined);
    this.count = 0;
  }
}

const keyOf = (word: number, mode: number): number => word | (mode << 16);
