// What a system has spent: instructions, calls, disk blocks and 1985 time.

export interface Usage {
  readonly instructions: number;
  /** System calls, by name. */
  readonly calls: Readonly<Partial<Record<string, number>>>;
  readonly blockReads: number;
  readonly blockWrites: number;
  /** An estimate; HARDWARE.md says which of its costs are assumed. */
  readonly seconds1985: number;
}

export function usageSince(start: Usage, usage: Usage): Usage {
  const calls: Record<string, number> = {};
  for (const name in usage.calls) {
    const count = (usage.calls[name] ?? 0) - (start.calls[name] ?? 0);
    if (count > 0) calls[name] = count;
  }
  return {
    instructions: usage.instructions - start.instructions,
    calls,
    blockReads: usage.blockReads - start.blockReads,
    blockWrites: usage.blockWrites - start.blockWrites,
    seconds1985: usage.seconds1985 - start.seconds1985,
  };
}
