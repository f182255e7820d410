// The integers of a contact.

/** The bits of `pair-flag.ts`. */
export const flags = 0;
/** The last step that looked at it. */
export const step = 1;
/** The indices of its bodies and parts. A is the part with the lower id. */
export const bodyA = 2;
export const bodyB = 3;
export const partA = 4;
export const partB = 5;

export const STRIDE = 6;
