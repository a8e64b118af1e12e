// The MMU's shortcut to plain memory. By 1024 x mode + 64-byte block, it holds what to add to a
// virtual address to find it. The sum is negative where an access is not that simple: a device, an
// abort, or a page's first write.

export const PAGE_BLOCKS = 128;
/** Makes any virtual address negative. */
const ELSEWHERE = -0x10000;
/** Stands for a page's last block if that is the I/O page's last, which holds the PSW. */
export const LAST_BLOCK_AS_USUAL = 2 * ELSEWHERE;

export class BlockTable {
  readonly offsets: Int32Array;
  /** By page: the first block that is in plain memory, and the block after the last. */
  private readonly firsts: Int32Array;
  private readonly ends: Int32Array;

  constructor(pages: number) {
    this.offsets = new Int32Array(pages * PAGE_BLOCKS).fill(ELSEWHERE);
    this.firsts = new Int32Array(pages);
    this.ends = new Int32Array(pages);
  }

  /** Writes only the blocks that change: a kernel with overlays remaps in every system call. */
  setPage(page: number, offset: number, first: number, end: number, holdsPsw: boolean): void {
    const { offsets, firsts, ends } = this;
    const at = page * PAGE_BLOCKS;
    const [oldFirst, oldEnd] = [firsts[page], ends[page]];
    if (oldEnd < PAGE_BLOCKS) offsets[at + PAGE_BLOCKS - 1] = ELSEWHERE;
    this.fill(ELSEWHERE, at + oldFirst, at + Math.min(first, oldEnd));
    this.fill(ELSEWHERE, at + Math.max(end, oldFirst), at + oldEnd);
    if (first !== oldFirst || offsets[at + first] !== offset)
      this.fill(offset, at + first, at + end);
    else this.fill(offset, at + oldEnd, at + end);
    if (holdsPsw) offsets[at + PAGE_BLOCKS - 1] = LAST_BLOCK_AS_USUAL;
    firsts[page] = first;
    ends[page] = Math.max(first, end);
  }

  /** For so few blocks, a loop is quicker than the array's own `fill`. */
  private fill(value: number, from: number, to: number): void {
    const { offsets } = this;
    for (let block = from; block < to; block++) offsets[block] = value;
  }
}
