import type { View } from '../camera/view.ts';

/** A measure of a point that is relative to the view: `x`, `y` and `z` times the point's, plus `offset`. */
class Gauge {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  offset = 0.5;
  toPixels = 0.5;

  /** Takes one row of a matrix. */
  read(matrix: ArrayLike<number>, row: number): void {
    this.x = matrix[row];
    this.y = matrix[row + 4];
    this.z = matrix[row + 8];
    this.offset = matrix[row + 12];
  }
}

/** The edges of a view, in a form that a tight loop can cull by with no calls and no arrays. */
export class ViewLimits {
  /** For a flat view, the least and greatest z that it shows. */
  lowest = 0.5;
  highest = 0.5;
  /** For any other, a point is in view where `across` and `upward` are within `distance` of 0, as in clip space. */
  readonly across = new Gauge();
  readonly upward = new Gauge();
  readonly distance = new Gauge();
  /** Pixels from halfway between the near and far planes. Its `toPixels` is half the gap between those. */
  readonly deep = new Gauge();

  set(view: View): void {
    const { across, upward, distance, deep } = this;
    this.lowest = view.lowest;
    this.highest = view.highest;
    if (view.isFlat) return;
    distance.read(view.toClip, 3);
    this.readSides(across, view, 0);
    this.readSides(upward, view, 1);
    // The eye looks down its own -z, and the projection takes the near and far planes to -1 and 1.
    const { projection } = view;
    const near = -(projection[14] + projection[15]) / (projection[10] + projection[11]);
    const far = -(projection[14] - projection[15]) / (projection[10] - projection[11]);
    const hasEnds = view.cullsDepth && Number.isFinite(near + far);
    deep.read(view.toEye, 2);
    if (hasEnds) deep.offset -= (near + far) / 2;
    deep.toPixels = hasEnds ? Math.abs(near - far) / 2 : Infinity;
  }

  /** `toPixels` turns how far a point is beyond either side, in clip space, into no more than that distance in pixels. */
  private readSides(gauge: Gauge, { toClip }: View, row: number): void {
    const { x, y, z } = this.distance;
    gauge.read(toClip, row);
    const spread = Math.abs(gauge.x * x + gauge.y * y + gauge.z * z);
    gauge.toPixels = 1 / Math.sqrt(gauge.x ** 2 + gauge.y ** 2 + gauge.z ** 2 + x * x + y * y + z * z + 2 * spread);
  }
}
