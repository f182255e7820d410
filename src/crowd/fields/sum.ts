// What an agent's neighbours do to it in a tick, added up.
export const pushX = 0;
export const pushY = 1;
/** By how much its velocity is too great toward each, as vectors and as squares. */
export const excessX = 2;
export const excessY = 3;
export const excessSquared = 4;
export const size = 5;
