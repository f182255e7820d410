import { mat4, vec3, vec4, type ReadonlyMat4 } from 'gl-matrix';
import { boundsOf, cornersOf, type Bounds, type Vec2, type Vec3, type Vec3Input } from '../math/geometry.ts';
import { createPose, isTilted, poseMatrix3d, type Pose } from '../math/pose.ts';
import { hypot } from '../math/trigonometry.ts';

// The places of a plane's four numbers. A point is inside the plane if normal · point + offset is not negative.
const NORMAL_X = 0;
const NORMAL_Y = 1;
const NORMAL_Z = 2;
const OFFSET = 3;
// Where the last two of a view's six planes start.
const NEAR_PLANE = 16;
const FAR_PLANE = 20;

/** A half-line from a point. `direction` is one pixel long. */
export interface Ray {
  /** Where it starts. */
  readonly origin: Vec3;
  /** A unit vector. */
  readonly direction: Vec3;
}

/** An endless flat surface. */
export interface Plane {
  /** Any point on it. */
  readonly point: Vec3Input;
  /** A direction at right angles to it. */
  readonly normal: Vec3Input;
}

/** How many rays' lengths it takes to reach a plane, or `undefined` if the ray is parallel to it. */
export function distanceToPlane({ origin, direction }: Ray, { point, normal }: Plane): number | undefined {
  const closing = vec3.dot(direction, normal);
  if (Math.abs(closing) <= 1e-9 * vec3.length(normal)) return undefined;
  return vec3.dot(vec3.subtract([0, 0, 0], point, origin), normal) / closing;
}

export function pointAlong({ origin, direction }: Ray, distance: number): Vec3 {
  return [
    origin[0] + direction[0] * distance,
    origin[1] + direction[1] * distance,
    origin[2] + direction[2] * distance,
  ];
}

const doubles = (length: number): number[] => new Array<number>(length).fill(NaN);
const scratch = doubles(16);
const GROUND = Object.freeze(createPose());
const ENDLESS: Bounds = { left: -1e9, bottom: -1e9, right: 1e9, top: 1e9 };

/**
 * What an eye sees. Its matrices take positions relative to the world point (`x`, `y`), so that 32-bit floats stay
 * exact however far that is from the origin.
 */
export class View {
  /** The world point that its matrices measure from. */
  x = 0;
  /** The same, upward. */
  y = 0;
  /** The height of the point that it looks at. */
  z = 0;
  /** To the eye's space, which looks down -z. */
  readonly toEye: mat4 = doubles(16);
  /** The projection matrix. */
  readonly projection: mat4 = doubles(16);
  /** The two together. */
  readonly toClip: mat4 = doubles(16);
  /** Its columns are the eye's right, up, back and position. */
  readonly fromEye: mat4 = doubles(16);
  /** Whether what is further off looks smaller. */
  isPerspective = false;
  /** @internal Whether it is orthographic, and looks straight down on (`x`, `y`). */
  isFlat = true;
  /** @internal If it is flat, half the size of the upright box around what it sees. */
  reachX = 0;
  /** @internal */
  reachY = 0;
  /** @internal Whether `touches` minds the near and far planes as well as the sides. */
  cullsDepth = true;
  /** @internal Left, right, bottom, top, near and far: four numbers each, facing inward. */
  readonly planes = doubles(24);
  private version = 0;
  /** What it was last copied from, which need not be copied again until it changes. */
  private source: View | undefined = undefined;
  private sourceVersion = 0;

  /** @internal */
  set(x: number, y: number, z: number, toEye: ReadonlyMat4, projection: ReadonlyMat4): this {
    const { toClip, planes } = this;
    this.version++;
    this.source = undefined;
    this.x = x;
    this.y = y;
    this.z = z;
    mat4.copy(this.toEye, toEye);
    mat4.copy(this.projection, projection);
    mat4.multiply(toClip, projection, toEye);
    mat4.invert(this.fromEye, toEye);
    for (let plane = 0; plane < 6; plane++) {
      const at = plane * 4;
      for (let i = 0; i < 4; i++)
        planes[at + i] = toClip[i * 4 + 3] + toClip[i * 4 + (plane >> 1)] * (plane & 1 ? -1 : 1);
      const length = hypot(planes[at + NORMAL_X], planes[at + NORMAL_Y], planes[at + NORMAL_Z]);
      for (let i = 0; i < 4; i++) planes[at + i] /= length;
    }
    this.isPerspective = projection[11] !== 0;
    this.isFlat =
      !this.isPerspective &&
      toEye[10] > 0 &&
      toClip[8] === 0 &&
      toClip[9] === 0 &&
      hypot(toClip[12], toClip[13]) < 1e-9;
    const area = Math.abs(toClip[0] * toClip[5] - toClip[1] * toClip[4]) / toClip[15];
    this.reachX = (Math.abs(toClip[5]) + Math.abs(toClip[4])) / area;
    this.reachY = (Math.abs(toClip[0]) + Math.abs(toClip[1])) / area;
    return this;
  }

  /** @internal */
  copy(other: View): void {
    if (this.source === other && this.sourceVersion === other.version) return;
    const { x, y, z, isPerspective, isFlat, reachX, reachY } = other;
    Object.assign(this, {
      x,
      y,
      z,
      isPerspective,
      isFlat,
      reachX,
      reachY,
      source: other,
      sourceVersion: other.version,
    });
    for (const name of ['toEye', 'projection', 'toClip', 'fromEye'] as const) mat4.copy(this[name], other[name]);
    for (let i = 0; i < 24; i++) this.planes[i] = other.planes[i];
    this.version++;
  }

  /** @internal If it is flat, the least and greatest z that `touches` lets in. */
  get lowest(): number {
    return this.cullsDepth ? -this.planes[FAR_PLANE + OFFSET] : -Infinity;
  }

  /** @internal */
  get highest(): number {
    return this.cullsDepth ? this.planes[NEAR_PLANE + OFFSET] : Infinity;
  }

  /** @internal How far a relative point is outside the view, or at least that. It is negative inside. */
  gapTo(x: number, y: number, z: number): number {
    const { planes } = this;
    let gap = -Infinity;
    for (let at = this.cullsDepth ? 20 : 12; at >= 0; at -= 4)
      gap = Math.max(
        gap,
        -(planes[at + NORMAL_X] * x + planes[at + NORMAL_Y] * y + planes[at + NORMAL_Z] * z + planes[at + OFFSET]),
      );
    return gap;
  }

  /** @internal Whether a sphere at a relative point may be in view. */
  touches(x: number, y: number, z: number, radius: number): boolean {
    return this.gapTo(x, y, z) < radius;
  }

  /** @internal How far a relative point is in front of the eye. */
  depthOf(x: number, y: number, z: number): number {
    const { toEye } = this;
    return -(toEye[2] * x + toEye[6] * y + toEye[10] * z + toEye[14]);
  }

  /** @internal The height of what is seen at a relative point's depth, or a pixel in front of a perspective eye. */
  heightAt(x: number, y: number, z: number): number {
    const { projection } = this;
    const w = projection[15] - projection[11] * this.depthOf(x, y, z);
    return (2 * Math.max(Math.abs(w), Math.abs(projection[11]))) / Math.abs(projection[5]);
  }

  /** @internal Where a world point is in the picture, from -1 to 1 with y up. Behind a perspective eye, it is nowhere. */
  project(point: Vec2 | Vec3): Vec2 | undefined {
    const clip: vec4 = [point[0] - this.x, point[1] - this.y, point[2] ?? 0, 1];
    const [x, y, , w] = vec4.transformMat4(clip, clip, this.toClip);
    return w > 0 ? [x / w, y / w] : undefined;
  }

  /** @internal The world ray through a point of the picture, from the plane of the eye. */
  rayThrough([x, y]: Vec2): Ray {
    const { projection, fromEye } = this;
    const atDepth = (depth: number): vec3 => {
      const w = projection[15] - projection[11] * depth;
      const point: vec3 = [
        (x * w + projection[8] * depth - projection[12]) / projection[0],
        (y * w + projection[9] * depth - projection[13]) / projection[5],
        -depth,
      ];
      return vec3.transformMat4(point, point, fromEye);
    };
    const [start, step] = [atDepth(0), atDepth(1024)];
    vec3.normalize(step, vec3.subtract(step, step, start));
    return { origin: [start[0] + this.x, start[1] + this.y, start[2]], direction: [step[0], step[1], step[2]] };
  }

  /**
   * @internal
   * The box around what is seen of a pose's XY plane, in that pose's own coordinates, or `undefined` if nothing is.
   * The pose is relative. `margin` moves the sides of the view outward.
   */
  areaOn(pose: Pose = GROUND, margin = 0): Bounds | undefined {
    const matrix = poseMatrix3d(pose, scratch);
    if (this.isFlat && !isTilted(pose)) return this.flatAreaOn(matrix, margin);
    const { planes } = this;
    let outline = cornersOf(ENDLESS);
    for (let at = 0; at < 24; at += 4) {
      const along = (column: number): number =>
        planes[at + NORMAL_X] * matrix[column] +
        planes[at + NORMAL_Y] * matrix[column + 1] +
        planes[at + NORMAL_Z] * matrix[column + 2];
      outline = clipOutline(outline, along(0), along(4), along(12) + planes[at + OFFSET] + margin);
    }
    return outline.length > 0 ? boundsOf(outline) : undefined;
  }

  private flatAreaOn(matrix: mat4, margin: number): Bounds | undefined {
    const [a, b, , , c, d, , , , , , , x, y, z] = matrix;
    const determinant = a * d - b * c;
    if (!(Math.abs(determinant) > 0) || !this.touches(0, 0, z, 0) || !Number.isFinite(x + y)) return undefined;
    const [reachX, reachY] = [this.reachX + margin, this.reachY + margin];
    const [middleX, middleY] = [(c * y - d * x) / determinant, (b * x - a * y) / determinant];
    const halfX = (Math.abs(d) * reachX + Math.abs(c) * reachY) / Math.abs(determinant);
    const halfY = (Math.abs(b) * reachX + Math.abs(a) * reachY) / Math.abs(determinant);
    return { left: middleX - halfX, bottom: middleY - halfY, right: middleX + halfX, top: middleY + halfY };
  }
}

/** The part of a convex outline where a x + b y + c is not negative. */
function clipOutline(outline: readonly Vec2[], a: number, b: number, c: number): Vec2[] {
  const kept: Vec2[] = [];
  outline.forEach((point, i) => {
    const last = outline.at(i - 1) as Vec2;
    const before = a * last[0] + b * last[1] + c;
    const now = a * point[0] + b * point[1] + c;
    const share = before / (before - now);
    if (before >= 0 !== now >= 0)
      kept.push([last[0] + (point[0] - last[0]) * share, last[1] + (point[1] - last[1]) * share]);
    if (now >= 0) kept.push(point);
  });
  return kept;
}
