// An agent as its neighbours see it. The records lie in the order of the grid, so that neighbours are close in memory.
export const x = 0;
export const y = 1;
export const radius = 2;
export const mass = 3;
export const vx = 4;
export const vy = 5;
export const lastVx = 6;
export const lastVy = 7;
export const group = 8;
export const order = 9;
/** From here on, what its neighbours do to it is added up. */
export const pushX = 10;
export const pushY = 11;
/** By how much its velocity is too great toward each, as vectors and as squares. */
export const excessX = 12;
export const excessY = 13;
export const excessSquared = 14;
export const size = 16;
