import { Curve } from '../../src/curve/curve.ts';
import { defineComponent, type Component, type Values } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import type { World } from '../../src/ecs/world.ts';
import { clamp, shortestTurn } from '../../src/math/geometry.ts';
import { createPose, removeParent } from '../../src/math/pose.ts';
import { teleport, Transform, worldPose } from '../transform/transform.ts';

const fields = {
  /** What it follows. */
  curve: field.asset(Curve, 'a curve, from createCurve'),
  /** How far along the curve it is, in pixels. */
  distance: 0,
  /** Pixels per second. A negative speed goes back toward the start. */
  speed: 100,
  /** At the end, it stops and loses this component, starts again, or turns back by changing the sign of its speed. */
  end: field.enum(['stop', 'loop', 'ping-pong']),
  /** Whether its rotation follows the way that it is going. */
  turns: false,
  /** The fastest that it turns, in radians per second. With none, it always faces its way exactly. */
  turnSpeed: field.optional('a number above 0', (input: number) =>
    Number.isFinite(input) && input > 0 ? input : undefined,
  ),
  /** Added to its rotation while it turns. A picture that faces up needs -π / 2. */
  angleOffset: 0,
  /** Whether the curve is in the world's space, or moves with the entity's parent. */
  space: field.enum(['world', 'parent']),
};

/** Moves an entity along a curve at a steady speed, on the tick clock. Adding it puts the entity on the curve. */
export const FollowCurve: Component<typeof fields> = defineComponent('FollowCurve', fields, {
  requires: [Transform],
  onAdd(world, entity) {
    const place = placeOnCurve(world, entity, world.get(entity, FollowCurve), 0);
    const { x, y } = world.get(entity, Transform);
    // One that sets off from where it stands has not jumped.
    if (place && Math.abs(place.x - x) + Math.abs(place.y - y) > 1e-6) teleport(world, entity, place);
  },
});

/** Sent each time that an entity reaches an end of the curve that it follows, or completes a lap. */
export const CurveEnded = defineEvent<{ readonly entity: Entity }>('CurveEnded', { about: ({ entity }) => [entity] });

/** The values for a follower's `Transform`, after it has had `dt` seconds to turn. */
export function placeOnCurve(
  world: World,
  follower: Entity | Row,
  { curve, distance, speed, turns, turnSpeed, angleOffset, space }: Values<typeof fields>,
  dt: number,
): { x: number; y: number; rotation?: number } | undefined {
  if (!curve) return undefined;
  const row = world.row(follower);
  const { parent, rotation } = world.ownColumns(Transform);
  let [x, y] = curve.pointAt(distance);
  let angle = turns ? curve.angleAt(distance) + angleOffset + (speed < 0 ? Math.PI : 0) : 0;
  if (space === 'world' && parent[row] !== undefined) {
    const pose = { ...createPose(), x, y, rotation: angle };
    removeParent(pose, worldPose(world, parent[row]));
    // A parent that is scaled to nothing has no place for it.
    if (!Number.isFinite(pose.x + pose.y)) return undefined;
    [x, y, angle] = [pose.x, pose.y, pose.rotation];
  }
  if (!turns || curve.length === 0) return { x, y };
  const most = turnSpeed === undefined ? Infinity : turnSpeed * dt;
  return { x, y, rotation: rotation[row] + clamp(shortestTurn(angle - rotation[row]), -most, most) };
}
