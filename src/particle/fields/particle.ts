// The places of one particle's numbers. Saved games store them in this order.

export const x = 0;
export const y = 1;
export const z = 2;
export const vx = 3;
export const vy = 4;
export const vz = 5;
/** The share of its life that has passed, from 0 to 1. */
export const age = 6;
/** How much `age` grows in a second. */
export const aging = 7;
/** Negative if it was born mirrored. */
export const size = 8;
export const rotation = 9;
export const spin = 10;
