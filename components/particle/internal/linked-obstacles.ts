import type { Row } from '../../../src/ecs/entity.ts';
import type { World } from '../../../src/ecs/world.ts';
import type { Obstacles } from '../../../src/particle/obstacles.ts';

/** The manifest of `ParticleCollider` fills this in, so that particles alone bring no physics to a bundle. */
export const linkedObstacles: { of?(world: World, row: Row): Obstacles | undefined } = {};
