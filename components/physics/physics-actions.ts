import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { checkNumber, checkOptions, refuse } from '../../src/errors.ts';
import { checkVec2, type Vec2, type Vec2Input } from '../../src/math/geometry.ts';
import { pointAt } from '../../src/physics/convex.ts';
import type { Gap } from '../../src/physics/distance.ts';
import { overlapPieces } from '../../src/physics/queries.ts';
import { CharacterController } from './character-controller.ts';
import { CollisionObject } from './collision-object.ts';
import { Physics, type LinkedBody } from './internal/physics-link.ts';
import { filterFor, type QueryOptions } from './physics-queries.ts';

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

function leverage({ position }: LinkedBody, [x, y]: Vec2Input, point: Vec2Input | undefined): number {
  return point ? (point[0] - position.x) * y - (point[1] - position.y) * x : 0;
}

/**
 * Pushes a dynamic object or a character for the next tick, in kilogram pixels per second squared. It acts at a
 * world point if one is given, and otherwise at the centre of mass. Other objects ignore it.
 */
export function applyForce(world: World, target: Entity | Row, force: Vec2Input, point?: Vec2Input): void {
  checkWorld('applyForce', world);
  checkVec2('A force', force);
  if (point) checkVec2("A force's point", point);
  const body = pushable(world, target);
  if (!body) return;
  body.motion.forceX += force[0];
  body.motion.forceY += force[1];
  body.motion.torque += leverage(body, force, point);
}

/** Like `applyForce`, but changes the velocity at once, by the impulse over the mass. */
export function applyImpulse(world: World, target: Entity | Row, impulse: Vec2Input, point?: Vec2Input): void {
  checkWorld('applyImpulse', world);
  checkVec2('An impulse', impulse);
  if (point) checkVec2("An impulse's point", point);
  const body = pushable(world, target);
  if (!body) return;
  const { vx, vy, spin } = world.columns(CollisionObject);
  vx[body.row] += impulse[0] / body.mass;
  vy[body.row] += impulse[1] / body.mass;
  spin[body.row] += leverage(body, impulse, point) * body.motion.inverseInertia;
}

/** What `explode` takes. */
export interface Explosion extends Omit<QueryOptions, 'triggers'> {
  /** How far it reaches, in pixels. */
  readonly radius: number;
  /** The impulse at its centre, in kilogram pixels per second. A negative one pulls inward. */
  readonly impulse: number;
  /** The share of the impulse that is lost by the edge, from 0 to 1. The default is 1. */
  readonly falloff?: number;
}

/**
 * Throws dynamic objects and characters away from a point, and returns them, nearest first. Each gets one impulse, where
 * its shape is nearest to the point. Walls give no shelter.
 */
export function explode(world: World, position: Vec2Input, explosion: Explosion): Entity[] {
  checkWorld('explode', world);
  const [x, y] = checkVec2("An explosion's position", position);
  checkOptions('An explosion', explosion, ['radius', 'impulse', 'falloff', 'mask', 'ignore']);
  const { radius, impulse, falloff = 1, mask, ignore } = explosion;
  if (checkNumber("An explosion's radius", radius, 0) === 0) refuse("An explosion's radius", 'above 0', radius);
  checkNumber("An explosion's impulse", impulse);
  if (checkNumber("An explosion's falloff", falloff, 0) > 1) refuse("An explosion's falloff", 'at most 1', falloff);
  const admits = filterFor(world, { mask, ignore });
  const { grid } = world.resource(Physics).flush().simulation;
  const nearest = new Map<Entity, Gap>();
  const found = overlapPieces(grid, [pointAt([x, y])], radius, admits);
  for (const { part, gap } of found.sort((a, b) => a.gap.distance - b.gap.distance)) {
    const { entity, isStatic, isCharacter } = part.parent;
    if ((!isStatic || isCharacter) && !nearest.has(entity)) nearest.set(entity, gap);
  }
  for (const [entity, gap] of nearest) {
    const size = impulse * (1 - (falloff * Math.max(0, gap.distance)) / radius);
    applyImpulse(world, entity, [-gap.normalX * size, -gap.normalY * size], gap.distance > 0 ? [gap.x, gap.y] : [x, y]);
  }
  return [...nearest.keys()];
}

/** Turns a dynamic object counter-clockwise for the next tick, in kilogram square pixels per second squared. */
export function applyTorque(world: World, target: Entity | Row, torque: number): void {
  checkWorld('applyTorque', world);
  checkNumber('A torque', torque);
  const body = pushable(world, target);
  if (body) body.motion.torque += torque;
}

/** Whether a dynamic object has come to rest and is no longer simulated. It wakes by itself when disturbed. */
export function isSleeping(world: World, target: Entity | Row): boolean {
  checkWorld('isSleeping', world);
  const body = bodyOf(world, target);
  if (body) world.resource(Physics).pullMotion(body);
  return body?.isSleeping ?? false;
}

/** Lets a character fall through the one-way platform under it. Returns false if it is not standing on one. */
export function dropThrough(world: World, character: Entity | Row): boolean {
  checkWorld('dropThrough', world);
  return bodyOf(world, world.rowWith(character, CharacterController))?.character?.dropThrough() ?? false;
}

/** The convex pieces of an object's shape in the world: each is some corners, grown by a radius if it is round. */
export function worldShape(world: World, target: Entity | Row): { points: Vec2[]; radius: number }[] {
  checkWorld('worldShape', world);
  return (bodyOf(world, target)?.parts ?? []).map(({ vertices, radius }) => ({
    points: vertices.map(({ x, y }) => [x, y]),
    radius,
  }));
}
