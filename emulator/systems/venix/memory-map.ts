// How Venix shares out physical memory (reconstructed). The lowest 64 KB are the kernel's.

export const BLOCK_BYTES = 512;
/** The cache is as large as in Venix/86 2.0, the nearest system of which the figure is known. */
export const CACHE_BLOCKS = 20;
export const CACHE_ADDRESS = 0o120000;

/** The process lies here in the order of its own addresses. */
export const PROCESS_ADDRESS = 0o200000;
export const PROCESS_BYTES = 0o200000;
