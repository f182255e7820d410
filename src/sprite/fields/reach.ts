// How far a look shows from its pivot, before the link's scale. Sprites are culled by these.

/** Sideways and upward, while it is not turned. */
export const x = 0;
export const y = 1;
/** Along z, which is 0 for one that lies flat. */
export const z = 2;
/** In any direction. */
export const radius = 3;

export const size = 4;
