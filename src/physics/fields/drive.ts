// The numbers of a body in `SolverBodies.drives`, which contacts do not need. They start where those of its slot do.

/** What gravity and the game's forces add to its velocities in one sub-step, and what damping leaves of them. */
export const gainX = 0;
export const gainY = 1;
export const gainSpin = 2;
export const drag = 3;
export const spinDrag = 4;
/** Of its turn since the step began. */
export const cosine = 5;
export const sine = 6;
