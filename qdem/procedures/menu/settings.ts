// How qdem.out is built. The build puts this file in the place of ../settings.ts.

/** Of a coverage that is read. A map has fewer. */
export const MAX_CLASSES = 32;
export const BLOCK_SLOTS = 4;
export const HAS_MENU: boolean = true;
