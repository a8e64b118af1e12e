// How a command exits when its guest did not end by itself.

/** As a shell has it, plus the signal's number. */
export const EXIT_ON_SIGNAL = 128;
/** As timeout(1) has it. */
export const EXIT_AT_LIMIT = 124;
