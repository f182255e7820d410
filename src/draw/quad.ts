import type { Vec3 } from '../math/geometry.ts';

// The vertex shader reads a quad as three records of 32-bit words: a pivot, a link, and the look that the link points to.
// They are apart so that quads can share a look, and so that a look can stay on the GPU while its quads move.
// A sprite's colour is apart from its look too, in `QuadList.recolors`. The files in `fields/` name the words of each record.

export const PIVOT_WORDS = 4;
export const LINK_WORDS = 2;
export const LOOK_WORDS = 8;
/** How many of the low bits of a link's first word are the index of its look. */
export const LOOK_BITS = 26;
export const LOOK_MASK = (1 << LOOK_BITS) - 1;

/** Records are uploaded as a texture this many texels wide, which every WebGL2 device allows. */
export const RECORD_TEXTURE_WIDTH = 2048;
const ROW_WORDS = RECORD_TEXTURE_WIDTH * 4;

/** Rounds some words up to whole rows of such a texture. */
export function wholeRows(words: number): number {
  return Math.ceil(words / ROW_WORDS) * ROW_WORDS;
}

/** A look that needs more than its own words has a record of extras too. */
export const EXTRA_WORDS = 16;
export const MAX_ATTRIBUTE_FLOATS = 8;
export const BILLBOARDS = ['none', 'full', 'upright', 'upright-y'] as const;
/** In the word for the billboard, the bits from here up say which of the attribute floats are the quad's own. */
export const OWN_ATTRIBUTES_SHIFT = 2;

/** How a picture turns to face the camera: fully, or only about the z axis or the y axis. */
export type Billboard = (typeof BILLBOARDS)[number];

/** The way that a picture faces for lighting: out of its own face, at the camera, along z, or a direction in the world. */
export type Normal = 'face' | 'camera' | 'up' | Vec3;

/** 0 stands for the quad's own face, and -1 for facing the camera. Any other is three bytes, which a float holds exactly. */
export function packNormal(normal: Normal): number {
  if (typeof normal === 'string') return normal === 'up' ? 0xff8080 : normal === 'face' ? 0 : -1;
  return normal.reduce((packed, part, axis) => packed + (Math.round(part * 127) + 128) * 256 ** axis, 0);
}

/** Marks a look that has extras. */
export const HAS_EXTRAS = 1 << 0;
/** Marks a look whose extras have a flash or an outline. */
export const HAS_EFFECTS = 1 << 1;
/** The shader replaces the flags' low bits with three texture slots: colour, then normal and emissive plus one (0 is none). */
export const SLOT_BITS = 4;
/** WebGL2 promises 16 texture units, and lighting needs four. A material's samplers come out of these. */
export const MAX_BATCH_TEXTURES = 12;
export const MAX_BATCH_SURFACES = 16;

export const ROTATED_IN_TEXTURE = 1 << 12;
/** Exchanges x and y: with a flip, that is a quarter turn with no rounding. */
export const SWAP_AXES = 1 << 13;
export const UNLIT = 1 << 14;
export const Y_SORT = 1 << 15;
export const BLEND_SHIFT = 16;
export const NEAREST = 1 << 18;
/**
 * Marks a picture that repeats. The look after its own holds the range of texels to cover, and the size of one copy.
 */
export const REPEAT = 1 << 19;
/** The flags that must be equal throughout a batch. */
export const BATCH_FLAGS = (3 << BLEND_SHIFT) | NEAREST | REPEAT;

/** The top bits hold the layer, signed. */
export const LAYER_SHIFT = 20;
export const MAX_LAYER = 1000;
/** The layer of debug drawing. It is above all others, and every camera shows it. */
export const DEBUG_LAYER = MAX_LAYER + 1;

export const BLEND_MODES = ['alpha', 'add', 'multiply', 'screen'] as const;

/** How a picture's colours combine with what is behind it. */
export type BlendMode = (typeof BLEND_MODES)[number];

export function blendFlags(mode: BlendMode): number {
  return mode === 'alpha' ? 0 : BLEND_MODES.indexOf(mode) << BLEND_SHIFT;
}

/** A quad being described. Callers fill in one object again and again, which keeps its numbers off the heap. */
export class Quad {
  x = 0;
  y = 0;
  z = 0;
  rotation = 0;
  /** The edges of the whole picture, before any trimming. */
  left = 0;
  bottom = 0;
  right = 0;
  top = 0;
  rgb = 0xffffff;
  alpha = 255;
  /** Includes the layer. */
  flags = 0;
  /** Its extras, if it needs any, laid out as in `fields/extra.ts`. */
  extras: Float32Array | undefined = undefined;
}
