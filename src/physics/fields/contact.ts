// The numbers of a contact. They mean something only while it has a stretch.

/** The most that the parts can have slid or turned against each other since the stretch was found, in pixels. */
export const drift = 0;
/** From B toward A. */
export const normalX = 1;
export const normalY = 2;
/**
 * The middle of the stretch on each surface, from that body's centre of mass: along the tangent, and up the normal.
 */
export const alongA = 3;
export const alongB = 4;
export const heightA = 5;
export const heightB = 6;
export const halfLength = 7;
/** How far apart the surfaces are at each end. It is negative where they overlap. */
export const lowGap = 8;
export const highGap = 9;

/** For events: the last step's whole impulse along the normal, in kilogram pixels per second. */
export const impulse = 10;
/** For events: how deep each end would have been, had nothing stopped them. */
export const lowDepth = 11;
export const highDepth = 12;
/** For events: A's velocity less B's, before the contact changed them. */
export const approachX = 13;
export const approachY = 14;

/** What it carried at the end of the last step, which is the next one's first guess. Each acts on A. */
export const lowForce = 15;
export const highForce = 16;
export const frictionForce = 17;
export const rollingTorque = 18;

/** What the two surfaces come to together. */
export const friction = 19;
export const restitution = 20;
export const surfaceSpeed = 21;
/** The greatest torque against rolling, for each unit of pressure. */
export const rollingArm = 22;

export const STRIDE = 23;
