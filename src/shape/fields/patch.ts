// Shapes and ribbons are drawn as patches. A patch is a quad whose record goes on past its look, so it is sorted, batched
// and shaded as sprites are. The look's edges are those of the whole shape. These count words from the look's start.

/** The scale from the shape's own space, which the rest is in, to its pivot's. */
export const scaleX = 8;
export const scaleY = 9;
/** An integer: its kind, and the bits below. */
export const bits = 10;
/** An integer, with a byte for each channel. */
export const color = 11;
/**
 * Four floats. A box has half its width, half its height, its corners' radius and half its stroke's width. A fill has
 * how much each corner is covered. A stroke has half its width at each end, and its length.
 */
export const sizes = 12;
/** For each of four corners: x and y, and how many pixels the vertex shader moves it each way, to make room for smoothing. */
export const corners = 16;
/** A stroke's start and its direction. */
export const frame = 32;
/** At each end of a stroke, the way that the line goes on: how much straight ahead, and how much to the stroke's left. */
export const turns = 36;
/** At each end of a ribbon, how far along the picture it is. Then z at each end, and then a colour for each. */
export const along = 40;
export const heights = 42;
export const endColors = 44;

/** A rectangle with corners of any roundness, filled or stroked. It is one quad, however large. */
export const BOX = 0;
/** A triangle of a polygon, or the smooth rim along one of its edges. */
export const FILL = 1;
/** One straight piece of a line. */
export const STROKE = 2;
/** The same, with a colour and a place in the picture for each end. */
export const RIBBON = 3;
export const KIND = 3;
/** The record ends with eight more words, which `picture-mapping.ts` writes. */
export const IS_MAPPED = 1 << 2;
export const IS_RADIAL = 1 << 3;
export const IS_HARD = 1 << 4;
/** It is the first patch of a fill, a stroke or a ribbon. */
export const IS_FIRST = 1 << 5;
/** Where the two ends of a stroke say how they are shaped. A stroked box has its corners' shape at `START_SHIFT`. */
export const START_SHIFT = 6;
export const END_SHIFT = 9;

export const BUTT_CAP = 0;
export const SQUARE_CAP = 1;
export const ROUND_CAP = 2;
export const ROUND_JOIN = 3;
export const MITER_JOIN = 4;
export const BEVEL_JOIN = 5;
export const END = 7;
