// The integers of a convex piece.

/** The index of its body, and of that body's next part. Either is 0 if there is no such record. */
export const body = 0;
export const next = 1;
/** 1 if its corners are just those of their bounds, as a box's, a circle's and a capsule's are. */
export const isRectangle = 2;
/** 1 if its `Outline` has not followed it to where it is. Most steps need only its bounds. */
export const isStale = 3;
/** Those of its surface. */
export const category = 4;
export const mask = 5;
/** The last search that met it, and the last part to be filed that was already paired with it. */
export const searchStamp = 6;
export const matchStamp = 7;

export const STRIDE = 8;
