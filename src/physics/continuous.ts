import { TICK } from '../ecs/time.ts';
import { cos, sin } from '../math/trigonometry.ts';
import { canMeet, facesUp, type Body, type BodyPart } from './body.ts';
import type { ContactTracker } from './contact-tracker.ts';
import { placePiece, pointAt, type Convex } from './convex.ts';
import { castPieces, type PartHit } from './queries.ts';
import type { SpatialGrid } from './spatial-grid.ts';

/** A swept body is shrunk by this, so it ignores the floor that it slides on, and stops just inside what it hits. */
const INSET = 1;
const MAX_HALVINGS = 8;

/** Whether one tick takes a body far enough, for its size, to need sweeping. */
export function isFast({ vx, vy, spin, reach, innerRadius, bullet }: Body): boolean {
  const limit = (innerRadius * (bullet ? 0.25 : 0.75)) / TICK;
  return vx * vx + vy * vy > limit * limit || Math.abs(spin) * reach > limit;
}

/**
 * How much of a move a body can make before it would pass into something. Any body that is fast for its size is
 * stopped by fixed shapes. A bullet is stopped by dynamic bodies too, and fires the triggers that it crosses.
 */
export function safeFraction(
  body: Body,
  moveX: number,
  moveY: number,
  turn: number,
  grid: SpatialGrid<BodyPart>,
  tracker: ContactTracker,
  step: number,
): number {
  const admits = ({ parent: other }: BodyPart): boolean =>
    canMeet(body, other) && (body.bullet ? !other.bullet : other.type === 'static' || other.type === 'kinematic');

  const hits = body.parts.flatMap((own) =>
    castPieces(grid, [shrunken(own)], moveX, moveY, admits).map((hit) => ({ ...hit, own })),
  );
  let fraction = fractionBeforeHits(hits, moveX, moveY, body.innerRadius * 0.25);
  if (turn !== 0) {
    // The sweep ignores turning, so the move is halved until its turn is safe too.
    const isWall = (part: BodyPart): boolean => part.parent.type !== 'trigger' && !part.parent.oneWay && admits(part);
    for (
      let i = 0;
      i < MAX_HALVINGS && swingsThrough(body, moveX * fraction, moveY * fraction, turn * fraction, grid, isWall);
      i++
    )
      fraction /= 2;
  }
  for (const { part, impact, own } of hits) {
    if (part.parent.type === 'trigger' && !impact.startedInside && impact.fraction <= fraction)
      tracker.cross(own, part, step);
  }
  return fraction;
}

/**
 * The share of a move that comes before its first real hit. A hit counts only if the rest of the move would go more than
 * `graze` pixels into it. A lesser one, such as sinking into the floor by a tick of gravity, is for the ordinary contacts.
 */
function fractionBeforeHits(hits: readonly PartHit[], moveX: number, moveY: number, graze: number): number {
  let fraction = 1;
  for (const { part, impact } of hits) {
    const { normalX, normalY, startedInside } = impact;
    const { parent: other } = part;
    if (other.type === 'trigger' || (other.oneWay && (startedInside || !facesUp(other, normalX, normalY)))) continue;
    const approach = -(moveX * normalX + moveY * normalY);
    if (approach * (1 - impact.fraction) > graze)
      fraction = Math.min(fraction, startedInside ? graze / approach : impact.fraction);
  }
  return fraction;
}

/** Whether turning would take the middle of any part into a wall. While it stays out, contacts push the right way. */
function swingsThrough(
  body: Body,
  moveX: number,
  moveY: number,
  turn: number,
  grid: SpatialGrid<BodyPart>,
  isWall: (part: BodyPart) => boolean,
): boolean {
  const { position: centre } = body;
  // A point at r from the centre goes by move + (R(turn) - 1) r.
  const [cosineLessOne, sine] = [cos(turn) - 1, sin(turn)];
  return body.parts.some(({ position: { x, y } }) => {
    const [armX, armY] = [x - centre.x, y - centre.y];
    const hits = castPieces(
      grid,
      [pointAt([x, y])],
      moveX + armX * cosineLessOne - armY * sine,
      moveY + armX * sine + armY * cosineLessOne,
      isWall,
    );
    return hits.some(({ impact }) => !impact.startedInside);
  });
}

function shrunken({ vertices, position, radius, innerRadius }: Convex): Convex {
  const inset = Math.min(INSET, innerRadius / 2);
  const scale = radius > 0 || innerRadius === 0 ? 1 : 1 - inset / innerRadius;
  const points = vertices.map(({ x, y }) => [(x - position.x) * scale, (y - position.y) * scale] as const);
  return placePiece({ points, radius: Math.max(0, radius - inset) }, [position.x, position.y]);
}
