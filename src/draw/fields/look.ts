// The words of a look, which is what a quad shows.

/** The four edges are floats, measured from the pivot. Swapping two opposite edges flips the picture. */
export const left = 0;
export const bottom = 1;
export const right = 2;
export const top = 3;
/** The picture's corner and size in its texture. Each is an integer with x in its low half and y in its high half. */
export const origin = 4;
export const size = 5;
/** The tint, with a byte for each channel. */
export const rgba = 6;
/** The bits that `quad.ts` defines, and the layer. */
export const flags = 7;
