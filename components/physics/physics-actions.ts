import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber } from '../../src/errors.ts';
import { checkVec2, type Vec2 } from '../../src/math/geometry.ts';
import { CharacterController } from './character-controller.ts';
import { CollisionObject } from './collision-object.ts';
import { Physics, type LinkedBody } from './internal/physics-link.ts';

function bodyOf(world: World, target: Entity | Row): LinkedBody | undefined {
  const entity = world.entity(world.rowWith(target, CollisionObject));
  return world.resource(Physics).flush().bodies.get(entity);
}

/** The body, woken, if forces can move it. */
function pushable(world: World, target: Entity | Row): LinkedBody | undefined {
  const body = bodyOf(world, target);
  if (!body || (body.isStatic && !body.isCharacter)) return undefined;
  world.resource(Physics).simulation.disturb(body);
  return body;
}

function leverage({ position }: LinkedBody, [x, y]: Vec2, point: Vec2 | undefined): number {
  return point ? (point[0] - position.x) * y - (point[1] - position.y) * x : 0;
}

/**
 * Pushes a dynamic object or a character for the next tick, in kilogram pixels per second squared. It acts at a
 * world point if one is given, and otherwise at the centre of mass. Other objects ignore it.
 */
export function applyForce(world: World, target: Entity | Row, force: Vec2, point?: Vec2): void {
  checkWorld('applyForce', world);
  checkVec2('A force', force);
  if (point) checkVec2("A force's point", point);
  const body = pushable(world, target);
  if (!body) return;
  body.forceX += force[0];
  body.forceY += force[1];
  body.torque += leverage(body, force, point);
}

/** Like `applyForce`, but changes the velocity at once, by the impulse over the mass. */
export function applyImpulse(world: World, target: Entity | Row, impulse: Vec2, point?: Vec2): void {
  checkWorld('applyImpulse', world);
  checkVec2('An impulse', impulse);
  if (point) checkVec2("An impulse's point", point);
  const body = pushable(world, target);
  if (!body) return;
  const { vx, vy, spin } = world.columns(CollisionObject);
  vx[body.row] += impulse[0] / body.mass;
  vy[body.row] += impulse[1] / body.mass;
  spin[body.row] += leverage(body, impulse, point) * body.inverseInertia;
}

/** Turns a dynamic object counter-clockwise for the next tick, in kilogram square pixels per second squared. */
export function applyTorque(world: World, target: Entity | Row, torque: number): void {
  checkWorld('applyTorque', world);
  checkNumber('A torque', torque);
  const body = pushable(world, target);
  if (body) body.torque += torque;
}

/** Whether a dynamic object has come to rest and is no longer simulated. It wakes by itself when disturbed. */
export function isSleeping(world: World, target: Entity | Row): boolean {
  checkWorld('isSleeping', world);
  return bodyOf(world, target)?.isSleeping ?? false;
}

/** Lets a character fall through the one-way platform under it. Returns false if it is not standing on one. */
export function dropThrough(world: World, character: Entity | Row): boolean {
  checkWorld('dropThrough', world);
  return bodyOf(world, world.rowWith(character, CharacterController))?.character?.dropThrough() ?? false;
}

/** The convex pieces of an object's shape in the world: each is some corners, grown by a radius if it is round. */
export function worldShape(world: World, target: Entity | Row): { points: Vec2[]; radius: number }[] {
  checkWorld('worldShape', world);
  world.resource(Physics).simulation.refitNudged();
  return (bodyOf(world, target)?.parts ?? []).map(({ vertices, radius }) => ({
    points: vertices.map(({ x, y }) => [x, y]),
    radius,
  }));
}
