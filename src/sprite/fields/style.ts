// The numbers that, together with a frame, decide a plain sprite's look. A width or height of 0 stands for the frame's
// own size, and an anchor of Infinity for the frame's own pivot.

export const scaleX = 0;
export const scaleY = 1;
export const width = 2;
export const height = 3;
export const anchorX = 4;
export const anchorY = 5;
export const rgba = 6;
export const flags = 7;
