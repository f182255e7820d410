// The bits of a joint's flags.

/** What ties its anchors, if anything does. See `JointKind`. */
export const isPin = 1;
export const isRail = 2;
export const isPull = 4;
/** Something acts on that freedom. */
export const usesTurn = 8;
export const usesTravel = 16;
