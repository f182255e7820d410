// The bits of a contact's flags.

/** It is for the solver, since neither part is a trigger and one of the bodies is dynamic. */
export const isDynamic = 1;
export const isTrigger = 2;
/** One of its bodies is not dynamic. */
export const isFixed = 4;
/** A character stops just short of what it touches, and what touches it must not sink in. */
export const hasCharacter = 8;
export const hasOneWay = 16;
export const hasFilter = 32;
/** The normal and the stretch mean something. */
export const hasStretch = 64;
/** The parts touch and pass forces. */
export const isSolid = 128;
/** It is crossing a one-way body, which lasts until the two come apart. */
export const isPassing = 256;
/** A game's filter has turned it down in this step. */
export const isRefused = 512;
export const isEnded = 1024;
