// The extra floats of a look that is tilted, is a billboard, or has a normal or attributes of its own.

export const rotationX = 0;
export const rotationY = 1;
/** An index of `BILLBOARDS`, plus `OWN_ATTRIBUTES` if the shader is to read the attributes below. */
export const billboard = 2;
/** The result of `packNormal`. */
export const normal = 3;
/** The first of `MAX_ATTRIBUTE_FLOATS` floats for its material's attributes. */
export const attributes = 4;
