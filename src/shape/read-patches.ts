import { LOOK_WORDS } from '../draw/quad.ts';
import type { DrawnQuad, Stored } from '../draw/read-quads.ts';
import { toHex } from '../math/color.ts';
import * as Patch from './fields/patch.ts';

/** One fill, stroke or ribbon in a draw list. The `bounds` of an area leave out its stroke. */
export interface DrawnShape extends Omit<DrawnQuad, 'region'> {
  /** Which of those it is. */
  readonly part: 'fill' | 'stroke' | 'ribbon';
  /** Its own colour, such as `'#ff8800'`, before the tint. For a ribbon, it is the colour at its start. */
  readonly color: string;
  /** How many of the list's quads are drawn before it. */
  readonly quadsBehind: number;
}

/** Gives `undefined` for all but the first patch of each. */
export function readPatch({ quads, index }: Stored, quad: DrawnQuad, quadsBehind: number): DrawnShape | undefined {
  const { ints, floats } = quads.looks;
  const at = quads.lookOf(index) * LOOK_WORDS;
  if ((ints[at + Patch.bits] & Patch.IS_FIRST) === 0) return undefined;
  const kind = ints[at + Patch.bits] & Patch.KIND;
  const isStroke = kind === Patch.STROKE || (kind === Patch.BOX && floats[at + Patch.sizes + 3] > 0);
  const word = ints[at + (kind === Patch.RIBBON ? Patch.endColors : Patch.color)];
  const [r, g, b, a] = [0, 8, 16, 24].map((shift) => ((word >>> shift) & 255) / 255);
  const { image, x, y, z, rotation, bounds, layer, material, tint, alpha } = quad;
  return {
    ...{ image, x, y, z, rotation, bounds, layer, material, tint, quadsBehind },
    part: kind === Patch.RIBBON ? 'ribbon' : isStroke ? 'stroke' : 'fill',
    color: toHex({ r, g, b, a }),
    alpha: alpha * a,
  };
}
