import { checkWorld } from '../../src/ecs/check-world.ts';
import { defineComponent, type Component } from '../../src/ecs/component.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { defineEvent } from '../../src/ecs/events.ts';
import { field } from '../../src/ecs/field.ts';
import { defineLocal } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { Random } from '../../src/math/random.ts';
import { ParticleEffect } from '../../src/particle/effect.ts';
import { Swarm } from '../../src/particle/swarm.ts';
import { billboardFields, lookFields } from '../draw/look.ts';
import { JumpListeners, Transform } from '../transform/transform.ts';

const ownFields = {
  /** What is played. Changing it clears the particles. */
  effect: field.managed(field.asset(ParticleEffect, 'an effect from createEffect')),
  /** Whether it makes new particles. It turns false when every emitter has run out. */
  emitting: true,
  /** Despawn the entity once it has stopped emitting and its last particle has died. */
  despawnWhenDone: false,
  /** Whether it casts a shadow in sunlight. */
  castShadow: field.managed(field.boolean(false)),
  /** Sort each particle by its y among y-sorted sprites. */
  ySort: false,
  /** `'frame'` is as smooth as the screen. On `'tick'`, particles and `ParticlesDone` are the same at any frame rate. */
  clock: field.enum(['frame', 'tick']),
};
const fields: typeof ownFields & Omit<typeof lookFields, 'castShadow'> & typeof billboardFields = {
  ...lookFields,
  ...billboardFields,
  ...ownFields,
};

/** The particles of each entity. Each has a generator of its own, so that effects never alter the simulation. */
export const Swarms = defineLocal('Swarms', (world) => {
  const all = new Map<Entity, { effect: ParticleEffect; swarms: Swarm[]; random: Random; isDone: boolean }>();
  world.resource(JumpListeners).push((row) => {
    for (const member of all.size > 0 ? world.hierarchy.subtree(row) : [])
      for (const swarm of all.get(world.entity(member))?.swarms ?? []) swarm.last = undefined;
  });
  return all;
});

/** Plays a particle effect at the entity. */
export const Particles: Component<typeof fields> = defineComponent('Particles', fields, {
  requires: [Transform],
  hashed: { clock: 'unless-default' },
  onAdd: adoptEffect,
  onSet: adoptEffect,
  onRestore: adoptEffect,
  onRemove: (world, entity) => void world.resource(Swarms).delete(entity),
});

/** Sent once when an entity has stopped emitting and its last particle has died. */
export const ParticlesDone = defineEvent<{ readonly entity: Entity }>('ParticlesDone', {
  about: ({ entity }) => [entity],
});

function adoptEffect(world: World, entity: Entity): void {
  const all = world.resource(Swarms);
  const { effect } = world.get(entity, Particles);
  if (!effect) all.delete(entity);
  if (!effect || all.get(entity)?.effect === effect) return;
  const random = new Random(world.seed + (entity % 0x7fffffff));
  const swarms = effect.emitters.flatMap((emitter) => new Swarm(emitter).family);
  all.set(entity, { effect, swarms, random, isDone: false });
}

/** Starts an effect's emitters from their beginning. Living particles stay. */
export function restartParticles(world: World, target: Entity | Row): void {
  checkWorld('restartParticles', world);
  world.set(target, Particles, { emitting: true });
  for (const swarm of world.resource(Swarms).get(world.entity(target))?.swarms ?? []) swarm.restart();
}

/** How many particles an entity has alive. */
export function countParticles(world: World, target: Entity | Row): number {
  checkWorld('countParticles', world);
  const swarms = world.resource(Swarms).get(world.entity(world.rowWith(target, Particles)))?.swarms ?? [];
  return swarms.reduce((sum, { count }) => sum + count, 0);
}
