// The numbers of one way in which two joined bodies can move, within those of their joint.

/** C, its rate Ċ, and the change K in that rate which a unit impulse gives. */
export const value = 0;
export const rate = 1;
export const inverseMass = 2;
/** The impulses of this sub-step. Between steps they are kept as forces. */
export const hold = 3;
export const motor = 4;
export const lowerStop = 5;
export const upperStop = 6;
/** 1 or 0. */
export const isLocked = 7;
/** Where a lock or a spring holds it. */
export const rest = 8;
/** A spring's ω² and 2ζω. */
export const stiffness = 9;
export const drag = 10;
export const motorSpeed = 11;
export const motorForce = 12;
export const lower = 13;
export const upper = 14;
/** The fastest that an error is closed. */
export const maxBias = 15;
