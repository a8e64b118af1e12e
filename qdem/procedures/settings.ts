// How the single procedures, such as map.out, are built. For qdem.out, which must hold them all in
// 48 KB, the build puts menu/settings.ts in this file's place.

export const MAX_CLASSES = 512;
/** Room for a job's lists: limits of five words each, colours, chosen classes and hues. */
export const LIST_WORDS = 8 * (MAX_CLASSES + 1);
/** The size of each buffer in words.ts. */
export const BUFFER_WORDS = 256;
/** The blocks of heights that are kept. It is a power of four, so they cover a square of ground. */
export const BLOCK_SLOTS = 16;
/** Whether a failure or Ctrl-C goes back to a menu. Otherwise it ends the program. */
export const HAS_MENU: boolean = false;
