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
/** For events: how deep the parts would have been in each other, had nothing stopped them. */
export const depth = 11;
/** For events: A's velocity less B's, before the contact changed them. */
export const approachX = 12;
export const approachY = 13;

/** What it carried at the end of the last step, which is the next one's first guess. Each acts on A. */
export const lowForce = 14;
export const highForce = 15;
export const frictionForce = 16;
export const rollingTorque = 17;

/** What the two surfaces come to together. */
export const friction = 18;
export const restitution = 19;
export const surfaceSpeed = 20;
/** The greatest torque against rolling, for each unit of pressure. */
export const rollingArm = 21;

export const STRIDE = 22;
