// The bits of a child's link to its parent, in `ChildLinks.parents`.

/** The parent is a child too, so its pose is among the composed ones. */
export const isParentComposed = 1;
/** The parent's scale in the world is not 1. */
export const isParentScaled = 2;
/** The parent is tilted, or the tilt of one of the two is interpolated. */
export const isTilted = 4;
/** The bits from here up are the parent's row. */
export const parentShift = 3;
