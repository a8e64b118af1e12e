// The paces, in a file that the page and the command's help can load without the machine.

/** Seconds of 1985 to one of ours. */
export const SPEEDS = { "1985": 1, "10": 10, "100": 100, full: Infinity } as const;
export type Pace = keyof typeof SPEEDS;
export const PACES: readonly Pace[] = ["1985", "10", "100", "full"];
