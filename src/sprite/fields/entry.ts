// The bits of a sprite's entry, which tells the packer how to draw it. An entry that is not above 0 is out of date.

/** How many quads it has. Their looks follow one another. */
export const quadCount = 15;
/** Its pose is among the composed ones. */
export const isComposed = 16;
export const hasParallax = 32;
/** The bits from here up are the index of its first look. */
export const lookShift = 6;
