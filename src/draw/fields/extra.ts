// The extra floats of a look that is tilted, is a billboard, or has a normal or attributes of its own.

export const rotationX = 0;
export const rotationY = 1;
/** An index of `BILLBOARDS`, and above it a bit for each of the attribute floats that the shader is to read. */
export const billboard = 2;
/** The result of `packNormal`. */
export const normal = 3;
/** The first of `MAX_ATTRIBUTE_FLOATS` floats for its material's attributes. */
export const attributes = 4;
