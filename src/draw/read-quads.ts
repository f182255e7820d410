import type { Paint } from '../material/paint.ts';
import { toHex } from '../math/color.ts';
import { boundsOf, cornersOf, type Bounds, type Rectangle } from '../math/geometry.ts';
import { createPose, toWorldPoint, type Pose } from '../math/pose.ts';
import { AT_VIEW_CENTRE, type DrawList } from './draw-list.ts';
import * as Link from './fields/link.ts';
import * as Look from './fields/look.ts';
import type { QuadList } from './quad-list.ts';
import { LAYER_SHIFT, LINK_WORDS, LOOK_WORDS, PIVOT_WORDS, SWAP_AXES } from './quad.ts';

/** One sprite, tile or line of a draw list. */
export interface DrawnQuad {
  /** The name of the image that it is cut from, and the part of that image. */
  readonly image: string;
  /** In texels from that image's top left. */
  readonly region: Rectangle;
  /** Its pivot, in the world. */
  readonly x: number;
  /** The same, upward. */
  readonly y: number;
  /** The same, toward the viewer. */
  readonly z: number;
  /** Radians, counter-clockwise. */
  readonly rotation: number;
  /** The upright box around it, in the world. */
  readonly bounds: Bounds;
  /** Its layer. */
  readonly layer: number;
  /** The name of its material. */
  readonly material: string;
  /** Such as `'#ff8800'`. */
  readonly tint: string;
  /** Its opacity, in steps of 1 / 255. */
  readonly alpha: number;
}

/** Where a quad or a triangle is stored. `space` takes its coordinates to the world's. */
export interface Stored {
  readonly quads: QuadList;
  readonly index: number;
  readonly space: Pose;
  readonly paint: Paint;
}

/** What a list holds, in drawing order. Before the list is finished, that is the order it was added in. */
export function contentsOf(list: DrawList): Stored[] {
  const { commands, meshes, quads: loose } = list;
  const whole = [...meshes, { quads: loose, pose: AT_VIEW_CENTRE }].map(({ quads, pose }) => ({
    quads,
    pose,
    batch: { start: 0, count: quads.count },
  }));
  return (list.isFinished ? commands.filter((command) => command.kind === 'quads') : whole).flatMap(
    ({ quads, pose, batch }) => {
      const space = { ...pose, x: pose.x + list.x, y: pose.y + list.y };
      const { paints, surfaceIndices } = quads.looks;
      return Array.from({ length: batch.count }, (_, i) => {
        const index = quads.indexAt(batch.start + i);
        return { quads, index, space, paint: paints[surfaceIndices[quads.lookOf(index)]] };
      });
    },
  );
}

/** Unpacks a quad. For a triangle, only what it shares with quads means anything. */
export function readQuad({ quads, index, space }: Stored): DrawnQuad {
  const { pivots, linkFloats } = quads;
  const { floats, ints, surfaces, paints, surfaceIndices } = quads.looks;
  const look = quads.lookOf(index);
  const [x, y, z, rotation] = pivots.subarray(index * PIVOT_WORDS);
  const edges = floats.subarray(look * LOOK_WORDS, look * LOOK_WORDS + Look.origin);
  const [left, bottom, right, top] = edges.map((edge) => edge * linkFloats[index * LINK_WORDS + Link.scale]);
  const [origin, size, rgba, flags] = ints.subarray(look * LOOK_WORDS + Look.origin);
  const own = { ...createPose(), x, y, rotation };
  const corners = cornersOf({ left, bottom, right, top }).map(([u, v]) =>
    toWorldPoint(space, toWorldPoint(own, flags & SWAP_AXES ? [v, u] : [u, v])),
  );
  const [worldX, worldY] = toWorldPoint(space, [x, y]);
  const [r, g, b, a] = [0, 8, 16, 24].map((shift) => (((rgba ^ quads.recolors[index]) >>> shift) & 255) / 255);
  return {
    image: surfaces[surfaceIndices[look]].color.name,
    region: { x: origin & 0xffff, y: origin >> 16, width: size & 0xffff, height: size >> 16 },
    x: worldX,
    y: worldY,
    z: z + space.z,
    rotation: rotation + space.rotation,
    bounds: boundsOf(corners),
    layer: flags >> LAYER_SHIFT,
    material: paints[surfaceIndices[look]].material.definition.name,
    tint: toHex({ r, g, b, a }),
    alpha: a,
  };
}
