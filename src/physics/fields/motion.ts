// The numbers of a body that can move. Those that its contacts read come first, so that they are fetched together.

/**
 * Its move in this step. A dynamic body has yet to make it, so this is a forecast until the solver has run. Any other
 * body has made it already.
 */
export const moveX = 0;
export const moveY = 1;
export const turn = 2;
/** These follow from its form, and are kept here since every step reads them. */
export const swing = 3;
export const inverseMass = 4;
export const inverseInertia = 5;
export const reach = 6;
/** Half the thickness of its thinnest part. */
export const innerRadius = 7;
/** Per second. */
export const vx = 8;
export const vy = 9;
export const spin = 10;
/** What the game applies in the next step. */
export const forceX = 11;
export const forceY = 12;
export const torque = 13;
export const gravityScale = 14;
export const linearDamping = 15;
export const angularDamping = 16;
/** The seconds for which it has been still enough to sleep. */
export const restTime = 17;
/** Its centre of mass, and how it is turned. */
export const x = 18;
export const y = 19;
export const angle = 20;
/** Where the last step left it. A kinematic body's velocity is its move since then. */
export const settledX = 21;
export const settledY = 22;
export const settledAngle = 23;
/** Its entity's world pose as physics last saw or wrote it. Any other pose means that the game has moved it. */
export const seenX = 24;
export const seenY = 25;
export const seenRotation = 26;
export const scaleX = 27;
export const scaleY = 28;

export const STRIDE = 29;
