// The numbers of a contact that is being solved. "Low" and "high" are the two ends of its stretch, and the symbols are
// those of `contact-solver.ts`.

export const normalX = 0;
export const normalY = 1;
/** s, for each end and body. */
export const lowAlongA = 2;
export const lowAlongB = 3;
export const highAlongA = 4;
export const highAlongB = 5;
/** z, for each body. */
export const heightA = 6;
export const heightB = 7;
/** The impulses of this sub-step. */
export const lowImpulse = 8;
export const highImpulse = 9;
export const frictionImpulse = 10;
export const rollingImpulse = 11;
/** The gaps when the step began. */
export const lowGap = 12;
export const highGap = 13;
/** K: how much a unit impulse at one end parts that end, and the other. `highK` is 0 if only the low end is used. */
export const lowK = 14;
export const highK = 15;
export const crossK = 16;
export const tangentMass = 17;
export const friction = 18;
export const surfaceSpeed = 19;
export const rollingArm = 20;
export const biasRate = 21;
export const give = 22;
/** The normal impulses of all the sub-steps so far. */
export const totalImpulse = 23;
/** The speed at which each end must part in a bounce, or 0. */
export const lowBounce = 24;
export const highBounce = 25;

export const STRIDE = 26;
