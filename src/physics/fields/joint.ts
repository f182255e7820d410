// The numbers of a joint. The symbols are those of `joint-solver.ts`.

/** The tie's impulse in this sub-step. Between steps it is kept as a force, which is the next one's first guess. */
export const tieX = 0;
export const tieY = 1;
/** The arms, pA - pB and the axis in this sub-step. */
export const armAX = 2;
export const armAY = 3;
export const armBX = 4;
export const armBY = 5;
export const gapX = 6;
export const gapY = 7;
export const axisX = 8;
export const axisY = 9;
/** K⁻¹, the tie's effective mass, which turns an unwanted velocity into the impulse that removes it. */
export const massXX = 10;
export const massXY = 11;
export const massYY = 12;
/** What it applied to A in the last step that it was awake, as a mean over that step. */
export const forceX = 13;
export const forceY = 14;
export const torque = 15;
/** The arms, and the gap between the two centres of mass, when the step began. */
export const startAX = 16;
export const startAY = 17;
export const startBX = 18;
export const startBY = 19;
export const startGapX = 20;
export const startGapY = 21;
/** The arms in each body's space. */
export const anchorAX = 22;
export const anchorAY = 23;
export const anchorBX = 24;
export const anchorBY = 25;
/** The axis and the turn when the step began. */
export const startAxisX = 26;
export const startAxisY = 27;
export const startTurn = 28;
/** Where the numbers of its two freedoms start. */
export const turn = 29;
export const travel = 45;

export const STRIDE = 61;
