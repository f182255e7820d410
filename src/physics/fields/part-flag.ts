// The bits of a convex piece's flags.

/** Its corners are just those of their bounds, as a box's, a circle's and a capsule's are. */
export const isRectangle = 1;
/** It has the corners of `box` or of `circle`, in their order, so its record is all that there is to it. */
export const isBox = 2;
export const isCircle = 4;
/** It is part of a body, and only reports overlaps. */
export const isTrigger = 8;
/** Its `Outline` has not followed it to where it is. Most steps need only its bounds. */
export const isStale = 16;
