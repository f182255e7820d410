// The numbers of a convex piece that is placed in the world.

/** Its bounds. */
export const left = 0;
export const bottom = 1;
export const right = 2;
export const top = 3;
/** Where its body's centre of mass was when it was last placed, and how that was turned. */
export const x = 4;
export const y = 5;
export const cosine = 6;
export const sine = 7;
/** The bounds of its corners in its body's space. */
export const coreLeft = 8;
export const coreBottom = 9;
export const coreRight = 10;
export const coreTop = 11;
export const radius = 12;
export const angle = 13;
/** A body's parts have consecutive ids. They decide the order in which contacts are solved. */
export const id = 14;
/** What it is filed under. A part that can move has room to spare in it, so that it is seldom filed again. */
export const boxLeft = 15;
export const boxBottom = 16;
export const boxRight = 17;
export const boxTop = 18;

export const STRIDE = 19;
