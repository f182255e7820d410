// The integers of a joint.

/** The bits of `joint-flag.ts`. */
export const flags = 0;
/** The indices of its bodies. */
export const bodyA = 1;
export const bodyB = 2;
/** Where they start in the solver's arrays. */
export const slotA = 3;
export const slotB = 4;

export const STRIDE = 5;
