import { canMeet, facesUp, type Body, type Part } from './body.ts';
import type { ContactTracker } from './contact-tracker.ts';
import { placePiece, type Convex } from './convex.ts';
import { castPieces } from './queries.ts';
import type { SpatialGrid } from './spatial-grid.ts';

/** A swept body is shrunk by this, so it ignores the floor that it slides on, and stops just inside what it hits. */
const INSET = 1;

/**
 * How much of a move a body can make before it would pass into something. Any body that is fast for its size is
 * stopped by fixed shapes. A bullet is stopped by dynamic bodies too, and fires the triggers that it crosses.
 */
export function safeFraction(
  body: Body,
  moveX: number,
  moveY: number,
  grid: SpatialGrid<Part>,
  tracker: ContactTracker,
  step: number,
): number {
  const limit = body.innerRadius * (body.bullet ? 0.25 : 0.75);
  if (moveX * moveX + moveY * moveY <= limit * limit) return 1;
  const admits = ({ parent: other }: Part): boolean =>
    canMeet(body, other) && (body.bullet ? !other.bullet : other.type === 'static' || other.type === 'kinematic');

  const hits = body.parts.flatMap((own) =>
    castPieces(grid, [shrunken(own)], moveX, moveY, admits).map((hit) => ({ ...hit, own })),
  );
  let fraction = 1;
  for (const { part, impact } of hits) {
    const { normalX, normalY, startedInside } = impact;
    if (
      part.parent.type === 'trigger' ||
      startedInside ||
      (part.parent.oneWay && !facesUp(part.parent, normalX, normalY))
    )
      continue;
    // A graze, such as sinking into the floor by a tick of gravity, is for the ordinary contacts.
    const overshoot = -(moveX * normalX + moveY * normalY) * (1 - impact.fraction);
    if (overshoot > body.innerRadius * 0.25) fraction = Math.min(fraction, impact.fraction);
  }
  for (const { part, impact, own } of hits) {
    if (part.parent.type === 'trigger' && !impact.startedInside && impact.fraction <= fraction)
      tracker.cross(own, part, step);
  }
  return fraction;
}

function shrunken({ vertices, position, radius, innerRadius }: Convex): Convex {
  const inset = Math.min(INSET, innerRadius / 2);
  const scale = radius > 0 || innerRadius === 0 ? 1 : 1 - inset / innerRadius;
  const points = vertices.map(({ x, y }) => [(x - position.x) * scale, (y - position.y) * scale] as const);
  return placePiece({ points, radius: Math.max(0, radius - inset) }, [position.x, position.y]);
}
