import type Matter from 'matter-js';
import { checkWorld } from '../../src/ecs/check-world.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import type { World } from '../../src/ecs/world.ts';
import { GloamError } from '../../src/errors.ts';
import { CollisionObject } from '../physics/collision-object.ts';
import { Gravity } from '../physics/gravity.ts';
import { linkFor } from './internal/matter-link.ts';

/** The engine of a game that has `matterPlugin`. It is the same object for the whole game, and Gloam steps it. */
export function matterEngineOf(world: World): Matter.Engine {
  checkWorld('matterEngineOf', world);
  const link = linkFor('matterEngineOf', world).sync();
  link.setGravity(world.resource(Gravity).x, world.resource(Gravity).y);
  return link.engine;
}

/** The matter-js body of an entity's `CollisionObject`, in a game that has `matterPlugin`. */
export function matterBodyOf(world: World, target: Entity | Row): Matter.Body {
  checkWorld('matterBodyOf', world);
  const link = linkFor('matterBodyOf', world);
  const row = world.rowWith(target, CollisionObject);
  const real = link.syncOne(world.entity(row))?.real;
  if (real) return real;
  throw new GloamError(
    'invalid-state',
    `${world.describe(row)} has no matter-js body yet, since it has been disabled or of no size from the start.`,
  );
}
