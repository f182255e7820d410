// The places of the floats in a light's record. The shader reads them as texels of four.

/** The position is relative to the view. */
export const x = 0;
export const y = 1;
export const z = 2;
export const radius = 3;
/** The colour has been multiplied by the light's power. */
export const red = 4;
export const green = 5;
export const blue = 6;
export const height = 7;
/** Three floats: the direction in which it points. */
export const aim = 8;
/** The angle from a spot light's axis to its edge, or 0 for a point light. */
export const outer = 11;
/** The angle within which a spot light has its full power. */
export const inner = 12;
/** The bit that stands for its layers, or -1 if it shines on all. */
export const mask = 13;
/** Its row of the shadow map, or -1 if it casts no shadows. */
export const shadow = 14;
export const softness = 15;
/** Three floats: the direction of its cookie's top. */
export const up = 16;
export const penetration = 19;
/** Four floats: the x, y, width and height of its cookie in the cookie texture, in texels. */
export const cookie = 20;
