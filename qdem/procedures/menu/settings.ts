// How qdem.out is built. The build puts this file in the place of ../settings.ts.

/** Of a coverage that is read. A map has fewer. */
export const MAX_CLASSES = 32;
/** Its limits do not pass through the job. */
export const LIST_WORDS = 3 * MAX_CLASSES;
export const BUFFER_WORDS = 128;
export const BLOCK_SLOTS = 4;
export const HAS_MENU: boolean = true;
