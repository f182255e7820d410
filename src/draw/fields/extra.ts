// The extra floats of a look that is tilted, is a billboard, or has a normal, attributes, a flash or an outline.

export const rotationX = 0;
export const rotationY = 1;
/** An index of `BILLBOARDS`, and above it a bit for each of the attribute floats that the shader is to read. */
export const billboard = 2;
/** The result of `packNormal`. */
export const normal = 3;
/** The first of `MAX_ATTRIBUTE_FLOATS` floats for its material's attributes. */
export const attributes = 4;
/** Each of these colours is three bytes. */
export const flashRgb = 12;
export const outlineRgb = 13;
/** A byte for the flash's amount, one for the outline's opacity, and a bit for each inner side of a slice. */
export const effectBytes = 14;
/** The outline's width, or 0 if there is none. */
export const outlineTexels = 15;
