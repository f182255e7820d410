// The integers of a convex piece.

/** The bits of `part-flag.ts`. */
export const flags = 0;
/** The index of its body, and of that body's next part. Either is 0 if there is no such record. */
export const body = 1;
export const next = 2;
/** Those of its surface. */
export const category = 3;
export const mask = 4;
/** The last search that met it, and the last part to be filed that was already paired with it. */
export const searchStamp = 5;
export const matchStamp = 6;

export const STRIDE = 7;
