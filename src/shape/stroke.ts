// Each straight piece of a line is one patch, and the fragment shader shapes its ends. Two pieces meet edge to edge along
// the line that halves their angle, so a translucent stroke has no dark joints. Only pieces that are too short for that overlap.
import * as Patch from './fields/patch.ts';
import type { Line, LinePoint } from './line.ts';
import type { Patches } from './patches.ts';

export const CAPS = ['butt', 'square', 'round'] as const;
export const JOINS = ['miter', 'round', 'bevel'] as const;

export interface StrokeStyle {
  readonly cap: (typeof CAPS)[number];
  readonly join: (typeof JOINS)[number];
  readonly miterLimit: number;
}

const CAP_BITS = { butt: Patch.BUTT_CAP, square: Patch.SQUARE_CAP, round: Patch.ROUND_CAP };
export const JOIN_BITS = { miter: Patch.MITER_JOIN, round: Patch.ROUND_JOIN, bevel: Patch.BEVEL_JOIN };

/** One end of the piece that is being written. */
class End {
  shape = 0;
  /** The way that the line goes on from it. */
  ahead = 0.5;
  left = 0.5;
  /** How far the piece's left corner lies back from the end, and its right corner beyond it, in half widths. */
  slant = 0.5;
  /** How far both corners lie beyond the end, in half widths, and in pixels besides. */
  reach = 0.5;
  push = 0.5;

  setCap(shape: number): void {
    this.shape = shape;
    this.ahead = this.left = this.slant = 0;
    this.reach = shape === Patch.BUTT_CAP ? 0 : 1;
    this.push = 1;
  }

  /** `room` is the most slant that the two pieces are long enough for. */
  setJoin(ahead: number, left: number, room: number, { join, miterLimit }: StrokeStyle): void {
    if (ahead < -0.999999) return this.setCap(join === 'round' ? Patch.ROUND_CAP : Patch.BUTT_CAP);
    // The tangent of half the turn.
    const slant = left / (1 + ahead);
    const isTooSharp = join === 'miter' && 1 + slant * slant > miterLimit * miterLimit;
    const fits = Math.abs(slant) <= room;
    this.shape = isTooSharp ? Patch.BEVEL_JOIN : JOIN_BITS[join];
    this.ahead = ahead;
    this.left = left;
    this.slant = fits ? slant : 0;
    this.reach = this.push = fits ? 0 : this.shape === Patch.MITER_JOIN ? Math.max(Math.abs(slant), 1) : 1;
  }
}

const start = /* @__PURE__ */ new End();
const end = /* @__PURE__ */ new End();

/** Adds a line's patches. `pixel` is about how long a pixel is in its space, and `kind` is `STROKE` or `RIBBON`. */
export function addStroke(patches: Patches, line: Line, style: StrokeStyle, pixel: number, kind: number): void {
  const { points, count, isClosed } = line;
  const pieces = isClosed ? count : count - 1;
  start.setCap(CAP_BITS[style.cap]);
  if (isClosed) {
    join(end, line, count - 1, style, pixel);
    follow(start, end);
  }
  for (let i = 0; i < pieces; i++) {
    if (isClosed || i + 1 < pieces) join(end, line, i, style, pixel);
    else end.setCap(CAP_BITS[style.cap]);
    addPiece(patches, points[i], points[(i + 1) % count], kind);
    follow(start, end);
  }
}

/** Shapes the end of piece `i`, where the next begins. */
function join(end: End, { points, count, isClosed }: Line, i: number, style: StrokeStyle, pixel: number): void {
  const piece = points[i];
  const next = points[(i + 1) % count];
  // A piece shares its length between the joins that it has.
  const ownRoom = !isClosed && i === 0 ? piece.length : piece.length / 2;
  const nextRoom = !isClosed && i === count - 3 ? next.length : next.length / 2;
  end.setJoin(
    piece.directionX * next.directionX + piece.directionY * next.directionY,
    piece.directionX * next.directionY - piece.directionY * next.directionX,
    Math.min(ownRoom, nextRoom) / (next.halfWidth + pixel),
    style,
  );
}

/** Seen from the next piece, looking back, a joint is just the same. */
function follow(start: End, { shape, ahead, left, slant, reach, push }: End): void {
  start.shape = shape;
  start.ahead = ahead;
  start.left = left;
  start.slant = slant;
  start.reach = reach;
  start.push = push;
}

function addPiece(patches: Patches, from: LinePoint, to: LinePoint, kind: number): void {
  const { directionX, directionY, length } = from;
  const at = patches.add(kind | (start.shape << Patch.START_SHIFT) | (end.shape << Patch.END_SHIFT));
  patches.setFour(at + Patch.sizes, from.halfWidth, to.halfWidth, length, 0);
  for (let corner = 0; corner < 4; corner++) {
    const { x, y, halfWidth } = corner & 1 ? to : from;
    const { slant, reach, push } = corner & 1 ? end : start;
    const outward = corner & 1 ? 1 : -1;
    const side = corner & 2 ? 1 : -1;
    const forward = outward * (reach - side * slant);
    const pushed = outward * (push - side * slant);
    patches.setFour(
      at + Patch.corners + corner * 4,
      x + (directionX * forward - directionY * side) * halfWidth,
      y + (directionY * forward + directionX * side) * halfWidth,
      directionX * pushed - directionY * side,
      directionY * pushed + directionX * side,
    );
  }
  patches.setFour(at + Patch.frame, from.x, from.y, directionX, directionY);
  patches.setFour(at + Patch.turns, start.ahead, start.left, end.ahead, end.left);
  if (kind !== Patch.RIBBON) return;
  const rate = (to.along - from.along) / length;
  const before = from.along - rate * start.reach * from.halfWidth;
  patches.setFour(at + Patch.along, before, to.along + rate * end.reach * to.halfWidth, from.z, to.z);
  patches.ints[at + Patch.endColors] = from.color;
  patches.ints[at + Patch.endColors + 1] = to.color;
}
