// The bits of a body's flags. A static body has none.

export const isDynamic = 1;
export const isSleeping = 2;
export const canSleep = 4;
export const isBullet = 8;
/** Its centre of mass is not at its entity's position. */
export const isOffCentre = 16;
