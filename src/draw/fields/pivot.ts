// The floats of a pivot: where a quad is, relative to the view, and how it is turned.

export const x = 0;
export const y = 1;
export const z = 2;
export const rotation = 3;
