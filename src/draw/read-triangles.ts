import { toHex } from '../math/color.ts';
import { LOOK_WORDS } from './quad.ts';
import type { DrawnQuad, Stored } from './read-quads.ts';
import { CORNER_POINTS } from './triangle-records.ts';

/** One corner of a drawn triangle. */
export interface DrawnCorner {
  /** Its place in the world. */
  readonly x: number;
  /** The same, upward. */
  readonly y: number;
  /** The same, toward the viewer. */
  readonly z: number;
  /** Its own colour times the mesh's, such as `'#ff8800'`. */
  readonly tint: string;
  /** Its opacity, in steps of 1 / 255. */
  readonly alpha: number;
}

/** One triangle of a `DrawMesh` in a draw list. */
export interface DrawnTriangle extends Pick<DrawnQuad, 'image' | 'region' | 'layer' | 'material'> {
  /** Its three corners. */
  readonly corners: DrawnCorner[];
  /** How many of the list's quads are drawn before it. */
  readonly quadsBehind: number;
}

export function readTriangle(
  { quads, index, space }: Stored,
  { image, region, layer, material }: DrawnQuad,
  quadsBehind: number,
): DrawnTriangle {
  const { floats, ints } = quads.looks;
  const corners = CORNER_POINTS.map((offset): DrawnCorner => {
    const at = quads.lookOf(index) * LOOK_WORDS + offset;
    const [x, y, z] = floats.subarray(at);
    const [r, g, b, a] = [0, 8, 16, 24].map((shift) => ((ints[at + 3] >>> shift) & 255) / 255);
    return { x: x + space.x, y: y + space.y, z, tint: toHex({ r, g, b, a }), alpha: a };
  });
  return { image, region, layer, material, corners, quadsBehind };
}
