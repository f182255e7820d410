// The numbers that, together with a frame, a paint and any extras, decide a sprite's look. A width or height of 0 stands
// for the frame's own size, and an anchor of Infinity for the frame's own pivot.

export const scaleX = 0;
export const scaleY = 1;
export const width = 2;
export const height = 3;
export const anchorX = 4;
export const anchorY = 5;
export const flags = 6;

export const size = 7;
