// The integers of a body's list of contacts.

/** Where it lies in `PairLists.items`. */
export const start = 0;
export const end = 1;
/** Where its room there ends. */
export const limit = 2;

export const STRIDE = 3;
