// The integers of a body that can move.

/** The bits of `body-flag.ts`. */
export const flags = 0;
/** Its place among the step's bodies while islands are sorted, and then where it starts in the solver's arrays. */
export const slot = 1;
/** The index of its first part, which leads to the others. */
export const firstPart = 2;
/** The index of the list of its contacts, or 0 until it has had one. */
export const pairList = 3;
/** Its entity's row. */
export const row = 4;
/** How many of its contacts are with bodies that are not dynamic, and how many are no business of the solver's. */
export const fixedCount = 5;
export const overlapCount = 6;

export const STRIDE = 7;
