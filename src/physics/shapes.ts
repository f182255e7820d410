import { isSimple, makeCCW, quickDecomp, removeCollinearPoints, type Point } from 'poly-decomp-es';
import { checkNumber, checkObject, checkOptions, GloamError, refuse, show } from '../errors.ts';
import { checkVec2, rectanglePoints, type Vec2, type Vec2Input } from '../math/geometry.ts';
import { createPose, toWorldPoint } from '../math/pose.ts';
import { hypot } from '../math/trigonometry.ts';
import { Shape, type Piece, type ShapeSurface } from './shape.ts';

/** One shape of a `compound`, with its place and anything in which it differs from the rest. */
export interface PlacedShape extends ShapeSurface {
  /** What is placed. */
  readonly shape: Shape;
  /** Pixels to the right. */
  readonly x?: number;
  /** Pixels up. */
  readonly y?: number;
  /** Radians, counter-clockwise. */
  readonly rotation?: number;
}

/** Splitting a concave polygon takes quadratic time. */
const MAX_CORNERS = 1000;

function checkSize(what: string, size: number): void {
  if (Number.isFinite(size) && size > 0) return;
  throw new GloamError('invalid-argument', `${what} must be a finite number above 0, but is ${show(size)}.`);
}

export function checkShape(shape: Shape): Shape {
  if (shape instanceof Shape) return shape;
  throw new GloamError('invalid-argument', `Expected a shape, such as box(16, 16), but got ${show(shape)}.`);
}

/** A level often calls `box` with one size for each of its tiles. Sharing the corners lets their bodies share the rest. */
let lastBox: { width: number; height: number; pieces: Piece[] } | undefined;

/** A rectangle. */
export function box(width: number, height: number): Shape {
  checkSize("A box's width", width);
  checkSize("A box's height", height);
  if (lastBox?.width !== width || lastBox.height !== height)
    lastBox = { width, height, pieces: [{ points: rectanglePoints(width, height), radius: 0 }] };
  return new Shape('box', lastBox.pieces);
}

/** A true circle, which rolls smoothly. */
export function circle(radius: number): Shape {
  checkSize("A circle's radius", radius);
  return new Shape('circle', [{ points: [[0, 0]], radius }]);
}

/** An upright pill. The height includes both round ends. */
export function capsule(radius: number, height: number): Shape {
  checkSize("A capsule's radius", radius);
  const reach = checkNumber("A capsule's height", height, 2 * radius) / 2 - radius;
  return new Shape('capsule', [
    {
      points:
        reach > 0
          ? [
              [0, -reach],
              [0, reach],
            ]
          : [[0, 0]],
      radius,
    },
  ]);
}

/** A convex or concave polygon, with its corners exactly where they are written, in either direction. */
export function polygon(points: readonly Vec2Input[]): Shape {
  const corners = distinctPoints('polygon', points, true);
  if (corners.length > MAX_CORNERS) {
    throw new GloamError(
      'limit-exceeded',
      `A polygon can have ${MAX_CORNERS} corners, not ${corners.length}. For terrain, use a polyline.`,
    );
  }
  if (corners.length >= 3 && !isSimple(corners)) {
    throw new GloamError(
      'invalid-argument',
      'A polygon must not cross itself. List its corners in order around its edge.',
    );
  }
  const area = corners.length >= 3 ? Math.abs(signedArea(corners)) : 0;
  if (area < 1e-9)
    throw new GloamError('invalid-argument', 'A polygon needs at least three corners that are not in one line.');
  makeCCW(corners);
  // This compares Math.acos with the limit. So near 0, its possible results are too far apart for a last bit to matter.
  removeCollinearPoints(corners, 1e-6);

  const pieces = quickDecomp(corners, [], [], [], 25, MAX_CORNERS).filter(
    (piece) => piece.length >= 3 && signedArea(piece) > 1e-9,
  );
  const isFaithful =
    pieces.every(isConvex) && Math.abs(pieces.reduce((sum, piece) => sum + signedArea(piece), 0) - area) < area * 1e-6;
  return new Shape(
    'polygon',
    (isFaithful ? pieces : clipEars(corners)).map((piece) => ({
      points: distinctPoints('polygon', piece, true),
      radius: 0,
    })),
  );
}

/** A chain of segments with no thickness, solid from both sides. */
export function polyline(points: readonly Vec2Input[]): Shape {
  const corners = distinctPoints('polyline', points, false);
  if (corners.length < 2) throw new GloamError('invalid-argument', 'A polyline needs at least two different points.');
  return new Shape(
    'polyline',
    corners.slice(1).map((point, i) => ({ points: [corners[i], point], radius: 0 })),
  );
}

/** Several shapes that act as one rigid object. */
export function compound(shapes: readonly PlacedShape[]): Shape {
  if (!Array.isArray(shapes) || shapes.length === 0) {
    throw new GloamError(
      'invalid-argument',
      `A compound needs a list of { shape, x, y, rotation }, but got ${show(shapes)}.`,
    );
  }
  const pieces = shapes.flatMap((placed: PlacedShape) => {
    const { shape, x = 0, y = 0, rotation = 0 } = checkObject("A compound's shape", placed);
    checkShape(shape);
    checkOptions("A compound's shape", placed, ['shape', 'x', 'y', 'rotation', ...SURFACE_FIELDS]);
    checkNumber("The place of a compound's shape", x + y + rotation);
    const pose = { ...createPose(), x, y, rotation };
    const own = checkSurface(placed);
    return shape.pieces.map(({ points, radius, surface }) => ({
      points: points.map((point) => toWorldPoint(pose, point)),
      radius,
      // In a compound of compounds, the innermost setting wins.
      ...((own ?? surface) && { surface: { ...own, ...surface } }),
    }));
  });
  return new Shape('compound', pieces);
}

const SURFACE_FIELDS = [
  'friction',
  'restitution',
  'surfaceSpeed',
  'rollingResistance',
  'group',
  'mask',
  'trigger',
] as const;

/** A copy of the settings that are given, if any are. */
function checkSurface(placed: ShapeSurface): ShapeSurface | undefined {
  const { friction = 0, restitution = 0, surfaceSpeed = 0, rollingResistance = 0 } = placed;
  const { group = '', mask = [], trigger = false } = placed;
  checkNumber("A shape's friction", friction, 0);
  if (checkNumber("A shape's restitution", restitution, 0) > 1)
    refuse("A shape's restitution", 'at most 1', restitution);
  checkNumber("A shape's surfaceSpeed", surfaceSpeed);
  checkNumber("A shape's rollingResistance", rollingResistance, 0);
  if (typeof group !== 'string') refuse("A shape's group", 'a name', group);
  if (!Array.isArray(mask) || mask.some((name) => typeof name !== 'string'))
    refuse("A shape's mask", 'a list of group names', mask);
  if (typeof trigger !== 'boolean') refuse("A shape's trigger", 'true or false', trigger);
  const given = SURFACE_FIELDS.filter((name) => placed[name] !== undefined);
  if (given.length === 0) return undefined;
  return Object.fromEntries(given.map((name) => [name, name === 'mask' ? [...mask] : placed[name]]));
}

function distinctPoints(kind: string, points: readonly Vec2Input[], isClosed: boolean): Point[] {
  if (!Array.isArray(points))
    throw new GloamError('invalid-argument', `A ${kind} takes a list of [x, y], but got ${show(points)}.`);
  const checked = points.map((point, i): Point => [...checkVec2(`Point ${i} of a ${kind}`, point)]);
  const differ = (a: Point, b: Point): boolean => hypot(a[0] - b[0], a[1] - b[1]) > 1e-6;
  const distinct = checked.filter((point, i) => i === 0 || differ(point, checked[i - 1]));
  if (isClosed && distinct.length > 1 && !differ(distinct[0], distinct[distinct.length - 1])) distinct.pop();
  return distinct;
}

/** Twice the area of a triangle, positive when it is counter-clockwise. */
function turn(a: Vec2, b: Vec2, c: Vec2): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

export function signedArea(points: readonly Vec2[]): number {
  return points.slice(2).reduce((sum, point, i) => sum + turn(points[0], points[i + 1], point), 0) / 2;
}

function isConvex(points: readonly Vec2[]): boolean {
  return points.every((point, i) => turn(points.at(i - 2) as Vec2, points.at(i - 1) as Vec2, point) > -1e-9);
}

/** Triangles, for the outlines with aligned corners that the quicker method gets wrong. */
function clipEars(outline: readonly Point[]): Point[][] {
  const points = [...outline];
  const triangles: Point[][] = [];
  const cornerAt = (i: number): Point[] => [points.at(i - 1) as Point, points[i], points[(i + 1) % points.length]];
  while (points.length >= 3) {
    const ear = points.findIndex((_, i) => {
      const [a, b, c] = cornerAt(i);
      const isInside = (p: Point): boolean =>
        p !== a && p !== b && p !== c && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0;
      return turn(a, b, c) === 0 || (turn(a, b, c) > 0 && !points.some(isInside));
    });
    if (ear < 0) throw new GloamError('invalid-argument', 'A polygon must not cross or touch itself.');
    if (signedArea(cornerAt(ear)) > 1e-9) triangles.push(cornerAt(ear));
    points.splice(ear, 1);
  }
  return triangles;
}
