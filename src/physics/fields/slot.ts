// The numbers of a body that is being solved, in `SolverBodies.slots`.

export const vx = 0;
export const vy = 1;
export const spin = 2;
export const inverseMass = 3;
export const inverseInertia = 4;
/** How far it has moved and turned since the step began. */
export const moveX = 5;
export const moveY = 6;
export const turn = 7;

export const STRIDE = 8;
