// The command words of the 8600's port (reconstructed), each followed by the words named here.
// Guest programs import this file, so it stays inside the subset.

/** index */
export const COLOUR = 1;
/** x, y */
export const DOT = 2;
/** x0, y0, x1, y1 */
export const LINE = 3;
/** x0, y0, x1, y1 */
export const BOX = 4;
/** plane mask */
export const CLEAR = 5;
/** index, red, green, blue */
export const PALETTE = 6;
/** x, y, count, then that many Latin-1 codes */
export const TEXT = 7;
/** x, y. The reply is the index there, or -1 off the screen. */
export const READ_DOT = 8;
/** x, y. It places the graphic cursor, which stops at the edges of the screen, and shows it. */
export const PLACE_CURSOR = 9;
/** No words follow. The cursor keeps its place. */
export const HIDE_CURSOR = 10;
/** No words follow. The reply is the cursor's x, whether it shows or not. */
export const READ_CURSOR_X = 11;
/** No words follow. The reply is the cursor's y. */
export const READ_CURSOR_Y = 12;
