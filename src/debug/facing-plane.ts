import { vec3, vec4 } from 'gl-matrix';
import type { Vec2, Vec3 } from '../math/geometry.ts';
import type { View } from '../camera/view.ts';

/** Lines are cut a little outside the picture, so that their ends never show. */
const REACH = 1.05;

/** A plane that faces a view, between its near and far planes. What is drawn on it has one size all over the picture. */
export class FacingPlane {
  /** How large a pixel is on it, over how large one is at the point looked at. */
  readonly scale: number;
  private readonly view: View;
  private readonly depth: number;

  constructor(view: View) {
    const { projection } = view;
    const wAt = (depth: number): number => projection[15] - projection[11] * depth;
    const focus = Math.max(view.depthOf(0, 0, view.z), view.isPerspective ? 1 : -Infinity);
    const isInside = Math.abs(projection[14] - projection[10] * focus) < wAt(focus) * (1 - 1e-6);
    this.view = view;
    this.depth = isInside ? focus : projection[14] / projection[10];
    this.scale = wAt(this.depth) / wAt(focus);
  }

  /** The part of a world line that is in the picture, as its ends on this plane, along the eye's right and up. */
  project(from: Vec3, to: Vec3): [Vec2, Vec2] | undefined {
    const { x, y, toClip, projection } = this.view;
    const [a, b] = [from, to].map((point) => vec4.transformMat4([], [point[0] - x, point[1] - y, point[2], 1], toClip));
    let [start, end] = [0, 1];
    for (let side = 0; side < 4; side++) {
      const [before, after] = [a, b].map((clip) => clip[3] * REACH + clip[side >> 1] * (side & 1 ? -1 : 1));
      if (before <= 0 && after <= 0) return undefined;
      if (before < 0) start = Math.max(start, before / (before - after));
      if (after < 0) end = Math.min(end, before / (before - after));
    }
    if (start >= end) return undefined;
    const w = projection[15] - projection[11] * this.depth;
    const onPlane = (share: number): Vec2 => {
      const clip = vec4.lerp([], a, b, share);
      const along = (axis: number): number =>
        ((clip[axis] / clip[3]) * w + projection[8 + axis] * this.depth - projection[12 + axis]) / projection[axis * 5];
      return [along(0), along(1)];
    };
    return [onPlane(start), onPlane(end)];
  }

  /** Where a point of the plane is in the world. */
  toWorld([right, up]: Vec2): Vec3 {
    const { view } = this;
    const [x, y, z] = vec3.transformMat4([], [right, up, -this.depth], view.fromEye);
    return [x + view.x, y + view.y, z];
  }
}
