import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkVec2, type Vec2, type Vec2Input } from '../../src/math/geometry.ts';
import { cos, sin } from '../../src/math/trigonometry.ts';
import type { BodyPart } from '../../src/physics/body.ts';
import { pointAt } from '../../src/physics/convex.ts';
import { Impact, sweep } from '../../src/physics/distance.ts';
import { Physics, type LinkedBody } from '../physics/internal/physics-link.ts';
import type { CastHit } from '../physics/physics-events.ts';
import { filterFor, rayCastAll, type QueryOptions } from '../physics/physics-queries.ts';
import type { Place } from './internal/past-places.ts';
import { Online } from './internal/role.ts';

/**
 * Like `rayCast`, but with everything that moves put back where a player saw it when they gave this tick's input. On a
 * client, and for a bot, it is `rayCast`.
 */
export function rayCastAsSeen(
  world: World,
  player: Entity | Row,
  from: Vec2Input,
  to: Vec2Input,
  options: QueryOptions = {},
): CastHit | undefined {
  checkWorld('rayCastAsSeen', world);
  const viewer = world.entity(player);
  const present = rayCastAll(world, from, to, options);
  const placeOf = world.resource(Online).role?.seenBy?.(viewer);
  if (!placeOf) return present[0];

  const { bodies, movable } = world.resource(Physics);
  // A player sees their own body in the present.
  const own = new Set(world.hierarchy.subtree(world.row(viewer)));
  const isRewound = (body: LinkedBody | undefined): boolean =>
    body !== undefined && movable.has(body) && !own.has(body.row);
  const admits = filterFor(world, options);
  const [start, end] = [checkVec2("A ray's start", from), checkVec2("A ray's end", to)];
  let nearest = present.find(({ entity }) => !isRewound(bodies.get(entity)));
  for (const body of movable) {
    const place = isRewound(body) ? placeOf(body.entity) : undefined;
    const hit = place && castAtPlace(body, place, start, end, admits);
    if (hit && hit.fraction < (nearest?.fraction ?? Infinity)) nearest = hit;
  }
  return nearest;
}

function turned([x, y]: Vec2, angle: number): Vec2 {
  return angle === 0 ? [x, y] : [x * cos(angle) - y * sin(angle), x * sin(angle) + y * cos(angle)];
}

/** No body is moved. The ray is carried along with the body, from its old place to its present one. */
function castAtPlace(
  body: LinkedBody,
  place: Place,
  start: Vec2,
  end: Vec2,
  admits: (part: BodyPart) => boolean,
): CastHit | undefined {
  const turn = body.position.seenRotation - place.rotation;
  const [x, y] = turned([start[0] - place.x, start[1] - place.y], turn);
  const move: Vec2 = [end[0] - start[0], end[1] - start[1]];
  const [point, [moveX, moveY]] = [pointAt([body.position.seenX + x, body.position.seenY + y]), turned(move, turn)];
  const impact = new Impact();
  let nearest: CastHit | undefined;
  for (const part of body.parts) {
    if (!admits(part) || !sweep(impact, point, part, moveX, moveY)) continue;
    if (impact.startedInside) return undefined;
    const fraction = Math.min(impact.fraction, 1);
    if (nearest && nearest.fraction <= fraction) continue;
    const [normalX, normalY] = turned([impact.normalX, impact.normalY], -turn);
    const position: Vec2 = [start[0] + move[0] * fraction, start[1] + move[1] * fraction];
    nearest = {
      entity: body.entity,
      group: part.surface.group,
      position,
      normal: [normalX + 0, normalY + 0],
      fraction,
    };
  }
  return nearest;
}
