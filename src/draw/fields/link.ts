// The words of a link, which ties a quad to its look.

/** An integer. The low `LOOK_BITS` are the look's index, and the rest are the surface's number within its batch. */
export const look = 0;
/** A float that multiplies the look's edges. */
export const scale = 1;
