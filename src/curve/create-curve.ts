import { checkChoice, checkList, checkOptions, GloamError, refuse } from '../errors.ts';
import { checkVec2, lerp, type Vec2, type Vec2Input } from '../math/geometry.ts';
import { atan2, hypot } from '../math/trigonometry.ts';
import { Curve } from './curve.ts';

const KINDS = ['polyline', 'catmull-rom', 'bezier'] as const;

/** What `createCurve` takes. */
export interface CurveOptions {
  /**
   * A `'polyline'`, the default, joins the points with lines, and `'catmull-rom'` passes smoothly through them. For
   * `'bezier'`, two control points lie between each two that it passes through, or one if there are three in all.
   */
  readonly kind?: (typeof KINDS)[number];
  /** Whether it goes on from its last point back to its first. */
  readonly closed?: boolean;
}

type Cubic = readonly [Vec2, Vec2, Vec2, Vec2];

/** How far a piece may stray from the true curve, in pixels. */
const TOLERANCE = 0.02;
const MOST_HALVINGS = 10;
/** Points that are closer than this are one. */
const TINY = 1e-6;

const between = (a: Vec2, b: Vec2, share: number): Vec2 => [lerp(a[0], b[0], share), lerp(a[1], b[1], share)];
const gap = (a: Vec2, b: Vec2): number => hypot(b[0] - a[0], b[1] - a[1]);
const heading = (a: Vec2, b: Vec2): number => atan2(b[1] - a[1], b[0] - a[0]);
const straight = (from: Vec2, to: Vec2): Cubic => [from, from, to, to];

/** Makes a curve from points. */
export function createCurve(points: readonly Vec2Input[], options: CurveOptions = {}): Curve {
  checkOptions('createCurve', options, ['kind', 'closed']);
  const { kind = 'polyline', closed = false } = options;
  checkChoice("A curve's kind", kind, KINDS);
  if (typeof closed !== 'boolean') refuse('Whether a curve is closed', 'true or false', closed);
  const given = Array.from(checkList("A curve's points", points), (point) => checkVec2("A curve's point", point));
  if (given.length === 0) throw new GloamError('invalid-argument', 'A curve needs at least one point.');

  const cubics = kind === 'bezier' ? bezierCubics(given, closed) : cubicsThrough(given, closed, kind === 'catmull-rom');
  const flat = [given[0]];
  const angles: number[] = [];
  const flatten = (cubic: Cubic, depth: number): void => {
    const [a, b, c, d] = cubic;
    if (depth < MOST_HALVINGS && !isFlat(cubic)) {
      // De Casteljau's halving.
      const [ab, bc, cd] = [between(a, b, 0.5), between(b, c, 0.5), between(c, d, 0.5)];
      const [abc, bcd] = [between(ab, bc, 0.5), between(bc, cd, 0.5)];
      const middle = between(abc, bcd, 0.5);
      flatten([a, ab, abc, middle], depth + 1);
      flatten([middle, bcd, cd, d], depth + 1);
    } else if (gap(flat[flat.length - 1], d) > TINY) {
      flat.push(d);
      const [next = d, last = a] = [[b, c].find((one) => gap(a, one) > TINY), [c, b].find((one) => gap(one, d) > TINY)];
      angles.push(heading(a, next), heading(last, d));
    }
  };
  for (const cubic of cubics) flatten(cubic, 0);
  return new Curve(flat, angles, closed);
}

/** Whether both control points lie by the line between the ends, and not beyond them. */
function isFlat([a, b, c, d]: Cubic): boolean {
  const [dx, dy] = [d[0] - a[0], d[1] - a[1]];
  return [b, c].every((control) => {
    const share = ((control[0] - a[0]) * dx + (control[1] - a[1]) * dy) / (dx * dx + dy * dy || 1);
    return gap(control, between(a, d, Math.min(1, Math.max(0, share)))) <= TOLERANCE;
  });
}

function bezierCubics(points: readonly Vec2[], closed: boolean): Cubic[] {
  const [first, control, last] = points;
  // A closed curve's last two control points lead back to its first point.
  const all = closed && points.length % 3 === 0 ? [...points, first] : points;
  if (all.length === 3) return [[first, between(first, control, 2 / 3), between(last, control, 2 / 3), last]];
  if (all.length % 3 !== 1)
    throw new GloamError(
      'invalid-argument',
      `A Bézier curve takes 3 points, or 4, 7, 10 and so on, but got ${all.length}.`,
    );
  const cubics: Cubic[] = [];
  for (let i = 0; i + 3 < all.length; i += 3) cubics.push([all[i], all[i + 1], all[i + 2], all[i + 3]]);
  return closed ? [...cubics, straight(all[all.length - 1], first)] : cubics;
}

function cubicsThrough(given: readonly Vec2[], closed: boolean, isSmooth: boolean): Cubic[] {
  const points = given.filter((point, i) => i === 0 || gap(given[i - 1], point) > TINY);
  if (closed && points.length > 1 && gap(points[0], points[points.length - 1]) <= TINY) points.pop();
  const count = points.length;
  const at = (i: number): Vec2 | undefined => points[closed ? (i + count) % count : i];
  return points.slice(0, closed && count > 1 ? count : count - 1).map((from, i): Cubic => {
    const to = at(i + 1) as Vec2;
    return isSmooth ? [from, handle(at(i - 1), from, to), handle(at(i + 2), to, from), to] : straight(from, to);
  });
}

/**
 * The control point after `from` of a centripetal Catmull-Rom spline, which never loops or overshoots between close
 * points. With p and q the square roots of the gaps before and after, it is from + q/3 ((from - before)/p
 * - (to - before)/(p + q) + (to - from)/q).
 */
function handle(before: Vec2 | undefined, from: Vec2, to: Vec2): Vec2 {
  if (!before) return between(from, to, 1 / 3);
  const [p, q] = [Math.sqrt(gap(before, from)), Math.sqrt(gap(from, to))];
  const along = (axis: 0 | 1): number =>
    from[axis] +
    (q / 3) * ((from[axis] - before[axis]) / p - (to[axis] - before[axis]) / (p + q) + (to[axis] - from[axis]) / q);
  return [along(0), along(1)];
}
